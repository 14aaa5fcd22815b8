// Changing the page in place keeps the focus, the caret and a drag that is under way.
// It also spares the browser from styling every cell again.
function patch(old, fresh, setValues) {
  if (old.nodeName !== fresh.nodeName || old.name !== fresh.name) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const value = fresh.value;
  if (old.open) fresh.open = true; // A legend that was unfolded stays so.
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const [olds, freshes] = [[...old.childNodes], [...fresh.childNodes]];
  freshes.forEach((node, k) => (olds[k] ? patch(olds[k], node, setValues) : old.append(node)));
  olds.slice(freshes.length).forEach((node) => node.remove());
  if (setValues && old.matches("[name]") && old.value !== value) old.value = value;
}
