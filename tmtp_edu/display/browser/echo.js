// A warning that has appeared off the screen is repeated where the user is looking.

const MILLISECONDS = 8000;
const COVERED_PIXELS = 50; // by a page's own header

/** @param {Element} root */
export const warningsIn = (root) => [...root.querySelectorAll(".tmtp-warning")];

/** @param {Element} [warning] */
export function echo(warning) {
  if (!warning || !visualViewport) return;
  const { top, height } = warning.getBoundingClientRect();
  const below = top - visualViewport.offsetTop;
  const isInView = below > COVERED_PIXELS && below + Math.min(height, 60) < visualViewport.height;
  if (isInView || !height) return;
  float(warning.cloneNode(true)).setAttribute("aria-hidden", "true"); // The first has been spoken.
}

/** @type {(text: string, kind: "good" | "warning") => void} Say what the browser has done. */
export function announce(text, kind) {
  const note = Object.assign(document.createElement("div"), { className: `tmtp-said-${kind}` });
  note.textContent = text;
  float(note).setAttribute("role", "alert");
}

/** @param {Node} content */
function float(content) {
  const copy = Object.assign(document.createElement("div"), { className: "tmtp-echo" });
  copy.style.top = `${visualViewport?.offsetTop ?? 0}px`;
  copy.append(content);
  document.querySelector(".tmtp-echo")?.remove();
  document.body.append(copy);
  setTimeout(() => copy.remove(), MILLISECONDS);
  for (const event of ["pointerdown", "input"])
    addEventListener(event, () => copy.remove(), { once: true, capture: true });
  return copy;
}
