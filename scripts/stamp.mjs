// @ts-check
// Trunk's last step. Moves every asset into a folder named after the contents of them all, so that no cache can
// pair the page of one release with the worker of another.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("Trunk runs this script; TRUNK_STAGING_DIR is not set");

const isRelease = process.env.TRUNK_PROFILE === "release";
const assets = path.join(site, "static");
for (const name of fs.readdirSync(site).filter((name) => /\.(js|wasm)$/.test(name))) {
  fs.renameSync(path.join(site, name), path.join(assets, name));
}

const styles = path.join(assets, "site.css");
const joined = fs.readFileSync(styles, "utf8").replace(/@import "(.+)";/g, (_, name) => {
  const part = fs.readFileSync(path.join(assets, name), "utf8");
  fs.rmSync(path.join(assets, name));
  return part;
});
fs.writeFileSync(styles, joined);

// Comments and indentation are a sixth of the scripts and styles. No string in them spans lines.
for (const name of isRelease ? fs.readdirSync(assets).filter((name) => /\.(css|js)$/.test(name)) : []) {
  const text = fs.readFileSync(path.join(assets, name), "utf8");
  fs.writeFileSync(path.join(assets, name), text.replace(/^(\s*(\/\*[\s\S]*?\*\/|\/\/.*))*\s*/gm, ""));
}

// Node.js would take a file that ends in .js for CommonJS.
const streams = fs.readFileSync(path.join(assets, "streams.js"), "utf8");
/** @type {import("../static/streams.js")} */
const { split, join } = await import(`data:text/javascript,${encodeURIComponent(streams)}`);

/**
 * wasm-bindgen ends each import's name with a hash, which no packing shortens. A number as long does as well.
 * @param {string} program
 */
function numberImports(program) {
  const files = [`${program}.js`, `${program}_bg.wasm`].map((name) => path.join(assets, name));
  const hashed = /(?<=__wbg_\w+_)[0-9a-f]{16}/g;
  const hashes = [...new Set(fs.readFileSync(files[0], "latin1").match(hashed))];
  const numbered = (/** @type {string} */ hash) => String(hashes.indexOf(hash)).padStart(hash.length, "0");
  for (const file of files) {
    fs.writeFileSync(
      file,
      fs.readFileSync(file, "latin1").replace(new RegExp(hashes.join("|"), "g"), numbered),
      "latin1",
    );
  }
}

// static/modules.js unpacks them. Code has no alignment for LZMA to go by, so pb is 0.
const packed = isRelease ? ["app", "block_worker"] : [];
for (const program of packed) {
  numberImports(program);
  const file = path.join(assets, `${program}_bg.wasm`);
  const module = fs.readFileSync(file);
  const sorted = split(module);
  if (!module.equals(join(sorted))) throw new Error(`${program} does not survive being split into streams`);
  fs.writeFileSync(file, sorted);
  execFileSync("xz", ["--format=lzma", "--lzma1=preset=9e,dict=2MiB,lc=2,pb=0", file]);
}

const files = [
  path.join(site, "index.html"),
  ...fs
    .readdirSync(assets)
    .sort()
    .map((name) => path.join(assets, name)),
];
const hash = files.reduce((hash, file) => hash.update(fs.readFileSync(file)), createHash("sha256"));
const release = `r-${hash.digest("hex").slice(0, 12)}`;

const listing = JSON.stringify(fs.readdirSync(assets).filter((name) => name !== "offline.js"));
for (const file of files.filter((file) => /\.(js|html)$/.test(file))) {
  const text = fs
    .readFileSync(file, "utf8")
    .replaceAll("__RELEASE__", release)
    .replace('["__FILES__"]', listing)
    .replace('["__PACKED__"]', JSON.stringify(packed));
  fs.writeFileSync(file, text);
}
// A service worker controls only its own folder and those below.
fs.renameSync(path.join(assets, "offline.js"), path.join(site, "offline.js"));
fs.renameSync(assets, path.join(site, release));
