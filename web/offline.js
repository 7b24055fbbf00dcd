// The service worker, which lets the game start with no network. The build puts VERSION and FILES before this.
//
// Each version's files are in a folder of its name, and never change. So the page is asked of the network first, and a
// new version is whole from its first load. The old one is dropped only once all of the new is kept.

/** Milliseconds to wait for the network, before the page that is kept is used. */
const PATIENCE = 3000;

const home = registration.scope;
const ownCache = `${home} ${VERSION}`;

async function keepAll() {
  const cache = await caches.open(ownCache);
  for (const file of FILES) {
    if (!(await cache.match(file))) await cache.add(new Request(file, { cache: "no-cache" }));
  }
  // The host may be half way to yet another version.
  const page = await fetch(home, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(VERSION)) throw new Error("the page is of another version");
  await cache.put(home, page);
  await skipWaiting();
}

async function takeOver() {
  const older = (await caches.keys()).filter((name) => name.startsWith(`${home} `) && name !== ownCache);
  await Promise.all(older.map((name) => caches.delete(name)));
  await clients.claim();
  (await clients.matchAll()).forEach((tab) => tab.postMessage(VERSION));
}

async function newestPage() {
  const kept = await caches.match(home, { cacheName: ownCache });
  if (!kept) return fetch(home);
  const fresh = fetch(home, { cache: "no-cache" }).then(
    (page) => (page.ok ? page : kept),
    () => kept,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE, kept))]);
}

async function keptOrFetched(request) {
  return (await caches.match(request)) ?? fetch(request);
}

addEventListener("install", (event) => event.waitUntil(keepAll()));
addEventListener("activate", (event) => event.waitUntil(takeOver()));
addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if ([home, `${home}index.html`].includes(origin + pathname)) event.respondWith(newestPage());
  else if (event.request.url.startsWith(home)) event.respondWith(keptOrFetched(event.request));
});
