// A reader's edits to one lesson's code, as a file among their kept work.

const FORMAT = { format: "tmtp_edu.code", version: 1 };
const MOST_TRIES = 5;
const MOST_BYTES = 2 ** 20; // as for any file of kept work

/**
 * `original` is the lesson's cell when it was edited. `earlier` has texts that have given way.
 * @typedef {{ original: string, text: string, earlier: string[] }} Edit
 */

/** @param {any} edit */
const isEdit = (edit) =>
  Array.isArray(edit?.earlier) &&
  [edit.original, edit.text, ...edit.earlier].every((text) => typeof text === "string");

export class Edits {
  /**
   * @param {import("./storage.js").Storage} storage
   * @param {string} file
   * @param {string} notebook
   */
  constructor(storage, file, notebook) {
    this.storage = storage;
    this.file = file;
    this.notebook = notebook;
    /** @type {Promise<unknown>} */
    this.turn = Promise.resolve();
  }

  /** Fails on a file that cannot be understood, so that it is never overwritten. */
  async read() {
    const text = (await this.storage.read())[this.file] ?? null;
    const data = text === null ? { ...FORMAT, cells: {} } : JSON.parse(text);
    const isOurs = data.format === FORMAT.format && data.version === FORMAT.version;
    if (!isOurs || !Object.values(data.cells).every(isEdit)) throw new Error("Not a file of edits");
    return { text, cells: /** @type {Record<string, Edit>} */ (data.cells) };
  }

  /**
   * Store what `change` makes of one cell's edit as it now stands, which another tab may have made.
   * @param {string} id
   * @param {(edit?: Edit) => Edit} change
   * @returns {Promise<Edit>}
   */
  change(id, change) {
    const stored = this.turn.then(async () => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        const { text, cells } = await this.read();
        const edit = change(cells[id]);
        cells[id] = edit;
        if (edit.text === edit.original && !edit.earlier.length) delete cells[id];
        const content = JSON.stringify({ ...FORMAT, notebook: this.notebook, cells });
        if (new Blob([content]).size > MOST_BYTES) break;
        const after = Object.keys(cells).length ? content : null;
        if (await this.storage.write([[this.file, text, after]])) return edit;
      }
      throw new Error("Not stored");
    });
    this.turn = stored.catch(() => {});
    return stored;
  }
}
