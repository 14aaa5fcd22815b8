// Typing that was not yet stored when the page was left. The tab keeps it for a reload.

const VERSION = 1;

/** @typedef {{ screen: string, texts: import("../../display/browser/boxes.js").Texts }} Typing */

// A page's code cells keep theirs apart from its widgets'.
export const OF_CODE = " code";

const key = (part = "") => `tmtp_edu typing ${VERSION} ${location.pathname}${part}`;

/** @param {Record<string, Typing>} typing By the code of each cell. */
export function keepTyping(typing, part = "") {
  try {
    if (Object.keys(typing).length) sessionStorage.setItem(key(part), JSON.stringify(typing));
    else sessionStorage.removeItem(key(part));
  } catch {
    // The page already says that this browser stores nothing.
  }
}

/** @returns {Record<string, Typing>} */
export function keptTyping(part = "") {
  try {
    return JSON.parse(sessionStorage.getItem(key(part)) ?? "{}");
  } catch {
    return {};
  }
}
