// Starting Pyodide from parts that have been checked, whatever types the host gives its files.
import { download, downloadNow } from "./parts.js";

export const FOLDER = "/kept";

/** @type {(bytes: Uint8Array<ArrayBuffer>, type: string) => Response} */
function unpacked(bytes, type) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } });
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function imported(bytes) {
  return import(URL.createObjectURL(await unpacked(bytes, "text/javascript").blob()));
}

/**
 * Begin to fetch every part.
 * @param {(loaded: number, total: number) => void} report
 */
function downloads(report) {
  const parts = Object.entries(PARTS);
  const total = parts.reduce((sum, [, part]) => sum + part.size, 0);
  const loaded = parts.map(() => 0);
  /** @type {(k: number) => (bytes: number) => void} */
  const counter = (k) => (bytes) => {
    loaded[k] = bytes;
    report(
      loaded.reduce((sum, x) => sum + x),
      total,
    );
  };
  return Object.fromEntries(parts.map(([name, part], k) => [name, download(part, counter(k))]));
}

/**
 * @param {Record<string, Promise<Uint8Array<ArrayBuffer>>>} parts
 * @returns {Promise<import("pyodide").PyodideAPI>}
 */
async function pyodideFrom(parts) {
  const [loader, runtime, wasm, stdlib] = await Promise.all([
    parts.loader.then(imported),
    parts.runtime.then(imported),
    parts.wasm.then((bytes) => WebAssembly.compileStreaming(unpacked(bytes, "application/wasm"))),
    parts.stdlib.then((bytes) => unpacked(bytes, "application/zip").blob()),
  ]);
  return new Promise((resolve, reject) => {
    // Pyodide fetches its own WebAssembly, only logs a failure to start that, and then waits for ever.
    WebAssembly.instantiateStreaming = async (_, imports) => {
      const starting = WebAssembly.instantiate(wasm, imports);
      starting.catch(reject);
      return { module: wasm, instance: await starting };
    };
    const settings = {
      indexURL: "data:,",
      stdLibURL: URL.createObjectURL(stdlib),
      createPyodideModule: runtime.default,
      lockFileContents: { info: PYODIDE_INFO, packages: {} }, // It is to fetch no packages of its own.
    };
    loader.loadPyodide(settings).then(resolve, reject);
  });
}

/** @type {(python: import("pyodide").PyodideAPI, name: string, bytes: Uint8Array) => void} */
function unpack(python, name, bytes) {
  python.FS.writeFile("/packed", bytes, { canOwn: true });
  python.runPython(`
from compression import zstd
with open("/packed", "rb") as packed, open("/${name}.zip", "wb") as archive:
    archive.write(zstd.decompress(packed.read()))`);
}

/**
 * Fetch a part while an import waits for it.
 * @type {(python: import("pyodide").PyodideAPI, name: string) => string} Gives why it failed.
 */
function fetchLater(python, name) {
  try {
    unpack(python, name, downloadNow(LATER_PARTS[name]));
    return "";
  } catch (error) {
    return /** @type {Error} */ (error).message;
  }
}

/**
 * Python, ready to import the library, in the folder for the student's work.
 * @param {(loaded: number, total: number) => void} report Is told how many bytes have come.
 */
export async function startPython(report) {
  const parts = downloads(report);
  const [python] = await Promise.all([pyodideFrom(parts), ...Object.values(parts)]);
  for (const name of ["packages", "library"]) unpack(python, name, await parts[name]);
  python.FS.mkdir(FOLDER);
  python.FS.chdir(FOLDER);
  python.runPython(
    "import sys; sys.path[:] = [*filter(None, sys.path), '/packages.zip', '/library.zip']",
  );
  python
    .pyimport("tmtp_edu.web.imports")
    .install((/** @type {string} */ name) => fetchLater(python, name));
  python.pyimport("tmtp_edu.web.stand_ins").install();
  return python;
}
