// One code cell that a reader can change: its editor, its kept text, and the place for its output.
import { python } from "@codemirror/lang-python";
import { HighlightStyle, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { EditorView, minimalSetup } from "codemirror";
import { add } from "./outputs.js";
import { Result } from "./result.js";

const NOT_KEPT = "This edit is not being kept. Download the notebook before you leave this page.";
const CHANGED = "The lesson's cell has changed since you edited it. Reset brings the new one.";
const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: "var(--keyword)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.comment, color: "var(--faint-ink)" },
]);

/** @typedef {import("./edits.js").Edit} Edit */

export class CodeCell {
  /**
   * @param {string} id
   * @param {string} original
   * @param {import("./edits.js").Edits} edits
   * @param {{ run(id: string): void, markStale(): void }} lesson
   */
  constructor(id, original, edits, lesson) {
    this.id = id;
    this.original = original;
    this.edits = edits;
    this.lesson = lesson;
    /** @type {Edit} As this tab last knew the storage to have it. */
    this.kept = { original, text: original, earlier: [] };
    this.unstored = 0; // how many changes are on their way to the storage
    /** @type {EditorView | undefined} */
    this.view = undefined;
    // A cell that the page leaves out has no place, but runs with the rest.
    this.place =
      document.querySelector(`.tag_id-${CSS.escape(id)}`) ?? document.createElement("div");
    this.bar = this.place.querySelector(".code-bar") ?? add(this.place, "div", "");
    this.notes = add(this.bar.parentElement ?? this.place, "div", "");
    this.result = new Result(this.place);
  }

  get text() {
    return this.view?.state.doc.toString() ?? this.original;
  }

  /** @type {(action: string, isShown: boolean) => void} */
  showButton(action, isShown) {
    this.bar.querySelector(`[value=${action}]`)?.toggleAttribute("hidden", !isShown);
  }

  get status() {
    return this.bar.querySelector("[role=status]");
  }

  /** @param {string} text */
  say(text) {
    if (this.status) this.status.textContent = text;
  }

  unfold() {
    this.bar.closest("details")?.setAttribute("open", "");
  }

  editor() {
    if (this.view) return this.view;
    const run = () => {
      this.lesson.run(this.id);
      return true;
    };
    this.view = new EditorView({
      doc: this.original,
      extensions: [
        minimalSetup,
        python(),
        lineNumbers(),
        highlightActiveLine(),
        indentUnit.of("    "),
        syntaxHighlighting(COLOURS),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Python code" }),
        Prec.highest(keymap.of([{ key: "Shift-Enter", run }])),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged && !transactions.some((x) => x.isUserEvent("set"))) this.keep([]);
          if (docChanged) this.lesson.markStale();
        }),
      ],
    });
    this.bar.parentElement?.querySelector("[class*=highlight-]")?.replaceWith(this.view.dom);
    this.showButton("reset", true);
    this.unfold();
    return this.view;
  }

  /** @param {string} text */
  set(text) {
    const changes = { from: 0, to: this.text.length, insert: text };
    if (text !== this.text) this.editor().dispatch({ changes, userEvent: "set" });
  }

  /**
   * Show what the storage holds, unless this tab has something newer.
   * @param {Edit} [edit]
   */
  catchUp(edit = { original: this.original, text: this.original, earlier: [] }) {
    if (this.unstored || this.text !== this.current(this.kept)) return;
    this.kept = edit;
    this.set(this.current(edit));
    this.showNotes();
  }

  /** @param {Edit} edit */
  current(edit) {
    return edit.text === edit.original ? this.original : edit.text;
  }

  /**
   * Put another text in the cell. The reader's own can be brought back.
   * @param {string} text
   */
  replace(text) {
    const replaced = this.text;
    this.set(text);
    this.keep([replaced]);
  }

  /** @param {string[]} replaced */
  async keep(replaced) {
    const { text, original } = this;
    this.unstored++;
    try {
      await this.edits
        .change(this.id, (found = this.kept) => {
          const anotherTabs = found.text === this.kept.text ? [] : [this.current(found)];
          const earlier = new Set([...found.earlier, ...anotherTabs, ...replaced]);
          const others = [...earlier].filter((x) => x.trim() && x !== text && x !== original);
          return { original: text === original ? original : found.original, text, earlier: others };
        })
        .then((edit) => {
          this.kept = edit;
        });
      this.showNotes();
    } catch {
      this.notes.replaceChildren();
      add(this.notes, "p", "code-note traceback", NOT_KEPT).role = "alert";
    }
    this.unstored--;
  }

  showNotes() {
    const { original, text, earlier } = this.kept;
    this.notes.replaceChildren();
    if (original !== this.original && text !== original) add(this.notes, "p", "code-note", CHANGED);
    for (const other of earlier) {
      const fold = add(this.notes, "details", "code-note");
      add(fold, "summary", "", "An earlier text of yours");
      add(fold, "pre", "", other);
      add(fold, "button", "", "Bring it back").addEventListener("click", () => this.replace(other));
    }
  }

  /** @param {number} line */
  pointAt(line) {
    const view = this.editor();
    const { to } = view.state.doc.line(Math.min(line, view.state.doc.lines));
    view.dispatch({ selection: { anchor: to } });
  }
}
