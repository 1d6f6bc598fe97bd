// Updates elements in place, so that a click, the focus and selected text all outlive an update.
// A view builds what it wants to show, and only the differences reach the page.

let pressed = null;
document.addEventListener('pointerdown', ({ target }) => { pressed = target; }, true);
['pointerup', 'pointercancel', 'contextmenu'].forEach((type) => document.addEventListener(type, () => { pressed = null; }, true));

/** An element with a key stays the same element wherever it moves. One with a listener needs a key, as it keeps its first listener. */
export function keyed(key, node) {
  node.dataset.key = key;
  return node;
}

/** Makes the parent's children look like these nodes and texts. Whatever is false or empty is left out. */
export function render(parent, ...children) {
  const wanted = children.filter(Boolean).map((child) => (child instanceof Node ? child : new Text(child)));
  const unused = byName([...parent.childNodes]);
  const nodes = [...byName(wanted)].map(([name, model]) => {
    const node = unused.get(name);
    unused.delete(name);
    return node ? patch(node, model) : model;
  });
  // A row must not slip away between the press and the release.
  if (parent.contains(pressed) && parent.firstElementChild?.dataset.key) return;
  unused.forEach((node) => node.remove());
  arrange(parent, nodes);
}

function byName(nodes) {
  const counts = new Map();
  return new Map(nodes.map((node) => {
    const kind = `${node.nodeName} ${node.dataset?.key ?? ''}`;
    counts.set(kind, 1 + (counts.get(kind) ?? 0));
    return [`${counts.get(kind)} ${kind}`, node];
  }));
}

function patch(node, model) {
  if (node.isEqualNode(model)) return node;
  if (node instanceof Text) return patchText(node, model.data);
  node.getAttributeNames().filter((name) => !model.hasAttribute(name)).forEach((name) => node.removeAttribute(name));
  for (const { name, value } of model.attributes) {
    // The page's security policy forbids setting a style as an attribute.
    if (name === 'style') node.style.cssText = value;
    else if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  render(node, ...model.childNodes);
  return node;
}

/** What is selected before or after the change stays selected. */
function patchText(node, text) {
  const old = node.data;
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  node.replaceData(head, old.length - head - tail, text.slice(head, text.length - tail));
  return node;
}

/** An element that is moved loses the focus and its selection, so the others move around it. */
function arrange(parent, nodes) {
  if (nodes.every((node, i) => parent.childNodes[i] === node)) return;
  const inUse = [document.activeElement, getSelection().anchorNode];
  const anchor = inUse.map((used) => nodes.findIndex((node) => node.contains(used))).find((i) => i >= 0) ?? nodes.length;
  for (let i = anchor - 1; i >= 0; i--) {
    const next = nodes[i + 1] ?? null;
    if (nodes[i].parentNode !== parent || nodes[i].nextSibling !== next) parent.insertBefore(nodes[i], next);
  }
  for (let i = anchor + 1; i < nodes.length; i++) {
    if (nodes[i - 1].nextSibling !== nodes[i]) nodes[i - 1].after(nodes[i]);
  }
}
