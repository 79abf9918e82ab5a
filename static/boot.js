// Starts the app, or says why it cannot run.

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
  // A static import that failed would keep this file from running, and so from saying so.
  import("./app.js").then(({ default: init }) => init()).then(keepForOffline, explain);
}
