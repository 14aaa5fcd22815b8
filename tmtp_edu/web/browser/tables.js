// What is wider than the screen: it shows that there is more, and brings what matters into view.

const SCROLLERS = ".tmtp div:has(> table), .tmtp-grid, .table-holder, pre, .math, .cell_output";
// In order of how much they matter.
const MARKS = ["flagged", "entering", "leaving", "loses", "gains"];

/** @type {WeakMap<Element, string>} The mark that each cell had when it was last looked at. */
const marks = new WeakMap();

/** @param {HTMLElement} scroller */
function showSides(scroller) {
  const hidden = scroller.scrollWidth - scroller.clientWidth;
  if (hidden <= 2) {
    if (scroller.dataset.more !== undefined) delete scroller.dataset.more;
    return;
  }
  scroller.dataset.more = scroller.scrollLeft < hidden - 2 ? "right" : "left";
  scroller.tabIndex = 0; // so that the arrow keys can scroll it
}

/** @type {(scroller: Element, cell: Element) => void} */
function bringIntoView(scroller, cell) {
  const names = cell.parentElement?.firstElementChild;
  if (!names || names === cell) return;
  const left = scroller.getBoundingClientRect().left + names.clientWidth;
  const right = scroller.getBoundingClientRect().right;
  const box = cell.getBoundingClientRect();
  if (box.left < left - 2 || box.right > right + 2)
    scroller.scrollLeft += (box.left + box.right - left - right) / 2;
}

/** @param {Element} scroller */
function newlyMarked(scroller) {
  const cells = [...scroller.querySelectorAll("td")];
  const changed = cells.filter((cell) => marks.get(cell) !== cell.className);
  for (const cell of changed) marks.set(cell, cell.className);
  return MARKS.flatMap((mark) => changed.filter((x) => x.className === `tmtp-${mark}`))[0];
}

/** @param {Element} root */
function look(root) {
  for (const scroller of /** @type {NodeListOf<HTMLElement>} */ (
    root.querySelectorAll(SCROLLERS)
  )) {
    showSides(scroller);
    const cell = scroller.dataset.more && newlyMarked(scroller);
    if (cell) bringIntoView(scroller, cell);
  }
}

export function watchTables() {
  const article = /** @type {HTMLElement} */ (document.querySelector("article"));
  for (const table of article.querySelectorAll("table.docutils")) {
    const holder = Object.assign(document.createElement("div"), { className: "table-holder" });
    table.replaceWith(holder);
    holder.append(table);
  }
  new ResizeObserver(() => requestAnimationFrame(() => look(article))).observe(article);
  // A widget's redrawing also wipes what was set here.
  new MutationObserver((changes) => {
    const places = changes.map(({ target }) => target.parentElement?.closest(".tmtp-widget"));
    for (const widget of new Set(places)) if (widget) look(widget);
  }).observe(article, { subtree: true, childList: true, characterData: true });
  article.addEventListener(
    "scroll",
    ({ target }) => target instanceof HTMLElement && target.dataset.more && showSides(target),
    true,
  );
  article.addEventListener("focusin", ({ target }) => {
    const cell = /** @type {Element} */ (target).closest("td");
    const scroller = cell?.closest("[data-more]");
    // A cell that is tapped must stay under the finger.
    if (cell && scroller && /** @type {Element} */ (target).matches(":focus-visible"))
      bringIntoView(scroller, cell);
  });
}
