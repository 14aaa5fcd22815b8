// The stepper of an exported page, whose frames and answers were all drawn beforehand.
import { Model } from "./model.js";
import { render } from "./stepper.js";

/**
 * @param {{ caption: string, pictures: Record<string, string>, tableau: string }[]} frames
 * @param {Record<string, Record<string, string>>} answers By tableau, and then by question.
 * @param {string} unanswered
 * @param {{ forms: Record<string, string>, delta: string }} choice Of how Δ is written.
 */
export function show(frames, answers, unanswered, choice) {
  const model = new Model({ ...choice, count: frames.length, step: 0, question: "" }, draw);
  function draw() {
    const frame = frames[model.get("step")];
    const question = model.get("question");
    const explanation = question && (answers[frame.tableau]?.[question] ?? unanswered);
    const picture = frame.pictures[model.get("delta")];
    model.receive({ method: "update", state: { caption: frame.caption, picture, explanation } });
  }
  draw();
  render({ model, el: document.getElementById("stepper") });
}
