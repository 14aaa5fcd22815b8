// The page's side of the worker that runs a reader's code.

/** @typedef {Record<string, any>} Output */

export class Kernel {
  /** @param {(text: string) => void} report Is told how the start is going. */
  constructor(report) {
    /** @type {Map<string, string>} The text with which each cell has run. */
    this.ran = new Map();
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

  /**
   * @param {string} source
   * @param {(output: Output) => void} show
   * @returns {Promise<string>} As runner.py ends it, or else "stopped".
   */
  run(source, show) {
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
