// Loads the solvers that the query names, then tells the page which release they belong to.
import(`./${location.search.replace(/\W/g, "")}.js`)
  .then(({ default: init }) => init())
  .then(
    () => postMessage("__RELEASE__"),
    (/** @type {unknown} */ error) => postMessage(String(error)),
  );
