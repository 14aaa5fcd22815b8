// A phone's number pad has no minus sign, and on an iPhone no Enter. This row above it has both,
// and the e and the comma that a vector needs.

const KEYS = { "−": "-", "+": "+", e: "e", ",": ",", "/": "/", ":": ":", ε: "ε" };

/**
 * Ask for a number pad in each box that is for a number.
 * @param {Element} root
 */
export function markNumberBoxes(root) {
  for (const box of root.querySelectorAll("[data-numbers] input[type=text]:not([data-words])"))
    box.setAttribute("inputmode", wantsLetters ? "text" : "decimal");
}

let wantsLetters = false;
const focusedBox = () => /** @type {HTMLInputElement} */ (document.activeElement);

/** @param {string} text */
function type(text) {
  const box = focusedBox();
  box.setRangeText(text, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {Element} el */
function switchKeyboard(el) {
  const box = focusedBox();
  wantsLetters = !wantsLetters;
  markNumberBoxes(el);
  box.blur(); // A phone chooses its keyboard as a box takes the focus.
  box.focus();
}

function pressEnter() {
  focusedBox().dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
}

/** @type {(el: HTMLElement, signal: AbortSignal) => void} */
export function addKeypad(el, signal) {
  const row = Object.assign(document.createElement("div"), {
    className: "tmtp-keypad",
  });
  const typing = Object.entries(KEYS).map(([label, text]) => [label, () => type(text)]);
  const actions = {
    ...Object.fromEntries(typing),
    abc: () => switchKeyboard(el),
    Enter: pressEnter,
  };
  for (const [label, action] of Object.entries(actions)) {
    const key = Object.assign(document.createElement("button"), {
      textContent: label,
      tabIndex: -1,
    });
    row.appendChild(key).addEventListener("click", /** @type {() => void} */ (action));
  }
  row.addEventListener("mousedown", (event) => event.preventDefault()); // The box keeps the focus.

  function place() {
    const isWanted = el.contains(focusedBox()) && focusedBox().matches("[inputmode]");
    if (!isWanted || !visualViewport || !matchMedia("(pointer: coarse)").matches)
      return row.remove();
    row.style.top = `${visualViewport.offsetTop + visualViewport.height}px`;
    if (!row.isConnected) document.body.append(row);
  }

  el.addEventListener("focusin", place);
  el.addEventListener("focusout", () => setTimeout(place));
  for (const event of ["resize", "scroll"])
    visualViewport?.addEventListener(event, place, { signal });
  signal.addEventListener("abort", () => row.remove());
}
