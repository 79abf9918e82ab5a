// Loads the solvers that the query names, then tells the page which release they belong to.
import("./modules.js")
  .then(({ start }) => start(location.search.replace(/\W/g, "")))
  .then(
    () => postMessage("__RELEASE__"),
    (/** @type {unknown} */ error) => postMessage(String(error)),
  );
