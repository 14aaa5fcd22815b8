// A lesson's code cells together: running them in order, and downloading them as a notebook.
import { fileOf } from "./code_buttons.js";
import { CodeCell } from "./code_cell.js";
import { Edits } from "./edits.js";
import { Kernel } from "./kernel.js";
import { showOutput } from "./outputs.js";
import { keepTyping, keptTyping, OF_CODE } from "./typing.js";

// The id of the empty cell at the end of each lesson.
const OWN = "your-own";
const DONE = "Done.";
const ELSEWHERE = "It runs in Jupyter, on your own computer or in Binder, but not in a browser.";
const GRID = '"tmtp_edu.editor"'; // the format of a grid's file

/** @typedef {import("./kernel.js").Step} Step */
/** @typedef {{ id: string, cell_type: string, source: string | string[] }} NotebookCell */

/** @type {(first: Step[], second: Step[]) => boolean} */
const isSame = (first, second) => JSON.stringify(first) === JSON.stringify(second);

/** The files that the page offers, which in Jupyter would lie beside the notebook. */
async function givenFiles() {
  /** @type {Record<string, string>} */
  const files = {};
  for (const link of document.querySelectorAll("a[download]:not([data-notebook], [href^=blob])")) {
    const name = link.getAttribute("href") ?? "";
    const response = await fetch(name).catch(() => null);
    if (response?.ok) files[name] = await response.text();
  }
  return files;
}

export class Lesson {
  /**
   * @param {{ cells: NotebookCell[] }} notebook
   * @param {Edits} edits
   */
  constructor(notebook, edits) {
    this.notebook = notebook;
    this.edits = edits;
    const code = notebook.cells.filter((cell) => cell.cell_type === "code");
    this.cells = [...code, { id: OWN, source: "" }].map(
      ({ id, source }) => new CodeCell(id, [source].flat().join(""), edits, this),
    );
    /** @type {Kernel | undefined} */
    this.kernel = undefined;
    /** @type {CodeCell | undefined} The one whose Run was pressed, until it has ended. */
    this.running = undefined;
    /** @type {Record<string, string>} The kept files of the page's grids, which code can read. */
    this.grids = {};
  }

  /** @param {string} id */
  cell(id) {
    return /** @type {CodeCell} */ (this.cells.find((cell) => cell.id === id));
  }

  /** @type {(id: string, action: string) => void} */
  press(id, action) {
    const cell = this.cell(id);
    if (action === "edit") cell.editor().focus();
    else if (action === "run") this.run(id);
    else if (action === "stop") this.kernel?.stop("Stopped.");
    else if (action !== "reset") throw new Error(`A code cell has no action ${action}`);
    else if (cell !== this.running) {
      cell.replace(cell.original);
      cell.result.clear();
      cell.say("");
      this.markStale();
    }
  }

  /** @returns {Step[]} What running the notebook from the top would now do. */
  steps() {
    return this.cells.map(({ text, result }) => ({ text, grid: this.grids[result.file] }));
  }

  /** Mark each output that a run from the top might no longer give. */
  markStale() {
    const steps = this.steps();
    let isEdited = false;
    for (const [k, cell] of this.cells.entries()) {
      isEdited ||= cell.text !== cell.original;
      const { madeBy } = cell.result;
      const isStale = madeBy ? !isSame(madeBy, steps.slice(0, k + 1)) : isEdited;
      cell.result.mark(isStale && cell !== this.running);
      if (isStale && cell.status?.textContent === DONE) cell.say("");
    }
  }

  async readGrids() {
    const files = await this.edits.storage.read().catch(() => ({}));
    const isShown = (/** @type {string} */ name) => this.cells.some((x) => x.result.file === name);
    const grids = Object.entries(files).filter(([name, x]) => isShown(name) && x.includes(GRID));
    this.grids = Object.fromEntries(grids);
    this.markStale();
  }

  /** Show the kept edits. Those of a cell that the lesson no longer has go under the last one. */
  async catchUp() {
    const { cells } = await this.edits.read();
    const isShown = (/** @type {string} */ id) => this.cell(id)?.bar.isConnected;
    for (const cell of this.cells) if (isShown(cell.id)) cell.catchUp(cells[cell.id]);
    for (const id of Object.keys(cells).filter((id) => !isShown(id))) {
      await this.cell(OWN).keep([cells[id].text, ...cells[id].earlier]);
      if (this.cell(OWN).kept.earlier.includes(cells[id].text))
        await this.edits.change(id, () => ({ original: "", text: "", earlier: [] }));
    }
    await this.readGrids();
  }

  /** A reload may come before the storage has taken the last edit. */
  keepUnstored() {
    const unstored = this.cells.filter((cell) => cell.unstored);
    const texts = Object.fromEntries(unstored.map((cell) => [cell.id, cell.text]));
    keepTyping(unstored.length ? { cells: { screen: "", texts } } : {}, OF_CODE);
  }

