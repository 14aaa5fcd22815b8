// Changing the page in place keeps the focus, the caret and a drag that is under way.
// It also spares the browser from styling every cell again.

/**
 * Make `old` like `fresh`. What has been typed in a box is left to the caller.
 * @param {ChildNode} old
 * @param {ChildNode} fresh
 */
export function patch(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeName !== fresh.nodeName) old.replaceWith(fresh);
    else if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (old.nodeName !== fresh.nodeName || old.getAttribute("name") !== fresh.getAttribute("name")) {
    old.replaceWith(fresh);
    return;
  }
  if (old.hasAttribute("open")) fresh.setAttribute("open", ""); // A legend that was unfolded stays so.
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const olds = [...old.childNodes];
  const freshes = [...fresh.childNodes];
  for (const [k, node] of freshes.entries()) {
    if (olds[k]) patch(olds[k], node);
    else old.append(node);
  }
  for (const node of olds.slice(freshes.length)) node.remove();
}
