// The link in the page's address: a problem, a worksheet, or a file of this browser's work.

const VERSION = 1; // of what is kept in the tab's history
const PAUSE_MILLISECONDS = 500; // WebKit refuses more than 100 changes of address in 30 s.

/** @param {string} hash */
function isPlaceInPage(hash) {
  try {
    return hash.length < 2 || Boolean(document.getElementById(decodeURIComponent(hash.slice(1))));
  } catch {
    return false;
  }
}

/**
 * The link, and the file of what this tab has made of it. Call it once the page has been read.
 * @returns {{ link: string, edits: string }}
 */
export function currentLink() {
  const kept = history.state?.version === VERSION ? history.state : {};
  return { link: isPlaceInPage(location.hash) ? "" : location.hash, edits: kept.edits ?? "" };
}

let held = { link: "", edits: "" };
let writtenAt = Number.NEGATIVE_INFINITY;
let timer = 0;

function write() {
  clearTimeout(timer);
  writtenAt = performance.now();
  try {
    history.replaceState({ version: VERSION, edits: held.edits }, "", held.link);
  } catch {
    timer = window.setTimeout(write, 10 * PAUSE_MILLISECONDS);
  }
}

/** @param {{ address: string, edits: string }} now An empty address leaves the old one. */
export function showLink({ address, edits }) {
  const isOtherWork = edits !== held.edits; // A reload must find that at once.
  held = { link: address || held.link, edits };
  clearTimeout(timer);
  if (isOtherWork) write();
  else timer = window.setTimeout(write, writtenAt + PAUSE_MILLISECONDS - performance.now());
}

/** Open whatever else is put in the address, and do not let a heading's link take its place. */
export function holdLink() {
  held = currentLink();
  // Going to a heading would leave a step in the history, with the link as it then was.
  document.addEventListener("click", (event) => {
    const hash = /** @type {Element} */ (event.target).closest("a")?.getAttribute("href") ?? "";
    const place = held.link && hash[0] === "#" && document.getElementById(hash.slice(1));
    if (!place) return;
    event.preventDefault();
    place.tabIndex = -1;
    place.focus({ preventScroll: true });
    place.scrollIntoView();
  });
  addEventListener("hashchange", () => {
    if (location.hash === held.link) return;
    clearTimeout(timer);
    if (!isPlaceInPage(location.hash) || (held.link && !location.hash)) location.reload();
    else if (held.link) write();
  });
}
