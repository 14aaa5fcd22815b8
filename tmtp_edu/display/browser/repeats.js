// A second tap or Enter often arrives after the reply, when something else may lie under it.

// For so long after a press, the same one is an accident. A press that finds something else in the
// same place is one for longer, and neither can follow from a reply that has only just appeared.
const SAME_MILLISECONDS = 600;
const OTHER_MILLISECONDS = 1200;
const READING_MILLISECONDS = 250;
const NEAR_PIXELS = 24;

/** @typedef {{ key?: string, action?: string, x: number, y: number, time: number, reply: number }} Press */

/** @type {Press} */
const NONE = { x: Number.NaN, y: Number.NaN, time: 0, reply: 0 };

/**
 * Stop such presses before the widget sees them.
 * @param {HTMLElement} el
 * @returns {(show: () => void) => () => void} A wrapper for the code that shows a reply.
 */
export function dropRepeats(el) {
  let last = NONE; // the latest press, unless the user has done something else since
  let isShowing = false;
  let topAtReply = 0;
  const first = { capture: true };

  /** @param {Event} event */
  function drop(event) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  function forget() {
    last = NONE;
  }

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const { key } = event;
    const target = /** @type {Element} */ (event.target);
    const makesMove = { Enter: "[data-enter] input, td, .primary", " ": "td, .primary" }[key];
    const isHeld = event.repeat && target.matches("button") && makesMove;
    if (isHeld || (key === last.key && makesMove && target.matches(makesMove))) drop(event);
    last = { ...NONE, key };
  }

  /** @param {MouseEvent} event */
  function onClick(event) {
    if (!event.detail) return; // It came from a key.
    const target = /** @type {Element} */ (event.target).closest("[data-action], input");
    const action = target?.getAttribute("data-action") ?? undefined;
    const press = { x: event.clientX, y: event.clientY, time: event.timeStamp };
    const isNear = Math.hypot(press.x - last.x, press.y - last.y) < NEAR_PIXELS;
    const isSame = action === last.action;
    const patience = isSame || !action ? SAME_MILLISECONDS : OTHER_MILLISECONDS;
    const isSoon = press.time < Math.max(last.time + patience, last.reply + READING_MILLISECONDS);
    const mayRepeat = isSame && target?.matches(".repeats");
    // If the page has been scrolled since the reply, the same spot of the screen is a new aim.
    const isScrolled = Math.abs(el.getBoundingClientRect().top - topAtReply) > NEAR_PIXELS;
    const isAgain = isSame || (isNear && !(last.reply && isScrolled));
    if (last.action && isAgain && isSoon && !mayRepeat) drop(event);
    else last = { ...press, action, reply: 0 };
  }

  el.addEventListener("keydown", onKey, first);
  el.addEventListener("click", onClick, first);
  el.addEventListener("input", forget, first);
  el.addEventListener("focusin", () => !isShowing && last.key && forget(), first);
  // A press on a box or on nothing would otherwise take the focus from where the new stage put it.
  el.addEventListener(
    "mousedown",
    (event) => event.detail > 1 && last.action && event.preventDefault(),
    first,
  );
  return (show) => () => {
    isShowing = true;
    show();
    isShowing = false;
    topAtReply = el.getBoundingClientRect().top;
    last = { ...last, reply: last.reply || performance.now() };
  };
}
