// The stepper of an exported page, whose frames and answers were all drawn beforehand.
import { Model } from "./model.js";
import { render } from "./stepper.js";

/**
 * @param {{ caption: string, picture: string, tableau: string }[]} frames
 * @param {Record<string, Record<string, string>>} answers By tableau, and then by question.
 * @param {string} unanswered
 */
export function show(frames, answers, unanswered) {
  const first = { ...frames[0], count: frames.length, step: 0, question: "", explanation: "" };
  const model = new Model(first, () => {
    const frame = frames[model.get("step")];
    const question = model.get("question");
    const explanation = question && (answers[frame.tableau]?.[question] ?? unanswered);
    model.receive({ method: "update", state: { ...frame, explanation } });
  });
  render({ model, el: document.getElementById("stepper") });
}
