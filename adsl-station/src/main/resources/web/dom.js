// Everything is built from nodes and never from markup, so text from the air stays text.
import { keyed, render } from './render.js';

export const byId = (id) => document.getElementById(id);

export const setText = (id, text) => render(byId(id), text);

/** An element that has nothing to say is hidden. */
export function showIfAny(id, ...children) {
  byId(id).hidden = !children.some(Boolean);
  render(byId(id), ...children);
}

export const classes = (...names) => names.filter(Boolean).join(' ');

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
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
  render(list, ...facts.filter(([, value]) => value).flatMap(([name, value]) => [keyed(name, element('dt', {}, name)), keyed(name, element('dd', {}, String(value)))]));
}
