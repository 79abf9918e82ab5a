// Loads the solvers that the query names, then tells the page which release they belong to.
const program = location.search === "?trace_worker" ? import("./trace_worker.js") : import("./worker.js");

program
  .then(({ default: init }) => init())
  .then(
    () => postMessage("__RELEASE__"),
    (/** @type {unknown} */ error) => postMessage(String(error)),
  );
