// Answers a page's requests, one at a time: read the storage, run Python, and store what changed.
import { DownloadError } from "./parts.js";
import { FOLDER, startPython } from "./python.js";
import { Storage } from "./storage.js";

const SITE = new URL("../..", location.href).href;
const MOST_TRIES = 5;
const REPORT_MILLISECONDS = 200;
const storage = new Storage(SITE);
let mayStore = false;
let reportedAt = 0;

/** @type {(loaded: number, total: number) => void} */
function report(loaded, total) {
  if (loaded < total && performance.now() < reportedAt + REPORT_MILLISECONDS) return;
  reportedAt = performance.now();
  postMessage({ progress: { loaded, total } });
}

/** @param {any} error */
function fail(error) {
  const lines = String(error?.message ?? error)
    .trim()
    .split("\n");
  postMessage({ failure: { cause: lines.at(-1), isOfDownload: error instanceof DownloadError } });
}

async function start() {
  const python = await startPython(report);
  Object.assign(self, { python }); // for the site's check, which compares it with the installed library
  return {
    python,
    host: python.pyimport("tmtp_edu.web.host").Host(FOLDER, SITE, JSON.stringify(COURSE)),
  };
}

/** @param {any} host */
async function catchUp(host) {
  const stored = await storage.read().catch(() => null);
  if (stored) host.catch_up(JSON.stringify(stored));
}

/**
 * Store what Python has changed. If another tab came between, Python keeps both versions.
 * @param {any} host
 */
async function store(host) {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const changes = JSON.parse(host.changes());
    try {
      if (!changes.length && !mayStore) await storage.probe();
      if (!changes.length || (await storage.write(changes)))
        return { isStored: true, hasChanged: changes.length > 0 };
    } catch {
      break;
    }
    await catchUp(host);
  }
  return { isStored: false, hasChanged: false };
}

/** @param {{ buffers?: ArrayBuffer[] }} message */
async function answer({ buffers = [], ...request }) {
  const { python, host } = await started;
  await catchUp(host);
  const attached = python.toPy(buffers.map((buffer) => new Uint8Array(buffer)));
  host.handle(JSON.stringify(request), attached);
  attached.destroy();
  const { isStored, hasChanged } = await store(host);
  mayStore = isStored;
  const isPersistent = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
  const replies = host.replies(isStored, isPersistent);
  postMessage({ replies: replies.toJs({ dict_converter: Object.fromEntries }), hasChanged });
  replies.destroy();
}

const started = start();
/** @type {Promise<unknown>} */
let turn = started.catch(fail);
addEventListener("message", ({ data }) => {
  turn = turn.then(() => answer(data)).catch(fail);
});
