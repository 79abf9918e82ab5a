// The service worker. It keeps a whole release, so that the site works offline after one visit.
const RELEASE = "__RELEASE__";
const FILES = ["__FILES__"];
const SCOPE = self.registration.scope;

async function keepRelease() {
  const page = await fetch("./", { cache: "reload" });
  // A page from another release would ask for files that are not kept here.
  if (!(await page.clone().text()).includes(RELEASE)) throw new Error("the site is being updated");
  const cache = await caches.open(SCOPE + RELEASE);
  await cache.addAll(FILES.map((name) => `./${RELEASE}/${name}`));
  await cache.put("./", page);
  await self.skipWaiting();
}

/** Keeps the release before this one too, since a tab that is still open may start more of its workers. */
async function dropOldReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(`${SCOPE}r-`) && name !== SCOPE + RELEASE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  if (request.mode === "navigate") {
    return fetch(request).catch(
      async () => (await caches.match("./", { cacheName: SCOPE + RELEASE })) ?? Response.error(),
    );
  }
  const kept = await caches.match(request, { ignoreSearch: true, ignoreVary: true });
  // A fresh response takes the request's URL, whose query tells a worker which program to load.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(keepRelease()));
self.addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
