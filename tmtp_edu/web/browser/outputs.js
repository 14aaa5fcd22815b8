// Shows what a reader's code gives, as Jupyter would.
import DOMPurify from "dompurify";
import { Model } from "../../display/browser/model.js";
import * as panel from "../../display/browser/panel.js";
import * as stepper from "../../display/browser/stepper.js";

const NOT_KEPT = "This widget comes from your run. What you do in it is not kept.";

/** @type {(parent: Element, tag: string, className: string, text?: string) => HTMLElement} */
export function add(parent, tag, className, text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  return parent.appendChild(element);
}

/** @type {Promise<unknown> | undefined} */
let mathJax;

/** @param {Element} place */
async function typeset(place) {
  const page = /** @type {any} */ (window);
  if (!page.MathJax) {
    const src = new URL("../mathjax/tex-chtml.js", import.meta.url).href;
    page.MathJax = { startup: { typeset: false } };
    mathJax = new Promise((onload) =>
      document.head.append(Object.assign(document.createElement("script"), { src, onload })),
    );
  }
  await mathJax;
  await page.MathJax.startup.promise;
  await page.MathJax.typesetPromise([place]);
}

/** @type {(place: Element, output: import("./kernel.js").Output, kernel: import("./kernel.js").Kernel) => void} */
function showWidget(place, { widget, declared }, kernel) {
  const post = (/** @type {any} */ { buffers, ...data }) =>
    kernel.worker.postMessage({ widget, data, buffers });
  const model = kernel.models.get(widget) ?? new Model(declared.state, post);
  kernel.models.set(widget, model);
  if (declared.script === "panel") add(place, "p", "code-note", NOT_KEPT);
  const script = declared.script === "panel" ? panel : stepper;
  script.render({ model, el: add(place, "div", "own-widget") });
}

/** @type {(place: Element, name: string, content: BlobPart) => void} */
function offer(place, name, content) {
  const link = add(add(place, "p", ""), "a", "", `Download ${name}`);
  Object.assign(link, { href: URL.createObjectURL(new Blob([content])), download: name });
}

/** @type {(place: Element, output: import("./kernel.js").Output, kernel: import("./kernel.js").Kernel) => void} */
export function showOutput(place, output, kernel) {
  const last = place.lastElementChild;
  if (output.declared) showWidget(place, output, kernel);
  else if (output.saved) offer(place, output.saved, output.content);
  else if (output.traceback) add(place, "pre", "traceback", output.traceback).role = "alert";
  else if ("stream" in output && last?.matches(".stream")) last.append(output.stream);
  else if ("stream" in output) add(place, "pre", "stream", output.stream);
  else if (output["text/html"])
    add(place, "div", "drawn").innerHTML = DOMPurify.sanitize(output["text/html"]);
  else if (output["text/latex"])
    typeset(add(place, "div", "math", `\\(${output["text/latex"].replace(/^\$+|\$+$/g, "")}\\)`));
  else if (output["text/plain"]) add(place, "pre", "", output["text/plain"]);
  if (output.note) add(place, "p", "code-note", output.note);
}
