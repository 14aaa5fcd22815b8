// What stands under a code cell: the lesson's own output, or that of the reader's run.

import { add } from "./outputs.js";
import { crc32 } from "./parts.js";

const STALE = "This output may be out of date. Press Run to renew it.";
const LESSONS_WIDGET = "This is the lesson's own widget. It does not follow your edits.";

export class Result {
  /** @param {Element} place The cell's. */
  constructor(place) {
    this.place = place;
    this.saved = place.querySelector(":scope > .cell_output, :scope > details > .cell_output");
    /** @type {HTMLElement | null} The lesson's widget. */
    this.live = place.querySelector(".tmtp-live");
    this.file = this.live?.dataset.file ?? "";
    this.note = add(place, "p", "code-note stale");
    this.own = add(place, "div", "own-output cell_output");
    this.saved?.before(this.note, this.own);
    this.widgetNote = add(place, "p", "code-note stale");
    this.live?.before(this.widgetNote);
    /** @type {import("./kernel.js").Step[] | null} The run that gave it, unless it is the lesson's. */
    this.madeBy = null;
    this.isWidgetOfRun = false;
  }

  /** Go back to the lesson's output. */
  clear() {
    this.own.replaceChildren();
    this.madeBy = null;
    this.isWidgetOfRun = false;
    this.showSaved(true);
  }

  /** @param {import("./kernel.js").Step[]} steps */
  begin(steps) {
    this.madeBy = steps;
    this.showSaved(Boolean(this.live?.hasAttribute("data-keeps"))); // Kept work stays in reach.
  }

  /** The run has given the widget that is here already. */
  keepWidget() {
    this.isWidgetOfRun = true;
    this.showSaved(true);
  }

  /**
   * Whether a run's widget opens as the lesson's does, or has opened its very file.
   * @param {import("./kernel.js").Output} output
   */
  isShownAlready(output) {
    if (!this.live?.hasAttribute("data-keeps")) return false;
    const picture = crc32(new TextEncoder().encode(output["text/plain"]));
    return output.resumed === this.file || String(picture) === this.live.dataset.keeps;
  }

  /** @param {boolean} isShown */
  showSaved(isShown) {
    this.saved?.toggleAttribute("hidden", !isShown);
  }

  /** @param {boolean} isStale */
  mark(isStale) {
    const isApart = this.live && (isStale || (this.madeBy && !this.isWidgetOfRun));
    const hasOutput = this.madeBy ? this.own.hasChildNodes() : this.saved && !this.live;
    this.widgetNote.textContent = isApart ? LESSONS_WIDGET : "";
    this.note.textContent = isStale && hasOutput ? STALE : "";
    this.place.classList.toggle("is-stale", Boolean(this.note.textContent));
  }
}
