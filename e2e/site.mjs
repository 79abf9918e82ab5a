// Serves the release build as plain static files under a sub-path, and says how to start Chromium on it.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The benchmark names another folder to time an earlier release. */
export const DIST = process.env.CHURNLAB_DIST ?? fileURLToPath(new URL("../dist", import.meta.url));
export const LAUNCH = { executablePath: process.env.CHROMIUM, args: ["--disable-quic", "--disable-gpu"] };
const PREFIX = "/some/course/";
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".lzma": "application/octet-stream",
  ".svg": "image/svg+xml",
};

/**
 * @param {() => string} folder the folder to serve, asked at each request so that a test can deploy an update
 * @param {(path: string, response: http.ServerResponse) => boolean} interfere true if it has dealt with a request
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder = () => DIST, interfere = () => false) {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    if (interfere(pathname.slice(PREFIX.length), response)) return;
    const file = path.join(folder(), pathname.slice(PREFIX.length) || "index.html");
    if (pathname.startsWith(PREFIX) && fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
      response.writeHead(200, { "content-type": TYPES[path.extname(file)], "cache-control": "max-age=600" });
      response.end(fs.readFileSync(file));
    } else {
      response.writeHead(404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${PREFIX}`, close: () => server.close().closeAllConnections() };
}
