// A page's side of the worker: starts Python, says how that goes, and passes on each cell's messages.
import { fitWhenPrinting } from "../../display/browser/printing.js";
import { holdLink } from "./address.js";
import { Cell } from "./cell.js";
import { setUpCode } from "./code_buttons.js";
import { setUpFrame } from "./frame.js";
import { setUpOffline } from "./offline.js";
import { SOMETHING_ELSE } from "./parts.js";
import { storageName } from "./storage.js";
import { watchTables } from "./tables.js";
import { keepTyping, keptTyping } from "./typing.js";

const SCRIPT = /** @type {HTMLScriptElement} */ (document.currentScript).src;
const SITE = new URL("../..", SCRIPT).href;
const STALL_MILLISECONDS = 15_000;
const SLOW_START_MILLISECONDS = 90_000;
const BROWSERS = `It needs ${LEAST_BROWSERS}, or a later one, with WebAssembly allowed.`;

/**
 * Make a call that a browser may refuse. The page goes on without it.
 * @template T
 * @param {() => T} call
 */
function attempt(call) {
  try {
    return call();
  } catch (error) {
    console.warn(error);
  }
}

/** @type {Cell[]} */
const cells = [];
const typing = keptTyping();
const pageIsRead = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
const otherTabs = attempt(() => new BroadcastChannel(storageName(SITE)));
/** @type {Worker | undefined} */
let worker;
/** @type {(cell: Cell) => void} What a cell says until it has started. */
let sayWhy = () => {};
let opened = 0; // how many cells have been sent to Python
let watchdog = 0;
let hasAskedToPersist = false;
let goLive = () => {};
/** @type {Promise<void>} Every widget on the page has started. */
const pageIsLive = new Promise((resolve) => {
  goLive = resolve;
});

/** Why no Python can run here, if that is known before trying. */
function obstacle() {
  if (location.protocol === "file:")
    return "A page that is opened from disk cannot start Python. It must come from a web server.";
  const isRecent =
    window.WebAssembly && "Tag" in WebAssembly && window.Worker && window.DecompressionStream;
  return isRecent ? "" : `This browser is too old to run the course's Python. ${BROWSERS}`;
}

/** @param {(cell: Cell) => void} say */
function tellWaitingCells(say) {
  sayWhy = say;
  for (const cell of cells) if (cell.early) say(cell);
}

/** @param {{ loaded: number, total: number }} [progress] */
function showProgress(progress) {
  const isDownloaded = progress && progress.loaded === progress.total;
  const [loaded, total] = [progress?.loaded ?? 0, progress?.total ?? 0].map((x) =>
    (x / 1e6).toFixed(1),
  );
  const text = progress ? `Starting Python: ${loaded} of ${total} MB.` : "Starting Python…";
  tellWaitingCells((cell) =>
    cell.say(`${text} ${cell.declared.mayStartEarly ? "You can begin." : "Please wait."}`),
  );
  const stalled = isDownloaded
    ? "Starting Python is taking unusually long."
    : `Starting Python: the download has stalled at ${loaded} MB. It goes on if the connection comes back.`;
  clearTimeout(watchdog);
  watchdog = window.setTimeout(
    offerToTryAgain,
    isDownloaded ? SLOW_START_MILLISECONDS : STALL_MILLISECONDS,
    stalled,
  );
}

/** @param {string} text */
function offerToTryAgain(text) {
  tellWaitingCells((cell) => {
    cell.warn(text);
    cell.offer("Try again", () => start(false));
  });
}

/** @param {{ cause: string, isOfDownload: boolean }} failure */
function fail({ cause, isOfDownload }) {
  const hadStarted = cells.some((cell) => !cell.early);
  worker?.terminate();
  clearTimeout(watchdog);
  let reason = `Python could not start in this browser (${cause}), which may be too old. ${BROWSERS}`;
  if (isOfDownload) reason = `Python could not be downloaded: ${cause}. Check your connection.`;
  else if (hadStarted) reason = `Python has stopped (${cause}).`;
  for (const cell of cells) cell.stop(reason);
  offerToTryAgain(reason);
}

