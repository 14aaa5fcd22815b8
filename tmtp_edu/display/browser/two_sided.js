// Browsers ignore "break-after: right", and few can repeat a heading. So the pages are broken here.
// Each gets its student's name, and each part of a booklet begins on a new sheet of paper.
const PAGE_HEIGHT = (242 / 25.4) * 96; // With a name, this fits the margins of both A4 and Letter.

// The same on the screen as on paper, so that the measurements hold.
const STYLE = `@page { margin: 12mm; } body { width: 180mm; font-size: 12px; }
  .tmtp-name { break-before: page; break-after: avoid; height: 6mm; overflow: hidden; }`;
const added = [];

function add(tag, properties) {
  added.push(Object.assign(document.createElement(tag), properties));
  return added.at(-1);
}

function breakPages() {
  if (added.length) return;
  document.head.append(add("style", { textContent: STYLE }));
  fitTables();
  const blocks = [...document.querySelector(".tmtp").children];
  const boxes = blocks.map((block) => block.getBoundingClientRect());
  const isTable = (block) => block.firstElementChild?.tagName === "TABLE";
  let pages = 1;
  let top = boxes[0].top;
  let name = "";
  blocks.forEach((block, k) => {
    name = block.dataset.running ?? name;
    if (block.className === "tmtp-page-break") {
      if (pages % 2) block.after(add("div", { className: "tmtp-page-break", textContent: "\u00a0" }));
      pages = 1;
      top = boxes[k + 1].top;
    } else if (boxes[k].bottom - top > PAGE_HEIGHT) {
      // A table stays with the line beneath it, and a heading with what it heads.
      let first = isTable(blocks[k - 1]) && !block.hasAttribute("role") && !isTable(block) ? k - 1 : k;
      if (blocks[first - 1].getAttribute("role") === "heading") first -= 1;
      blocks[first].before(add("div", { className: "tmtp-name", textContent: name }));
      pages += 1;
      top = boxes[first].top;
    }
  });
}

addEventListener("beforeprint", breakPages);
addEventListener("afterprint", () => {
  for (const element of added.splice(0)) element.remove();
});
