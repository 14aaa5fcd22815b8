// The link in the page's address: a problem, a worksheet, or a file of this browser's work.

const VERSION = 1; // of what is kept in the tab's history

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

/** @param {{ address: string, edits: string }} now An empty address leaves the old one. */
export function showLink({ address, edits }) {
  held = { link: address || held.link, edits };
  history.replaceState({ version: VERSION, edits }, "", held.link);
}

let held = { link: "", edits: "" };

/** Open any new link that is put in the address, and do not let a heading's take its place. */
export function holdLink() {
  held = currentLink();
  addEventListener("hashchange", () => {
    if (location.hash === held.link) return;
    if (!isPlaceInPage(location.hash)) location.reload();
    else if (held.link) showLink({ address: "", edits: held.edits });
  });
}
