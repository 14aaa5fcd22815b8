// The page's side of the worker that runs a reader's code.

/** @typedef {Record<string, any>} Output */
/** @typedef {{ text: string, grid?: string }} Step A cell's code, and its grid's kept file. */

export class Kernel {
  /** @param {(text: string) => void} report Is told how the start is going. */
  constructor(report) {
    /** @type {Step[] | null} All that has run since the restart; or null, if one did not end well. */
    this.ran = null;
    /** @type {Map<number, import("../../display/browser/model.js").Model>} */
    this.models = new Map();
    /** @type {(output: Output) => void} */
    this.show = () => {};
    /** @type {(ending: string) => void} */
    this.end = () => {};
    this.cause = "";
    this.worker = new Worker(new URL(CODE_WORKER, import.meta.url), { type: "module" });
    this.worker.addEventListener("error", () => this.stop("Python did not download."));
    this.worker.addEventListener("message", ({ data: { percent, failure, output, ending } }) => {
      if (this.cause) return;
      if (failure) this.stop(`Python has stopped: ${failure.trim().split("\n").at(-1)}.`);
      else if (ending) this.end(ending);
      else if (output?.method) this.models.get(output.widget)?.receive(output);
      else if (output) this.show(output);
      else report(`Starting Python: ${Math.floor(percent)}%.`);
    });
  }

  /** @param {Record<string, string>} files The text of each that is to lie in its folder. */
  restart(files) {
    this.worker.postMessage({ files, isRestart: true });
  }

  /** @param {Record<string, string>} files */
  give(files) {
    this.worker.postMessage({ files });
  }

  /**
   * @param {string} source
   * @param {(output: Output) => void} show
   * @returns {Promise<string>} As runner.py ends it, or else "stopped".
   */
  run(source, show) {
    if (this.cause) return Promise.resolve("stopped");
    this.show = show;
    this.worker.postMessage({ source });
    return new Promise((resolve) => {
      this.end = resolve;
    });
  }

  /** @param {string} cause */
  stop(cause) {
    this.cause = cause;
    this.worker.terminate();
    this.end("stopped");
  }
}
