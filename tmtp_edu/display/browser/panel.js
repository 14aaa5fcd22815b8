// Shows the HTML that Python draws, and sends back what the user does.
// data-action is sent on a click, data-enter on Enter in a box, and "edit" after any typing.
// data-continue is sent at once. data-reveal is brought into view after the action that it names,
// or with "*" when it changes.
import { Boxes, boxesIn, textsIn } from "./boxes.js";
import { echo, warningsIn } from "./echo.js";
import { gridKey, shareKeys } from "./grid_keys.js";
import { beginToCopy, saveFile } from "./handing.js";
import { addKeypad, markNumberBoxes } from "./keypad.js";
import { watchKernel } from "./liveness.js";
import { patch } from "./patch.js";
import { dropRepeats } from "./repeats.js";

const MAX_UPLOAD_BYTES = 64 * 2 ** 20;
const SELECTS = "[data-sheet] input, [readonly]";
const PIECE_BYTES = 4 * 2 ** 20; // Jupyter Server drops a message of 10 MiB without a word.

/**
 * The cells of a copied table, parted by tabs. A spreadsheet puts one on the clipboard as HTML.
 * @param {string} html
 */
function tableIn(html) {
  const tables = new DOMParser().parseFromString(html, "text/html").querySelectorAll("table");
  if (tables.length !== 1 || tables[0].querySelector("[rowspan]:not([rowspan='1'])")) return;
  /** @param {HTMLTableCellElement} cell */
  const textOf = (cell) =>
    (cell.textContent ?? "").replace(/[ \t\r\n]+/g, " ").trim() + "\t".repeat(cell.colSpan - 1);
  return [...tables[0].rows].map((row) => [...row.cells].map(textOf).join("\t")).join("\n");
}

