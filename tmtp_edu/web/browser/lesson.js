// A lesson's code cells together: running them in order, and downloading them as a notebook.
import { fileOf } from "./code_buttons.js";
import { CodeCell } from "./code_cell.js";
import { Edits } from "./edits.js";
import { Kernel } from "./kernel.js";
import { showOutput } from "./outputs.js";
import { keepTyping, keptTyping, OF_CODE } from "./typing.js";

// The id of the empty cell at the end of each lesson.
const OWN = "your-own";
const ELSEWHERE = "It runs in Jupyter, on your own computer or in Binder, but not in a browser.";

/** @typedef {{ id: string, cell_type: string, source: string | string[] }} NotebookCell */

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
      ({ id, source }) => new CodeCell(id, [source].flat().join(""), edits, () => this.run(id)),
    );
    /** @type {Kernel | undefined} */
    this.kernel = undefined;
    /** @type {CodeCell | undefined} The one whose Run was pressed, until it has ended. */
    this.running = undefined;
  }

  /** @param {string} id */
  cell(id) {
    return /** @type {CodeCell} */ (this.cells.find((cell) => cell.id === id));
  }

  /** @type {(id: string, label: string) => void} */
  press(id, label) {
    const cell = this.cell(id);
    if (label === "Edit") cell.editor().focus();
    else if (label === "Run") this.run(id);
    else if (label === "Stop")
      this.kernel?.stop("Stopped. The next Run begins from the top again.");
    else if (cell !== this.running) {
      cell.replace(cell.original);
      cell.clearOutput(false);
      cell.say("");
    }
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
  }

  /** A reload may come before the storage has taken the last edit. */
  keepUnstored() {
    const unstored = this.cells.filter((cell) => cell.unstored);
    const texts = Object.fromEntries(unstored.map((cell) => [cell.id, cell.text]));
    keepTyping(unstored.length ? { cells: { screen: "", texts } } : {}, OF_CODE);
  }

  /** @param {string} id */
  async run(id) {
    const asked = this.cell(id);
    if (this.running && this.running !== asked) asked.say("Another cell is still running.");
    if (this.running) return;
    this.running = asked;
    asked.showButton("Stop", true);
    if (!this.kernel || this.kernel.cause) {
      for (const old of document.querySelectorAll(".own-widget"))
        old.toggleAttribute("inert", true);
      this.kernel = new Kernel((text) => this.running?.say(text));
    }
    const { ran } = this.kernel;
    let said = "";
    for (const cell of this.cells.slice(0, this.cells.indexOf(asked) + 1)) {
      if (cell !== asked && ran.get(cell.id) === cell.text) continue;
      asked.say(cell === asked ? "Running…" : "Running the cells above…");
      said = await this.runOne(cell, this.kernel);
      if (cell === asked || ran.has(cell.id)) continue;
      cell.say(said);
      said = this.kernel.cause || "This did not run, as a cell above has an error.";
      if (!this.kernel.cause) cell.place.scrollIntoView({ block: "nearest" });
      break;
    }
    asked.say(said);
    asked.showButton("Stop", false);
    this.running = undefined;
  }

  /** @type {(cell: CodeCell, kernel: Kernel) => Promise<string>} Gives what to say of it. */
  async runOne(cell, kernel) {
    const { text } = cell;
    // A cell that only runs for the sake of one below keeps the lesson's output, which is the same.
    const isShown = cell === this.running || text !== cell.original;
    kernel.ran.delete(cell.id);
    cell.clearOutput(isShown);
    const ending = await kernel.run(text, (output) => {
      if (isShown || output.traceback) showOutput(cell.output, output, kernel);
      if (output.line) cell.pointAt(output.line);
    });
    if (ending === "stopped") return kernel.cause;
    if (ending === "failed") return "It has an error.";
    kernel.ran.set(cell.id, text);
    if (ending === "done") return "Done.";
    cell.place.classList.remove("has-run");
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
  const link = /** @type {HTMLAnchorElement} */ (document.querySelector("a[data-notebook]"));
  link.download = name;
  link.addEventListener("click", () => {
    link.href = URL.createObjectURL(lesson.asEdited());
  });
  return lesson;
}