  /**
   * Bring a cell, and all above it, to what a run from the top would show.
   * @param {string} id
   */
  async run(id) {
    const asked = this.cell(id);
    if (this.running && this.running !== asked) asked.say("Another cell is still running.");
    if (this.running) return;
    this.running = asked;
    asked.showButton("stop", true);
    if (!this.kernel || this.kernel.cause) {
      for (const old of document.querySelectorAll(".own-widget"))
        old.toggleAttribute("inert", true);
      this.kernel = new Kernel((text) => this.running?.say(text));
    }
    try {
      asked.say(await this.runUpTo(asked, this.kernel));
    } finally {
      asked.showButton("stop", false);
      this.running = undefined;
      this.markStale();
    }
  }

  /** @type {(asked: CodeCell, kernel: Kernel) => Promise<string>} Gives what to say of it. */
  async runUpTo(asked, kernel) {
    asked.say("Running…");
    const [files] = await Promise.all([givenFiles(), this.readGrids()]);
    const steps = this.steps().slice(0, this.cells.indexOf(asked) + 1);
    // Python may go on only if it has run the cells above, once each and in order, and no other.
    const { ran } = kernel;
    const mayGoOn = ran && ran.length < steps.length && isSame(ran, steps.slice(0, ran.length));
    if (!mayGoOn) kernel.restart(files);
    kernel.give(this.grids);
    for (let k = mayGoOn ? ran.length : 0; ; k++) {
      const cell = this.cells[k];
      asked.say(cell === asked ? "Running…" : "Running the cells above…");
      const said = await this.runOne(cell, steps.slice(0, k + 1), kernel);
      if (cell === asked) return said;
      cell.say(kernel.ran || kernel.cause ? "" : said);
      if (kernel.ran) continue;
      if (!kernel.cause) cell.place.scrollIntoView({ block: "nearest" });
      return kernel.cause || "This did not run, as a cell above has an error.";
    }
  }

  /** @type {(cell: CodeCell, steps: Step[], kernel: Kernel) => Promise<string>} */
  async runOne(cell, steps, kernel) {
    const { result } = cell;
    const { text } = steps[steps.length - 1];
    const isLessons = steps.every((step, k) => step.text === this.cells[k].original);
    // Above the first edit, the lesson's own output is what the run gives.
    const isShown = cell === this.running || !isLessons;
    result.clear();
    if (isShown) result.begin(steps);
    kernel.ran = null;
    const ending = await kernel.run(text, (output) => {
      const isPages = text === cell.original && (isLessons || result.isShownAlready(output));
      if (output.solved) dispatchEvent(new CustomEvent("tmtp-solved", { detail: output.solved }));
      else if (output.declared && isPages && result.live) result.keepWidget();
      else if (isShown || output.traceback) showOutput(result.own, output, kernel);
      if (output.line) cell.pointAt(output.line);
    });
    if (ending === "stopped" && isShown) result.madeBy = [];
    if (ending === "stopped") return kernel.cause;
    if (ending === "failed") return "It has an error.";
    kernel.ran = steps;
    if (ending === "done") return DONE;
    result.clear();
    return `This cell needs ${ending}. ${ELSEWHERE}`;
  }

  /** The notebook, with each edited cell's text, and without its output. */
  asEdited() {
    const blank = { cell_type: "code", metadata: {}, outputs: [], execution_count: null };
    const own = this.cell(OWN).text ? [{ id: OWN, cell_type: "code", source: "" }] : [];
    const cells = [...this.notebook.cells, ...own].map((saved) => {
      const cell = this.cell(saved.id);
      return !cell || cell.text === cell.original
        ? saved
        : { ...blank, id: cell.id, source: cell.text };
    });
    return new Blob([JSON.stringify({ ...this.notebook, cells }, null, 1)], {
      type: "application/x-ipynb+json",
    });
  }
}

/** @type {(name: string, storage: import("./storage.js").Storage) => Promise<Lesson>} */
export async function open(name, storage) {
  const notebook = await (await fetch(name, { cache: "no-cache" })).json();
  const lesson = new Lesson(notebook, new Edits(storage, fileOf(name), name));
  // If the storage cannot be read, the first edit says that it is not kept.
  const catchUp = () => lesson.catchUp().catch(() => {});
  await catchUp();
  const unstored = keptTyping(OF_CODE).cells?.texts ?? {};
  for (const [id, text] of Object.entries(unstored)) lesson.cell(id)?.replace(text);
  addEventListener("pagehide", () => lesson.keepUnstored());
  document.addEventListener("visibilitychange", catchUp);
  addEventListener("tmtp-stored", () => lesson.readGrids());
  return lesson;
}
