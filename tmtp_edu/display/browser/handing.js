// Handing the user what Python has made: a file, or text for the clipboard.
import { announce } from "./echo.js";

const NOT_COPIED = "This browser would not copy it. Select it on the page, and copy it yourself.";

/** @type {(name: string, content: Blob) => void} */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Call this within a press, as WebKit copies only then.
 * @returns {(text?: string) => void} Takes the text when it has come; or nothing, if there is none.
 */
export function beginToCopy() {
  /** @type {(text?: string) => void} */
  let give = () => {};
  /** @type {Promise<string | undefined>} */
  const coming = new Promise((resolve) => {
    give = resolve;
  });

  async function write() {
    const type = "text/plain";
    const blob = coming.then((text) => (text ? new Blob([text], { type }) : Promise.reject()));
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ [type]: blob })]);
  }

  async function copy() {
    const isWritten = await write().then(
      () => true,
      () => false,
    );
    const text = await coming;
    if (!text) return;
    if (!isWritten) await navigator.clipboard.writeText(text); // Not all have ClipboardItem.
    announce("Copied.", "good");
  }

  copy().catch(() => announce(NOT_COPIED, "warning"));
  return give;
}