// One cell at a time, so that a student's press need not wait for the cells below.
function openNext() {
  if (opened < cells.length) worker?.postMessage(cells[opened++].opening());
  else goLive();
}

/** @param {MessageEvent} event */
function receive({ data: { progress, failure, replies, hasChanged } }) {
  if (progress) return showProgress(progress);
  if (failure) return fail(failure);
  clearTimeout(watchdog);
  for (const reply of replies) {
    const isFirst = reply.cell === opened - 1 && ["started", "failed"].includes(reply.method);
    attempt(() => cells[reply.cell].receive(reply));
    if (isFirst) openNext();
  }
  if (!hasChanged) return;
  dispatchEvent(new Event("tmtp-stored"));
  attempt(() => otherTabs?.postMessage("changed"));
  if (!hasAskedToPersist) attempt(() => navigator.storage.persist().then(catchUp, () => {}));
  hasAskedToPersist = true;
}

/**
 * Tell why the worker's script did not run: it may not have come, or the browser may not know it.
 * @param {URL} address
 * @param {ErrorEvent} event
 * @param {boolean} isAfresh
 */
async function explain(address, event, isAfresh) {
  // This also replaces a sign-in page that the browser has kept in the script's place.
  const response = await fetch(address, { cache: "reload" }).catch(() => null);
  const isScript = response?.ok && /script/.test(response.headers.get("Content-Type") ?? "");
  if (isScript && !isAfresh) return start(true);
  if (isScript)
    return fail({ cause: event.message ?? "its worker did not run", isOfDownload: false });
  let cause = SOMETHING_ELSE;
  if (!response?.ok)
    cause = response
      ? `the host gave error ${response.status} for ${WORKER}`
      : "the connection failed";
  fail({ cause, isOfDownload: true });
}

/** @param {boolean} isAfresh Whether the worker's script has just been fetched anew. */
async function start(isAfresh) {
  const address = new URL(WORKER, SCRIPT);
  worker?.terminate();
  opened = 0;
  for (const cell of cells) cell.waitForPython();
  showProgress();
  const ours = new Worker(address, { type: "module" });
  ours.addEventListener("message", (event) => ours === worker && receive(event));
  ours.addEventListener("error", (event) => ours === worker && explain(address, event, isAfresh));
  worker = ours;
  await pageIsRead;
  if (ours === worker) openNext();
}

// An empty request has Python look for what other tabs have stored.
function catchUp() {
  if (!document.hidden && cells.some((cell) => !cell.early)) worker?.postMessage({});
}

function keepUnstoredTyping() {
  const all = cells.map((cell) => [cell.declared.code, cell.unstoredTyping()]);
  keepTyping(Object.fromEntries(all.filter(([, typing]) => typing)));
}

/**
 * Each widget's place in the page calls this, so that it is drawn before the page first shows.
 * @param {import("./cell.js").Declared} declared
 */
function show(declared) {
  const place = /** @type {Element} */ (document.currentScript?.parentNode);
  if (!cells.length && obstacle()) tellWaitingCells((cell) => cell.stop(obstacle()));
  else if (!cells.length) start(false);
  const python = { post: (/** @type {object} */ request) => worker?.postMessage(request) };
  const cell = new Cell(place, declared, cells.length, python, typing[declared.code]);
  cells.push(cell);
  sayWhy(cell);
  if (declared.takesLink) pageIsRead.then(holdLink);
}

otherTabs?.addEventListener("message", catchUp);
addEventListener("tmtp-solved", (event) => {
  if (!worker) start(false);
  worker?.postMessage({ solved: /** @type {CustomEvent} */ (event).detail });
});
addEventListener("pageshow", catchUp);
addEventListener("pagehide", keepUnstoredTyping);
document.addEventListener("visibilitychange", () =>
  document.hidden ? keepUnstoredTyping() : catchUp(),
);
pageIsRead.then(() => {
  for (const setUp of [setUpFrame, () => setUpCode(SITE, SCRIPT), watchTables, fitWhenPrinting])
    attempt(setUp);
  setUpOffline(SITE, cells.length ? pageIsLive : Promise.resolve());
});
Object.assign(window, { tmtpLive: { show } });
