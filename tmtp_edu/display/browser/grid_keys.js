// Moving about a tableau by keyboard. Each widget's script begins with this file.
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// On a cell that can be chosen: the arrow keys move, and Enter or Space clicks.
function gridKey(event) {
  const { target, key } = event;
  if (!target.matches("td[data-action]")) return;
  if (key === "Enter" || key === " ") target.click();
  else if (key in ARROWS) neighbour(target, ARROWS[key])?.focus();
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

// JupyterLab takes the keys of any focused element that does not itself opt out.
function keepKeys(element) {
  for (const node of element.querySelectorAll("button, input, select, summary, [data-action]")) {
    node.dataset.lmSuppressShortcuts = "true";
  }
}
