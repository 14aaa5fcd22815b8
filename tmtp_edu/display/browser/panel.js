// Shows the HTML that Python draws, and sends back what the user does.
// data-action: sent on a click. data-live: sent on each edit. data-enter: sent on Enter in a field.
const MAX_UPLOAD_BYTES = 64 * 2 ** 20;

function render({ model, el }) {
  const root = el.appendChild(document.createElement("div"));
  let sent = 0; // the stamp of the latest message
  let unsent = false; // the user has typed since then
  let waiting = false; // an edit is held back until Python has answered the one before

  function send(action, buffers = []) {
    const fields = Object.fromEntries([...el.querySelectorAll("[name]")].map((f) => [f.name, f.value]));
    sent = Math.max(Date.now(), sent + 1);
    unsent = waiting = false;
    model.send({ action, fields, stamp: sent }, undefined, buffers);
  }
  const answered = () => model.get("view").stamp >= sent;

  function show() {
    const { html, error, stamp } = model.get("view");
    if (stamp === 0) sent = 0;
    const fresh = document.createElement("div");
    fresh.className = "tmtp-widget";
    fresh.tabIndex = -1;
    fresh.innerHTML = `<div role="alert">${error}</div>${html}`;
    const hadFocus = root.contains(document.activeElement);
    const before = root.querySelector("[data-stage]")?.dataset.stage;
    patch(root, fresh, answered() && !unsent);
    const stage = root.querySelector("[data-stage]");
    if (hadFocus && stage && stage.dataset.stage !== before) focusNext(stage.dataset.focus);
    else if (hadFocus && answered() && !unsent) select(stage?.dataset.rejected);
    if (waiting && answered()) send("edit");
  }
  // A new stage takes the focus to where its move is made, unless it is on a cell that still works.
  function focusNext(selector) {
    if (document.activeElement.matches("td[data-action]") && selector.startsWith("td")) return;
    (root.querySelector(selector) ?? root.querySelector("input") ?? root).focus({ preventScroll: true });
  }

  // So that typing replaces a rejected entry, and does not add to it.
  function select(name) {
    const field = [...root.querySelectorAll("input[name]")].find((field) => field.name === name);
    field?.focus({ preventScroll: true });
    field?.select();
  }

  el.addEventListener("click", (event) => {
    const target = event.target.closest("[data-action]");
    if (target?.dataset.action === "pick-file") root.querySelector("input[type=file]").click();
    else if (target) send(target.dataset.action);
  });
  el.addEventListener("input", async ({ target }) => {
    if (target.type === "file") {
      const [file] = target.files;
      if (!file) return;
      if (file.size > MAX_UPLOAD_BYTES) send(`too-large ${file.size}`);
      else send("upload", [await file.arrayBuffer()]);
      target.value = "";
      return;
    }
    unsent = true;
    if (!target.matches("[data-live]")) return;
    if (answered()) send("edit");
    else waiting = true;
  });
  el.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!event.target.matches("td [data-live]") || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    send(`paste ${event.target.name}`, [new TextEncoder().encode(text).buffer]);
  });
  el.addEventListener("keydown", (event) => {
    const { target, key } = event;
    const enter = target.matches("input") && target.closest("[data-enter]");
    if (key !== "Enter" || !enter) return gridKey(event);
    send(enter.dataset.enter);
    target.select(); // A quick typist does not wait for the answer.
    event.preventDefault();
    event.stopPropagation();
  });
  const shown = new AbortController();
  shareKeys(el, shown.signal);
  watchKernel(model, el, shown.signal);
  model.on("change:view", show);
  show();
  return () => shown.abort();
}

export default { render };
