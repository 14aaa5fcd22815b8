// @ts-nocheck
// After each burst of activity, ask Python to bring the notebook's still picture up to date.
// If it does not answer, the kernel has stopped or restarted, and the student must be told.
// Drawing that picture would delay the next click, so it waits for a pause, or for a sign of saving.
const SETTLE_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 1200;
const NO_ANSWER =
  "Python is not answering. If it is still working, wait, or stop it with Kernel > Interrupt Kernel. " +
  "Otherwise the kernel has stopped or restarted: run the cells again, with Run > Restart Kernel and Run All Cells.";
const NOT_RENEWED =
  "This page has been reloaded, so saving the notebook no longer saves what you do here. Work that is " +
  "kept in a file of its own is safe there, and running this cell again brings it into the notebook.";

// `lastSent` tells one of the widget's own messages from the next.
export function watchKernel(model, el, signal, lastSent = () => 0) {
  if (model.withoutKernel) return; // as on an exported page, and on the website
  const notice = document.createElement("div");
  notice.className = "tmtp-no-answer";
  notice.setAttribute("role", "alert");
  el.prepend(notice);
  let settling, waiting, heldSave, checking, oldPicture, pictured;
  const warn = () => conclude(NO_ANSWER);

  function conclude(text) {
    notice.textContent = text;
    clearTimeout(waiting);
    waiting = undefined;
    if (heldSave) document.body.dispatchEvent(new KeyboardEvent("keydown", heldSave));
    heldSave = undefined;
  }
  const picture = () => el.closest(".jp-OutputArea-child")?.nextElementSibling?.querySelector(".tmtp-still");
  // After a reload, JupyterLab has forgotten which output a new picture should replace.
  function checkPicture(before) {
    if (before && before === picture()) notice.textContent = NOT_RENEWED;
  }
  function ask() {
    clearTimeout(settling);
    settling = undefined;
    if (!waiting) oldPicture = picture();
    waiting ??= setTimeout(warn, PATIENCE_MILLISECONDS);
    pictured = lastSent();
    model.send({ still: true });
  }
  for (const type of ["click", "input", "keydown"]) {
    const settle = () => {
      clearTimeout(settling);
      settling = setTimeout(ask, SETTLE_MILLISECONDS);
    };
    el.addEventListener(type, settle, { capture: true });
  }
  el.addEventListener("pointerleave", () => settling && ask());
  el.addEventListener("focusout", ({ relatedTarget: next }) => settling && next && !el.contains(next) && ask());
  // Ctrl+S waits for the picture, which holds the moves. Other front ends drop a key that we send.
  const holdSave = (event) => {
    const isSave = event.isTrusted && (event.ctrlKey || event.metaKey) && event.key === "s";
    if (!isSave || !(settling || waiting) || !el.closest(".jp-NotebookPanel")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    heldSave = event;
    if (settling) ask();
  };
  window.addEventListener("keydown", holdSave, { capture: true, signal });
  model.on("msg:custom", ({ isRenewed }) => {
    if (isRenewed && pictured !== lastSent()) return ask(); // Typing was still on its way.
    conclude(notice.textContent === NOT_RENEWED ? NOT_RENEWED : "");
    clearTimeout(checking);
    if (isRenewed) checking = setTimeout(checkPicture, SETTLE_MILLISECONDS, oldPicture);
  });
  // JupyterLab says so itself when it notices that the kernel is gone.
  model.on("comm_live_update", warn);
}
