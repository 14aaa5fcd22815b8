// Browsers ignore "break-after: right". So that each part of a booklet begins on a new sheet of
// paper, its pages are broken here, and a blank one is added where their number is odd.
const PAGE_HEIGHT = (248 / 25.4) * 96; // This fits inside the margins of both A4 and Letter.

// The same on the screen as on paper, so that the measurements hold.
const STYLE = "@page { margin: 12mm; } body { width: 180mm; font-size: 12px; }";
document.head.appendChild(document.createElement("style")).textContent = STYLE;
fitTables();

const blocks = [...document.querySelector(".tmtp").children];
const boxes = blocks.map((block) => block.getBoundingClientRect());
let pages = 1;
let top = boxes[0].top;
blocks.forEach((block, k) => {
  if (block.className === "tmtp-page-break") {
    if (pages % 2) block.insertAdjacentHTML("afterend", '<div class="tmtp-page-break">&nbsp;</div>');
    [pages, top] = [1, boxes[k + 1].top];
  } else if (boxes[k].bottom - top > PAGE_HEIGHT) {
    // A table stays with the line beneath it, and a heading with what it heads.
    let first = blocks[k - 1].matches(":has(> table)") && !block.matches("[role], :has(> table)") ? k - 1 : k;
    if (blocks[first - 1].getAttribute("role") === "heading") first -= 1;
    blocks[first].style.breakBefore = "page";
    [pages, top] = [pages + 1, boxes[first].top];
  }
});
