// Loads the solvers, then tells the page which release they belong to.
import init from "./worker.js";

init().then(
  () => postMessage("__RELEASE__"),
  (/** @type {unknown} */ error) => postMessage(String(error)),
);
