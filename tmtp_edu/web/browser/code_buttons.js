// The buttons of a lesson's code cells. All else about them is fetched when one is first pressed.
import { announce } from "../../display/browser/echo.js";
import { saveFile } from "../../display/browser/handing.js";
import { Storage } from "./storage.js";
import { keptTyping, OF_CODE } from "./typing.js";

/** @param {string} notebook */
export const fileOf = (notebook) => `code/${notebook.replace(/\.ipynb$/, "")}.json`;

/**
 * @param {string} site
 * @param {string} script The address of the page's own.
 */
export function setUpCode(site, script) {
  const download = /** @type {HTMLAnchorElement | null} */ (
    document.querySelector("a[data-notebook]")
  );
  const notebook = download?.getAttribute("href");
  if (!download || !notebook) return;
  const storage = new Storage(site);
  /** @type {Promise<import("./lesson.js").Lesson> | undefined} */
  let lesson;
  let tries = 0;

  function load() {
    // A browser remembers that a module has failed to load, unless its address differs.
    const address = new URL(`${LESSON}#${tries++}`, script).href;
    lesson ??= import(address).then((module) => module.open(notebook, storage));
    lesson.catch(() => {
      lesson = undefined;
    });
    return lesson;
  }

  /** @type {(input: Element, id: string) => void} */
  function addButtons(input, id) {
    const bar = input.appendChild(document.createElement("div"));
    bar.className = "code-bar";
    // Stop comes last, so that no other button takes its place under a finger.
    bar.innerHTML = `<button value="edit">Edit</button><button value="run">Run</button>
      <button value="reset" hidden>Reset</button><button value="stop" hidden>Stop</button>
      <span role="status"></span>`;
    const status = /** @type {Element} */ (bar.lastElementChild);
    bar.addEventListener("click", ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) return;
      load().then(
        (loaded) => loaded.press(id, target.value),
        () => {
          status.textContent = "The editor did not download. Check your connection, and try again.";
        },
      );
    });
  }

  // A browser's own download goes past the service worker, and so would fail with no network.
  /** @param {HTMLAnchorElement} link */
  async function save(link) {
    const content =
      link === download ? (await load()).asEdited() : await (await fetch(link.href)).blob();
    saveFile(link.getAttribute("href") ?? "", content);
  }

  for (const link of document.querySelectorAll("a")) {
    if (!link.hasAttribute("download")) continue;
    link.addEventListener("click", (event) => {
      event.preventDefault();
      save(link).catch(() => announce("It did not download. Check your connection.", "warning"));
    });
  }
  for (const cell of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".cell"))) {
    const input = cell.querySelector(".cell_input");
    const id = cell.className.match(/tag_id-(\S+)/)?.[1];
    if (input && id) addButtons(input, id);
  }
  const folds = [...document.querySelectorAll(".tag_hide-input > details")];
  if (folds.length) {
    const label = document.createElement("label");
    label.innerHTML = '<input type="checkbox" autocomplete="off"> Show all Python';
    download.parentElement?.append(label);
    label.addEventListener("change", ({ target }) => {
      for (const fold of folds) fold.toggleAttribute("open", /** @type {any} */ (target).checked);
    });
  }
  // Kept edits are shown at once, and never run.
  const showEdits = () =>
    storage
      .read()
      .then((files) =>
        fileOf(notebook) in files || keptTyping(OF_CODE).cells ? load() : undefined,
      )
      .catch(() => {});
  showEdits();
  document.addEventListener("visibilitychange", showEdits);
}
