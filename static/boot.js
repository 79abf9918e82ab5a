// Starts the app, or says why it cannot run.
import init from "./app.js";

/** @param {string} message */
function refuse(message) {
  const paragraph = Object.assign(document.createElement("p"), { className: "loading", textContent: message });
  paragraph.setAttribute("role", "alert");
  document.getElementById("site")?.replaceChildren(paragraph);
}

/** Waits a little, so that the first result does not share the connection with files it does not need. */
function keepForOffline() {
  // Where service workers are refused, the site still works online.
  setTimeout(() => navigator.serviceWorker?.register("./offline.js").catch(() => {}), 3000);
}

const ADVICE = "Try a current Firefox, Chrome, Edge or Safari, and check that no setting or extension turns it off.";
if (typeof WebAssembly !== "object") {
  refuse(`Churnlab needs WebAssembly, which this browser does not offer. ${ADVICE}`);
} else if (typeof Worker !== "function") {
  refuse(`Churnlab needs web workers, which this browser does not offer. ${ADVICE}`);
} else {
  init().then(keepForOffline, (/** @type {unknown} */ error) => {
    const unsupported = error instanceof WebAssembly.CompileError;
    refuse(
      unsupported
        ? `Churnlab needs WebAssembly with SIMD, which this browser does not offer. ${ADVICE}`
        : `Churnlab could not be loaded (${String(error)}). Check the connection and reload the page.`,
    );
  });
}
