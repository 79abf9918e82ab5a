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

async function startApp() {
  // A static import that failed would keep this file from running, and so from saying so.
  const { start } = await import("./modules.js");
  await start("app");
}

/** @param {string} words */
function sayOfOffline(words) {
  document.getElementById("offline")?.replaceChildren(words);
}

async function keepForOffline() {
  try {
    // Offline, registering may fail although the site is stored.
    const kept = await navigator.serviceWorker.getRegistration();
    const asked = navigator.serviceWorker.register("./offline.js");
    const registration = await asked.catch((error) => (kept?.active ? kept : Promise.reject(error)));
    // A service worker becomes active only once it has stored a whole release.
    const first = registration.active ? null : (registration.installing ?? registration.waiting);
    if (first) {
      sayOfOffline("Storing Churnlab for offline use…");
      await new Promise((done, fail) =>
        first.addEventListener("statechange", () => {
          if (first.state === "activated") done(null);
          if (first.state === "redundant") fail(new Error("the release was not stored"));
        }),
      );
      document.getElementById("offline")?.classList.add("new");
    }
    sayOfOffline("✓ Ready for offline use: every page now works in this browser without a connection.");
  } catch {
    // Where service workers are refused, the site still works online.
    sayOfOffline("Churnlab could not be stored for offline use, so it needs a connection.");
  }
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
  // The wait keeps the first result from sharing the connection with files that it does not need.
  startApp().then(() => setTimeout(keepForOffline, 3000), explain);
}
