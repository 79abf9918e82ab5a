// Fetches WebAssembly modules, for the page and for its workers.
import { join } from "./streams.js";

/** Only a release build takes the time to pack any, and only those that the first result waits for. */
const PACKED = ["__PACKED__"];

/** @param {string} name */
async function fetchBytes(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function loadUnpacker() {
  const [unpacker, module_or_path] = await Promise.all([import("./unpacker.js"), fetchBytes("unpacker_bg.wasm")]);
  await unpacker.default({ module_or_path });
  return unpacker;
}

/** @param {string} program */
async function loadModule(program) {
  if (!PACKED.includes(program)) return fetch(new URL(`${program}_bg.wasm`, import.meta.url));
  const [{ unpack }, packed] = await Promise.all([loadUnpacker(), fetchBytes(`${program}_bg.wasm.lzma`)]);
  return join(unpack(packed));
}

/** @param {string} program the page or a worker */
export async function start(program) {
  const [bindings, module_or_path] = await Promise.all([import(`./${program}.js`), loadModule(program)]);
  await bindings.default({ module_or_path });
}
