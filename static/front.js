// Runs before the first paint, so that a link to another page never shows the front page while the app loads.

function noteAddress() {
  const namesPage = /[^#/]/.test(location.hash);
  document.documentElement.toggleAttribute("data-names-page", namesPage);
}

noteAddress();
addEventListener("hashchange", noteAddress);