/** @param {{ model: import("./model.js").Model, el: HTMLElement }} view */
export function render({ model, el }) {
  const root = el.appendChild(document.createElement("div"));
  const boxes = new Boxes(root);
  let screen = model.get("view").screen; // the one that is showing
  let sent = 0; // the stamp of the latest message
  let heard = 0; // the stamp of the latest reply
  let lastSent = { action: "" };
  let isHeldBack = false; // Typing waits until Python has answered the message before.
  /** @type {((text?: string) => void) | undefined} */
  let giveToCopy;

  /** @type {(selector: string) => HTMLElement | null} */
  const find = (selector) => root.querySelector(selector);
  const isAnswered = () => heard >= sent;

  /** @type {(action: string, attached?: ArrayBuffer) => void} */
  function send(action, attached) {
    const message = { action, fields: boxes.changed(), screen };
    const isImpatient = !isAnswered() && JSON.stringify(message) === JSON.stringify(lastSent);
    if (isImpatient && !attached) return;
    lastSent = message;
    sent = Math.max(Date.now(), sent + 1);
    isHeldBack = false;
    const size = attached?.byteLength ?? 0;
    // The last piece of a file goes with its action.
    for (let start = 0; start < size || !start; start += PIECE_BYTES) {
      const last = start + PIECE_BYTES >= size ? { ...message, stamp: sent, size } : {};
      const buffers = attached ? [attached.slice(start, start + PIECE_BYTES)] : [];
      model.send({ ...last, piece: start }, undefined, buffers);
    }
  }

  function show() {
    const view = model.get("view");
    const fresh = document.createElement("div");
    fresh.className = "tmtp-widget";
    fresh.tabIndex = -1;
    fresh.innerHTML = `<div role="alert">${view.error}</div>${view.html}`;
    markNumberBoxes(fresh);
    const answersPress = heard < sent && view.stamp >= sent && lastSent.action !== "edit";
    const warnedBefore = warningsIn(root).map((warning) => warning.textContent);
    heard = Math.max(heard, view.stamp);
    const isSettled = view.screen !== screen || (isAnswered() && !isHeldBack);
    const unheard = isSettled ? {} : boxes.changed();
    const drawn = textsIn(fresh);
    const hadFocus = root.contains(document.activeElement);
    const stageBefore = find("[data-stage]")?.dataset.stage;
    const viewBefore = find("[data-view]")?.dataset.view;
    const revealedBefore = find("[data-reveal]")?.textContent ?? "";
    screen = view.screen;
    patch(root, fresh);
    boxes.fill(drawn, unheard);
    if (sent && find("[data-view]")?.dataset.view !== viewBefore) {
      root.scrollIntoView({ block: "start", behavior: "instant" });
    }
    const stage = find("[data-stage]");
    if (hadFocus && stage && stage.dataset.stage !== stageBefore) focusNext(stage);
    else if (hadFocus && isSettled && lastSent.action !== "edit") select(stage?.dataset.rejected);
    if (answersPress) {
      const result = find("[data-reveal]");
      const isNews = result?.dataset.reveal === "*" && result.textContent !== revealedBefore;
      if (result && (isNews || result.dataset.reveal === lastSent.action)) {
        result.scrollIntoView({ block: "nearest", behavior: "instant" });
      }
      const isRepeatable = (/** @type {Element} */ x) => x.closest("[role=alert], [aria-live]");
      const warnings = warningsIn(root).filter(isRepeatable);
      echo(warnings.find((x) => !warnedBefore.includes(x.textContent)) ?? warnings[0]);
    }
    if (isAnswered()) giveToCopy?.();
    if (isSettled) isHeldBack = false;
    else if (isHeldBack && isAnswered()) send("edit");
    // Long work goes on in short steps, between which a press can stop it.
    const next = find("[data-continue]")?.dataset.continue;
    if (next && isAnswered()) send(next);
  }

  /**
   * A new stage takes the focus to its box, and never to a cell, which a stray Enter would choose.
   * @param {HTMLElement} stage
   */
  function focusNext(stage) {
    const selector = stage.dataset.focus;
    if (!selector && document.activeElement?.matches("td[data-action]")) return;
    ((selector && find(selector)) || stage).focus({ preventScroll: true });
  }

  /**
   * So that typing replaces a rejected entry, and does not add to it.
   * @param {string} [name]
   */
  function select(name) {
    const box = boxesIn(root).find((box) => box.name === name);
    box?.focus({ preventScroll: true });
    box?.select?.();
  }

  /**
   * Enter goes on to the grid's next number, or from a name to the next name.
   * @param {HTMLInputElement} box
   */
  function leaveGridBox(box) {
    const isName = box.matches("[data-words]");
    const grid = boxesIn(/** @type {Element} */ (box.closest("[data-sheet]")));
    const alike = grid.filter((x) => x.matches("[data-words]") === isName);
    const next = alike[alike.indexOf(box) + 1] ?? box;
    next.focus();
    next.select();
  }

  /** @param {HTMLInputElement} picker */
  async function upload(picker) {
    const files = [...(picker.files ?? [])];
    for (const file of files) {
      const about = `${encodeURIComponent(file.name)} ${picker.dataset.purpose ?? ""}`;
      if (file.size > MAX_UPLOAD_BYTES) send(`too-large ${file.size}`);
      else send(`upload ${about}`, await file.arrayBuffer());
    }
    picker.value = "";
  }

  /** @type {(content: Record<string, string>, buffers: ArrayBuffer[]) => void} */
  function receive({ download, type, copy }, buffers) {
    if (isAnswered()) return; // Another view of this widget has asked for it.
    if (copy) giveToCopy?.(copy);
    if (download) saveFile(download, new Blob(buffers, { type }));
  }

  /** @param {Event} event */
  const targetOf = (event) => /** @type {HTMLInputElement} */ (event.target);
  const withoutTheUser = dropRepeats(el);
  el.addEventListener("click", (event) => {
    // A box in a cell is only a box.
    const action = targetOf(event).closest("[data-action], input")?.getAttribute("data-action");
    if (action && targetOf(event).closest(".copies")) {
      giveToCopy?.();
      giveToCopy = beginToCopy();
    }
    if (action === "pick-file") find("input[type=file]")?.click();
    else if (action) send(action);
  });
  el.addEventListener("input", (event) => {
    if (targetOf(event).type === "file") upload(targetOf(event));
    else if (isAnswered()) send("edit");
    else isHeldBack = true;
  });
  // As in a spreadsheet, typing in a cell of the grid replaces what it holds.
  el.addEventListener("focusin", (event) => {
    if (targetOf(event).matches(SELECTS)) targetOf(event).select();
  });
  // In WebKit, the end of the click that gave the focus would undo that selection.
  el.addEventListener("mousedown", (event) => {
    const box = targetOf(event);
    if (!box.matches(SELECTS) || box === document.activeElement) return;
    addEventListener("mouseup", (end) => end.target === box && end.preventDefault(), {
      once: true,
    });
  });
  el.addEventListener("paste", (event) => {
    const cells = tableIn(event.clipboardData?.getData("text/html") ?? "");
    const text = cells ?? event.clipboardData?.getData("text/plain") ?? "";
    // In a box for a number, "4 6" and "4, 6" are two cells. "1,200" and "3 h" are one.
    const several =
      cells !== undefined || targetOf(event).matches("[data-words]")
        ? /[\t\n]/
        : /[\t\n;]|\d,? +[^\s]?\d(?!\d*\/)|(,\d{1,2}){2}/;
    if (!targetOf(event).matches("[data-sheet] input") || !several.test(text.trim())) return;
    if (/^\d+:[Δuv]/.test(targetOf(event).name) && !/[\t\n]/.test(text.trim())) return; // a vector
    event.preventDefault();
    const how = cells === undefined ? "" : " cells";
    send(`paste ${targetOf(event).name}${how}`, new TextEncoder().encode(text).buffer);
  });
  el.addEventListener("keydown", (event) => {
    const target = targetOf(event);
    const action =
      target.matches("input") && target.closest("[data-enter]")?.getAttribute("data-enter");
    const isInGrid = target.matches("[data-sheet] input");
    if (event.key !== "Enter" || event.isComposing || !(action || isInGrid)) return gridKey(event);
    if (action) {
      send(action);
      target.select(); // A quick typist does not wait for the answer.
    } else leaveGridBox(target);
    event.preventDefault();
    event.stopPropagation();
  });
  const shown = new AbortController();
  shareKeys(el, shown.signal);
  addKeypad(el, shown.signal);
  watchKernel(model, el, shown.signal, () => sent);
  model.on("change:view", withoutTheUser(show));
  model.on("msg:custom", receive);
  show();
  return Object.assign(() => shown.abort(), { boxes });
}
