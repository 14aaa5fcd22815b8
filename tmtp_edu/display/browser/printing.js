// Paper cannot scroll or unfold. So before printing, wide tables are shrunk and folds are opened.

const PAGE_PIXELS = (176 / 25.4) * 96; // This fits inside the margins of both A4 and Letter.

/** Give each table the zoom at which it fits the page, if it is set as `data-printing` sets it. */
export function fitTables() {
  const tables = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(".tmtp table")]);
  document.documentElement.dataset.printing = "measuring";
  const zooms = tables.map((table) => Math.min(1, PAGE_PIXELS / table.offsetWidth));
  for (const [k, table] of tables.entries()) table.style.setProperty("--zoom", String(zooms[k]));
  document.documentElement.dataset.printing = "";
}

export function fitWhenPrinting() {
  /** @type {Element[]} */
  let opened = [];

  function before() {
    // Code that is folded away stays out of the way on paper too.
    opened.push(...document.querySelectorAll("details:not([open], .hide)"));
    for (const fold of opened) fold.setAttribute("open", "");
    fitTables();
  }

  function after() {
    for (const fold of opened) fold.removeAttribute("open");
    opened = [];
    delete document.documentElement.dataset.printing;
  }

  addEventListener("beforeprint", before);
  addEventListener("afterprint", after);
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? before() : after()));
}
