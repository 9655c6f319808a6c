// Everything is built from elements and text nodes, so no text can ever be taken for markup.

export const $ = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** Such as 2026-01-31 18:00:00, in UTC. */
export const stamp = seconds => new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');

const drawn = new Map();

/** Draws a part only if its data is new, so that nothing moves under the pointer for no reason. */
export function whenChanged(part, data, draw) {
  const text = JSON.stringify(data);
  if (drawn.get(part) !== text) {
    drawn.set(part, text);
    draw(data);
  }
}

export const all = selector => document.querySelectorAll(selector);

/** A part of the page is shown only if there is data for it. */
export function drawPart(id, data, draw) {
  $(id).hidden = !data;
  if (data) {
    draw(data);
  }
}

export function drawFacts(id, facts) {
  whenChanged(id, facts, () => $(id).replaceChildren(...facts.map(({ name, value }) =>
    element('div', {}, element('dt', {}, name), element('dd', {}, value)))));
}

/** Replaces a list of controls. The keyboard stays on the one with the same data-key. */
export function replaceKeepingFocus(parent, children) {
  const key = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  parent.replaceChildren(...children);
  [...parent.querySelectorAll('[data-key]')].find(child => child.dataset.key === key)?.focus({ preventScroll: true });
}

export function keyed(key, made) {
  made.dataset.key = key;
  return made;
}
