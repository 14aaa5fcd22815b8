// @ts-nocheck
// The keys that a widget uses.
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// On a cell that can be chosen: the arrow keys move, and Enter or Space clicks.
export function gridKey(event) {
  const { target, key } = event;
  // At a new stage no cell has the focus yet, and the arrows set out from the first.
  const cell = target.matches("[data-stage]") ? target.querySelector("td[data-action]") : target;
  if (!cell?.matches("td[data-action]") || !isOurs(event)) return;
  if (key in ARROWS) (neighbour(cell, ARROWS[key]) ?? cell).focus();
  else if (key === "Enter" || key === " ") target.click();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function neighbour(cell, [down, right]) {
  const rows = cell.closest("table").rows;
  do cell = rows[cell.parentNode.rowIndex + down]?.cells[cell.cellIndex + right];
  while (cell && !cell.dataset.action);
  return cell;
}

export function isOurs({ target, key, ctrlKey, metaKey, altKey, shiftKey }) {
  const isBox = target.matches("input[type=text], textarea");
  if (ctrlKey || metaKey) return isBox && /^([acvxyz]|Arrow.*|Home|End|Backspace|Delete)$/i.test(key);
  if (isBox) return !/^(F\d+|Escape)$/.test(key);
  // A number typed just before its box appears would be a command: 0 0 restarts the kernel.
  if (key.length === 1 && target.closest("[data-enter]")) return true;
  if (key === "Escape") return Boolean(target.closest(".tmtp-picture"));
  return !altKey && !shiftKey && /^(Arrow.*|Home|End|Page.*|Enter| )$/.test(key);
}

// JupyterLab gets every key but ours. It looks for this attribute after the window has seen the key.
export function shareKeys(el, signal) {
  const share = (event) =>
    el.contains(event.target) && event.target.toggleAttribute("data-lm-suppress-shortcuts", isOurs(event));
  window.addEventListener("keydown", share, { capture: true, signal });
}
