// After each burst of activity, ask Python to bring the notebook's still picture up to date.
// If it does not answer, the kernel has stopped or restarted, and the student must be told.
// Drawing that picture would delay the next click, so it waits for a pause, or for a sign of saving.
const SETTLE_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 1200;
const NO_ANSWER =
  "Python is not answering. If a cell is still running, wait for it. Otherwise the kernel has " +
  "stopped or restarted: run the cells again, with Run > Run All Cells.";

function watchKernel(model, el) {
  const notice = document.createElement("div");
  notice.className = "tmtp-no-answer";
  notice.setAttribute("role", "alert");
  el.prepend(notice);
  let settling, waiting;
  const warn = () => (notice.textContent = NO_ANSWER);

  function ask() {
    clearTimeout(settling);
    settling = undefined;
    waiting ??= setTimeout(warn, PATIENCE_MILLISECONDS);
    model.send({ still: true });
  }
  for (const type of ["click", "input", "keydown"]) {
    const settle = () => {
      clearTimeout(settling);
      settling = setTimeout(ask, SETTLE_MILLISECONDS);
    };
    el.addEventListener(type, settle, { capture: true });
  }
  const hurry = () => settling && ask();
  el.addEventListener("pointerleave", hurry);
  el.addEventListener("keydown", ({ key }) => ["Control", "Meta"].includes(key) && hurry(), { capture: true });
  model.on("msg:custom", () => {
    clearTimeout(waiting);
    waiting = undefined;
    notice.textContent = "";
  });
  // JupyterLab says so itself when it notices that the kernel is gone.
  model.on("comm_live_update", warn);
}
