// The student's work: the text of each kept file, under its name.

const STORAGE_VERSION = 1;
const PATIENCE_MILLISECONDS = 8000;
// Written and deleted at once, to learn whether the browser stores anything.
const PROBE = ".probe";

/** @typedef {[name: string, before: string | null, after: string | null]} Change */

/**
 * Other sites may share this origin, so all that the site stores is named after its own path.
 * @param {string} site
 */
export const storageName = (site) => `tmtp_edu ${new URL(site).pathname}`;

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

export class Storage {
  /** @param {string} site */
  constructor(site) {
    this.name = storageName(site);
  }

  /**
   * Run one short transaction. It is stored whole, or this fails.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => Promise<T>} use
   * @returns {Promise<T>}
   */
  async transact(mode, use) {
    const opening = indexedDB.open(this.name, STORAGE_VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    /** @type {Promise<never>} */
    const tooLate = new Promise((_, reject) => setTimeout(reject, PATIENCE_MILLISECONDS));
    const database = await Promise.race([result(opening), tooLate]);
    const transaction = database.transaction("files", mode);
    database.close(); // once the transaction has ended
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const used = use(transaction.objectStore("files"));
    used.catch(() => transaction.abort()).catch(() => {}); // It may have ended already.
    return (await Promise.all([used, ended]))[0];
  }

  /** @returns {Promise<Record<string, string>>} */
  read() {
    return this.transact("readonly", async (store) => {
      const [names, texts] = await Promise.all([
        result(store.getAllKeys()),
        result(store.getAll()),
      ]);
      return Object.fromEntries(names.map((name, k) => [name, texts[k]]));
    });
  }

  /**
   * Store all of the changes; or none, and give false, if another tab has changed one of the files.
   * @param {Change[]} changes
   */
  write(changes) {
    return this.transact("readwrite", async (store) => {
      const found = await Promise.all(changes.map(([name]) => result(store.get(name))));
      if (changes.some(([, before], k) => before !== (found[k] ?? null))) return false;
      for (const [name, , after] of changes) {
        if (after === null) store.delete(name);
        else store.put(after, name);
      }
      return true;
    });
  }

  /** Fails if the browser stores nothing. */
  probe() {
    return this.transact("readwrite", async (store) => {
      store.put("", PROBE);
      store.delete(PROBE);
    });
  }
}
