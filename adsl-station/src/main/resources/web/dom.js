// Everything is built from nodes and never from markup, so text from the air stays text.

export const byId = (id) => document.getElementById(id);

/** Leaves a text alone that has not changed, so that a screen reader does not repeat it. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function svg(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export const row = (tag, cells) => element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));

/** Fills a description list, leaving out what has no value. */
export function fillFacts(list, facts) {
  list.replaceChildren(...facts.filter(([, value]) => value).flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
}
