// The service worker. It takes over only when it holds every file of its build, and serves no other's.
import { download } from "./parts.js";
import { storageName } from "./storage.js";

/** @type {any} TypeScript cannot have a page's types and a service worker's in one project. */
const service = self;
const SITE = service.registration.scope;
const AT_ONCE = 4;
const openCache = () => caches.open(storageName(SITE));

/** A file is kept under its content too, so builds share what has not changed. */
const keyOf = (/** @type {string} */ path) => `${SITE}${path}?crc=${FILES[path].crc}`;

/** @param {object} news */
async function tellPages(news) {
  const pages = await service.clients.matchAll({ includeUncontrolled: true });
  for (const page of pages) page.postMessage({ site: SITE, ...news });
}

/** Fetch what is missing. What has come is kept, so a try that is cut off is not wasted. */
async function fill() {
  const cache = await openCache();
  const held = new Set((await cache.keys()).map((request) => request.url));
  const missing = Object.keys(FILES).filter((path) => !held.has(keyOf(path)));
  /** @param {string[]} paths */
  const sizeOf = (paths) => paths.reduce((sum, path) => sum + FILES[path].size, 0);
  const total = sizeOf(Object.keys(FILES));
  let loaded = total - sizeOf(missing);
  async function fetchInTurn() {
    for (let path = missing.pop(); path; path = missing.pop()) {
      const bytes = await download({ file: path, ...FILES[path] }, () => {});
      const headers = { "Content-Type": FILES[path].type };
      await cache.put(keyOf(path), new Response(bytes, { headers }));
      loaded += bytes.length;
      await tellPages({ percent: (100 * loaded) / total });
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, fetchInTurn));
}

async function install() {
  try {
    await fill();
  } catch (error) {
    await tellPages({ cause: /** @type {Error} */ (error).message });
    throw error;
  }
  await service.skipWaiting();
}

async function activate() {
  await service.clients.claim();
  await tellPages({ isReady: true });
}

/**
 * Delete the files of earlier builds, unless another page is open that may still need them.
 * @param {string} asker
 */
async function tidy(asker) {
  const pages = await service.clients.matchAll();
  if (service.registration.installing || pages.some((/** @type {any} */ x) => x.id !== asker))
    return;
  const cache = await openCache();
  const ours = new Set(Object.keys(FILES).map(keyOf));
  for (const request of await cache.keys()) if (!ours.has(request.url)) await cache.delete(request);
}

/** @param {Request} request */
async function answer(request) {
  const address = new URL(request.url);
  const asked = (address.origin + address.pathname).slice(SITE.length);
  const path = [asked, `${asked}index.html`, `${asked}.html`].find((x) => Object.hasOwn(FILES, x));
  const cache = await openCache();
  // A page of an earlier build asks for its scripts and parts by names that only that build has.
  const isOfEarlierBuild = !path && asked.startsWith("_static/live/");
  const kept = await cache.match(path ? keyOf(path) : request, { ignoreSearch: isOfEarlierBuild });
  if (kept) return kept;
  try {
    return await fetch(request);
  } catch (error) {
    const notFound = request.mode === "navigate" && (await cache.match(keyOf("404.html")));
    if (notFound) return notFound; // which also mends a link that mail has spoiled
    throw error;
  }
}

/**
 * A page asks whether all is still here. The browser, or another site's script, may have deleted it.
 * @param {{ id: string }} page
 */
async function check(page) {
  try {
    await fill();
    await tidy(page.id);
    await tellPages({ isReady: true });
  } catch (error) {
    await tellPages({ cause: /** @type {Error} */ (error).message });
  }
}

addEventListener("install", (/** @type {any} */ event) => event.waitUntil(install()));
addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(activate()));
addEventListener("message", (/** @type {any} */ event) => {
  if (event.data === "check") event.waitUntil(check(event.source));
});
addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(SITE)) event.respondWith(answer(request));
});
