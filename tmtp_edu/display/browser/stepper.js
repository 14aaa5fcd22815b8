// @ts-nocheck
// The stepper's controls. The widget and the exported page each supply the `model`:
// it has `count` and `forms`, and sends `caption` and `picture` when `step` or `delta` changes, and
// `explanation` when `question` does.
import { gridKey, isOurs, shareKeys } from "./grid_keys.js";
import { watchKernel } from "./liveness.js";
import { patch } from "./patch.js";

const PLAY_MILLISECONDS = 1800;

export function render({ model, el }) {
  el.innerHTML = `
    <div class="tmtp-widget">
      <div class="tmtp-controls" role="group" aria-label="Steps">
        <button type="button" class="back">Back</button>
        <button type="button" class="forward primary">Forward</button>
        <button type="button" class="play">Play</button>
        <input type="range" min="0" aria-label="Half-step">
        <span class="count"></span>
        <label>Δ as <select></select></label>
      </div>
      <div class="tmtp-caption" aria-live="polite"></div>
      <div class="tmtp-picture"></div>
      <div class="tmtp-explanation" aria-live="polite"></div>
    </div>`;
  const find = (selector) => el.querySelector(selector);
  const slider = find("input");
  const forms = find("select");
  const last = model.get("count") - 1;
  let timer = null;

  function go(step) {
    model.set("question", "");
    model.set("step", Math.max(0, Math.min(last, step)));
    model.save_changes();
  }
  function stop() {
    clearInterval(timer);
    timer = null;
    find(".play").textContent = "Play";
  }
  function play() {
    go(model.get("step") === last ? 0 : model.get("step") + 1);
    if (model.get("step") === last) return;
    find(".play").textContent = "Pause";
    timer = setInterval(() => go(model.get("step") + 1), PLAY_MILLISECONDS);
  }
  function move(by) {
    stop();
    go(model.get("step") + by);
  }
  function showStep() {
    const step = model.get("step");
    slider.value = step;
    find(".count").textContent = `${step + 1} of ${last + 1}`;
    forms.value = model.get("delta");
    find(".tmtp-widget").dataset.delta = model.get("delta");
    // A disabled button would drop the keyboard's focus.
    find(".back").setAttribute("aria-disabled", step === 0);
    find(".forward").setAttribute("aria-disabled", step === last);
    if (step === last) stop();
  }
  function ask(question) {
    stop();
    model.set("question", question === model.get("question") ? "" : question);
    model.save_changes();
  }
  function show(part) {
    const place = find(`.tmtp-${part}`);
    const fresh = place.cloneNode();
    fresh.innerHTML = model.get(part);
    patch(place, fresh);
    showStep(); // Only now, so that the browser draws once for each click.
  }
  function showExplanation() {
    show("explanation");
    for (const cell of el.querySelectorAll("td[data-action]")) {
      cell.setAttribute("aria-expanded", cell.dataset.action === model.get("question"));
    }
    // Its first lines come into view, while the tableau stays as far in view as it can.
    find(".tmtp-explanation [role=heading]")?.scrollIntoView({ block: "nearest" });
  }

  const shown = new AbortController();
  shareKeys(el, shown.signal);
  watchKernel(model, el, shown.signal);
  slider.max = last;
  slider.oninput = () => move(Number(slider.value) - model.get("step"));
  for (const [form, words] of Object.entries(model.get("forms"))) forms.add(new Option(words, form));
  if (!forms.length) forms.parentElement.remove();
  forms.onchange = () => {
    model.set("delta", forms.value);
    model.save_changes();
  };
  find(".back").onclick = () => move(-1);
  find(".forward").onclick = () => move(1);
  find(".play").onclick = () => (timer ? stop() : play());
  find(".tmtp-controls").onkeydown = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by && isOurs(event) && event.target.matches("button")) move(by);
  };
  find(".tmtp-picture").onclick = ({ target }) => {
    const cell = target.closest("td[data-action]");
    if (cell) ask(cell.dataset.action);
  };
  find(".tmtp-picture").onkeydown = (event) => (event.key === "Escape" ? ask("") : gridKey(event));
  model.on("change:delta", showStep);
  model.on("change:explanation", showExplanation);
  for (const part of ["caption", "picture"]) {
    model.on(`change:${part}`, () => show(part));
    show(part);
  }
  show("explanation");
  shown.signal.onabort = stop;
  return () => shown.abort();
}
