// Starts the app, or says why it cannot run.

/** Only a release build takes the time to pack the app's module. */
const IS_PACKED = JSON.parse("__IS_PACKED__");

/** @param {string} message */
function refuse(message) {
  const paragraph = Object.assign(document.createElement("p"), { className: "loading", textContent: message });
  paragraph.setAttribute("role", "alert");
  document.getElementById("site")?.replaceChildren(paragraph);
}

/** Only a browser that knows module workers asks for a worker's type, and the throw stops it from starting one. */
function hasModuleWorkers() {
  let asksForType = false;
  const options = {
    get type() {
      asksForType = true;
      throw new Error("only asking");
    },
  };
  try {
    new Worker("./", options).terminate();
  } catch {
    // The answer is in `asksForType`, whatever was thrown.
  }
  return asksForType;
}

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

async function loadAppModule() {
  if (!IS_PACKED) return fetchBytes("app_bg.wasm");
  const [{ unpack }, packed] = await Promise.all([loadUnpacker(), fetchBytes("app_bg.wasm.lzma")]);
  return unpack(packed);
}

async function startApp() {
  // A static import that failed would keep this file from running, and so from saying so.
  const [app, module_or_path] = await Promise.all([import("./app.js"), loadAppModule()]);
  await app.default({ module_or_path });
}

/** Waits a little, so that the first result does not share the connection with files it does not need. */
function keepForOffline() {
  // Where service workers are refused, the site still works online.
  setTimeout(() => navigator.serviceWorker?.register("./offline.js").catch(() => {}), 3000);
}

/** @param {string} feature */
function refuseFor(feature) {
  const advice = "Try a current Firefox, Chrome, Edge or Safari, and check that no setting or extension turns it off.";
  refuse(`Churnlab needs ${feature}, which this browser does not offer. ${advice}`);
}

/** @param {unknown} error */
function explain(error) {
  if (error instanceof WebAssembly.CompileError) refuseFor("WebAssembly with SIMD");
  else refuse(`Churnlab could not be loaded (${String(error)}). Check the connection and reload the page.`);
}

if (typeof WebAssembly !== "object") {
  refuseFor("WebAssembly");
} else if (!hasModuleWorkers()) {
  refuseFor("web workers that load modules");
} else {
  startApp().then(keepForOffline, explain);
}
