// The service worker. It keeps a whole release, so that the site works offline after one visit.
const RELEASE = "__RELEASE__";
const FILES = ["__FILES__"];
const SCOPE = self.registration.scope;
const OWN_CACHE = SCOPE + RELEASE;
/** Holds the names of the last two caches that were in use, the latest first. */
const RECORD = `${SCOPE}releases`;
const MILLISECONDS_FOR_THE_PAGE = 3000;

/**
 * The page is stored last, so a cache that has it is complete.
 * @param {string} cacheName
 */
const keptPage = (cacheName) => caches.match("./", { cacheName });

async function keepRelease() {
  // After a rollback, the release may be here already.
  if (!(await keptPage(OWN_CACHE))) {
    const page = await fetch("./", { cache: "reload" });
    // A page from another release would ask for files that are not kept here.
    if (!(await page.clone().text()).includes(RELEASE)) throw new Error("the site is being updated");
    const cache = await caches.open(OWN_CACHE);
    await cache.addAll(FILES.map((name) => `./${RELEASE}/${name}`));
    await cache.put("./", page);
  }
  await self.skipWaiting();
}

/**
 * The cache of the release that was in use before this one. The order in which caches were made does not tell,
 * since an install may fail and a release may come back.
 * @param {string[]} others
 * @returns {Promise<string | undefined>}
 */
async function previousCache(others) {
  const record = await caches.match(RECORD, { cacheName: RECORD });
  // Without a record, the newest complete one is the best guess.
  const candidates = record ? await record.json() : [...others].reverse();
  for (const name of candidates) {
    if (name !== OWN_CACHE && (await keptPage(name))) return name;
  }
}

/** Keeps the release before this one too, since a tab that is still open may start more of its workers. */
async function dropOldReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(`${SCOPE}r-`) && name !== OWN_CACHE);
  const previous = await previousCache(others);
  await (await caches.open(RECORD)).put(RECORD, new Response(JSON.stringify([OWN_CACHE, previous ?? OWN_CACHE])));
  // A newer release may be filling its cache already, and it will tidy up in its turn.
  if (!self.registration.installing) {
    await Promise.all(others.filter((name) => name !== previous).map((name) => caches.delete(name)));
  }
  await self.clients.claim();
}

/**
 * The server's page if it comes whole and in time, and otherwise the kept one.
 * @param {Request} request
 */
async function answerWithPage(request) {
  const fetched = fetch(request);
  const whole = fetched.then(async (response) => {
    await response.clone().arrayBuffer();
    return response.ok || response.type === "opaqueredirect" ? response : undefined;
  });
  const tooLate = new Promise((done) => setTimeout(done, MILLISECONDS_FOR_THE_PAGE));
  return (await Promise.race([whole.catch(() => {}), tooLate])) ?? (await keptPage(OWN_CACHE)) ?? fetched;
}

/** @param {Request} request */
async function answerWithFile(request) {
  const kept = await caches.match(request, { ignoreSearch: true, ignoreVary: true });
  // A fresh response takes the request's URL, whose query tells a worker which program to load.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(keepRelease()));
self.addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));
self.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "");
  // Whatever else the host keeps in this folder is left to it.
  if (address === SCOPE || address === `${SCOPE}index.html`) event.respondWith(answerWithPage(event.request));
  else if (address.startsWith(`${SCOPE}r-`)) event.respondWith(answerWithFile(event.request));
});
