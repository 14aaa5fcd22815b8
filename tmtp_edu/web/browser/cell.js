// One widget on a page. It is drawn at once, by the script that Jupyter uses, and meets Python later.
import { boxesIn, write } from "../../display/browser/boxes.js";
import { Model } from "../../display/browser/model.js";
import * as panel from "../../display/browser/panel.js";
import * as stepper from "../../display/browser/stepper.js";
import { currentLink, showLink } from "./address.js";

const SLOW_MILLISECONDS = 1500;
const NOT_KEPT =
  "This browser will not store your work. You can go on, but it is lost when you leave this page.";

/** @typedef {import("../../display/browser/model.js").Message} Message */
/** @typedef {import("./typing.js").Typing} Typing */
/** @typedef {{ post(request: object): void }} Python */
/**
 * What the widget declares, and the code that makes it.
 * @typedef {object} Declared
 * @property {string[]} setup
 * @property {string} code
 * @property {"panel" | "stepper"} script
 * @property {Record<string, any>} state
 * @property {boolean} takesLink
 * @property {boolean} mayStartEarly
 */

export class Cell {
  /**
   * @param {Element} place
   * @param {Declared} declared
   * @param {number} number
   * @param {Python} python
   * @param {Typing} [typing] What was being typed here before a reload.
   */
  constructor(place, declared, number, python, typing) {
    this.declared = declared;
    this.number = number;
    this.python = python;
    this.typing = typing;
    this.status = /** @type {HTMLElement} */ (place.children[0]);
    this.still = /** @type {HTMLElement} */ (place.children[1]);
    this.el = place.appendChild(document.createElement("div"));
    this.note = place.appendChild(document.createElement("div"));
    /** @type {Message[] | null} What was done before Python started; null once it has. */
    this.early = [];
    this.asked = 0; // the stamp of the latest press
    /** @type {number | undefined} */
    this.slow = undefined;
    this.model = new Model(declared.state, (message) => this.post(message));
    /** @type {(() => void) & { boxes?: import("../../display/browser/boxes.js").Boxes }} */
    this.view = { panel, stepper }[declared.script].render({ model: this.model, el: this.el });
    this.waitForPython();
    if (declared.mayStartEarly) this.typeAgain();
  }

  /** Whether the first picture may be of something that the address does not ask for. */
  get mayHaveLink() {
    if (document.readyState === "loading")
      return this.declared.takesLink && location.hash.length > 1;
    return this.declared.takesLink && Boolean(currentLink().link);
  }

  waitForPython() {
    this.stopTheClock();
    this.early ??= [];
    this.still.hidden = true;
    this.el.hidden = this.mayHaveLink;
    this.el.inert = !this.declared.mayStartEarly;
  }

  /** The request that has Python make the widget. */
  opening() {
    const { setup, code, takesLink } = this.declared;
    return {
      cell: this.number,
      setup,
      code,
      ...(takesLink ? currentLink() : { link: "", edits: "" }),
    };
  }

  /** @param {Message} message */
  post(message) {
    if (this.early) {
      this.early.push(message);
      return;
    }
    const { buffers, ...data } = message;
    this.asked = data.content?.stamp ?? 0;
    this.watchTheClock();
    this.python.post({ cell: this.number, data, buffers });
  }

  /** @param {Message} reply */
  receive(reply) {
    const { method, content } = reply;
    this.stopTheClock();
    if (method === "failed") this.stop(content);
    else if (method === "started") this.start(reply.state ?? {});
    else if (method === "keeping") this.showKeeping(content);
    else if (content?.edits) showLink(content);
    else this.model.receive(reply);
    this.watchTheClock();
  }

  /** @param {Record<string, any>} state */
  start(state) {
    const early = this.early ?? [];
    // A press that a Python now gone had not answered will never be.
    if (this.early && state.view) state.view.stamp = this.asked;
    this.early = null;
    this.still.hidden = true;
    this.el.hidden = false;
    this.el.inert = false;
    this.say("");
    // A stepper that was moved early is further on than the one that Python has just made.
    if (!early.some((message) => message.method === "update"))
      this.model.receive({ method: "update", state });
    for (const message of early) this.post(message);
    this.typeAgain();
  }

  /** @param {{ note: string, isRefused: boolean }} keeping */
  showKeeping({ note, isRefused }) {
    if (this.early) return;
    this.note.innerHTML = note;
    if (isRefused) this.warn(NOT_KEPT);
    else this.say("");
  }

  /** @returns {Typing | undefined} What would be lost if the page were left now. */
  unstoredTyping() {
    const texts = this.view.boxes?.changed() ?? {};
    return Object.keys(texts).length
      ? { screen: this.model.get("view").screen, texts }
      : this.typing;
  }

  typeAgain() {
    const typing = this.typing;
    this.typing = undefined;
    if (!typing || typing.screen !== this.model.get("view")?.screen) return;
    const boxes = boxesIn(this.el).filter((box) => box.name in typing.texts);
    for (const box of boxes) write(box, typing.texts[box.name]);
    boxes[0]?.dispatchEvent(new Event("input", { bubbles: true }));
  }

  watchTheClock() {
    if (this.model.get("view")?.stamp >= this.asked) this.asked = 0;
    if (this.early || !this.asked) return;
    this.slow ??= window.setTimeout(() => {
      this.say("Python is working…", "tmtp-busy");
      // Nothing is stored until Python answers, so the page comes back as it was before the press.
      this.offer("Stop", () => location.reload());
    }, SLOW_MILLISECONDS);
  }

  stopTheClock() {
    clearTimeout(this.slow);
    this.slow = undefined;
  }

  /** @type {(text: string, kind?: string) => void} */
  say(text, kind = "") {
    this.status.className = `tmtp-status ${kind}`.trim();
    if (kind === "tmtp-warning") this.status.setAttribute("role", "alert");
    else this.status.removeAttribute("role");
    if (this.status.textContent !== text) this.status.textContent = text;
  }

  /** @param {string} text */
  warn(text) {
    this.say(text, "tmtp-warning");
  }

  /** @type {(label: string, action: () => void) => void} */
  offer(label, action) {
    const button = this.status.appendChild(document.createElement("button"));
    button.textContent = label;
    button.addEventListener("click", action);
  }

  /**
   * Say why there is no widget, above its still picture.
   * @param {string} reason
   */
  stop(reason) {
    this.waitForPython();
    this.el.hidden = true;
    this.still.hidden = this.mayHaveLink;
    this.warn(reason);
  }
}
