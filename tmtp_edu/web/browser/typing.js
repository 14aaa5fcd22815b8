// Typing that Python had not yet stored when the page was left. The tab keeps it for a reload.

const VERSION = 1;

/** @typedef {{ screen: string, texts: import("../../display/browser/boxes.js").Texts }} Typing */

const key = () => `tmtp_edu typing ${VERSION} ${location.pathname}`;

/** @param {Record<string, Typing>} typing By the code of each cell. */
export function keepTyping(typing) {
  try {
    if (Object.keys(typing).length) sessionStorage.setItem(key(), JSON.stringify(typing));
    else sessionStorage.removeItem(key());
  } catch {
    // The page already says that this browser stores nothing.
  }
}

/** @returns {Record<string, Typing>} */
export function keptTyping() {
  try {
    return JSON.parse(sessionStorage.getItem(key()) ?? "{}");
  } catch {
    return {};
  }
}
