// The boxes of a panel, and which of them hold text that Python has not yet drawn.

/** @typedef {Record<string, string>} Texts */

/** @param {Element} root */
export const boxesIn = (root) =>
  /** @type {HTMLInputElement[]} */ ([...root.querySelectorAll("[name]")]);

/** @param {HTMLInputElement} box */
const textOf = (box) => (box.type === "checkbox" ? String(box.checked) : box.value);

/** @type {(root: Element) => Texts} */
export const textsIn = (root) =>
  Object.fromEntries(boxesIn(root).map((box) => [box.name, textOf(box)]));

/** @type {(box: HTMLInputElement, text: string) => void} */
export function write(box, text) {
  if (box.type === "checkbox") box.checked = text === "true";
  else if (box.value !== text) box.value = text;
}

export class Boxes {
  /** @param {Element} root */
  constructor(root) {
    this.root = root;
    /** @type {Texts} */
    this.drawn = {};
    /** @type {Set<string>} */
    this.touched = new Set();
  }

  /** The boxes that the user has changed. The others must not overwrite what Python knows. */
  changed() {
    const texts = Object.entries(textsIn(this.root));
    for (const [name, text] of texts) if (text !== this.drawn[name]) this.touched.add(name);
    return Object.fromEntries(texts.filter(([name]) => this.touched.has(name)));
  }

  /**
   * Show Python's texts, but for those that it has yet to hear of.
   * @param {Texts} drawn
   * @param {Texts} unheard
   */
  fill(drawn, unheard) {
    this.drawn = drawn;
    this.touched = new Set(Object.keys(unheard));
    for (const box of boxesIn(this.root)) write(box, unheard[box.name] ?? drawn[box.name]);
  }
}
