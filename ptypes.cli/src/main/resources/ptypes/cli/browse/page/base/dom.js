// Builds elements. A string only ever becomes a text node or an attribute's value, never markup.

const SVG = 'http://www.w3.org/2000/svg';

/** Control characters, those that reverse the direction of text, and halves of surrogate pairs. */
const DECEPTIVE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\p{Surrogate}]/gu;

/** Spells out what would be invisible, or would disguise the text around it. */
export function visible(text) {
  return String(text)
    .replaceAll('\r\n', '\n')
    .replace(DECEPTIVE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Makes an element. Attributes named `on…` are listeners, and `style` is an object. */
export function h(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS(SVG, tag), attributes, children);
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (name === 'style') {
      Object.entries(value).forEach(([property, to]) => element.style.setProperty(property, to));
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : visible(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

function nodes(children) {
  return children
    .flat(Infinity)
    .filter((child) => child != null && child !== false)
    .map((child) => (child instanceof Node ? child : visible(child)));
}

/** Replaces an element's content. The focus moves to what has the same `data-key` as before. */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.closest('[data-key]')?.dataset.key;
  element.replaceChildren(...nodes(children));
  if (focused && document.activeElement !== focused) {
    const heir = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
    (heir || element.closest('main'))?.focus({ preventScroll: true });
  }
}

/** Returns a function that calls `draw` only when its argument differs from the last. */
export function whenChanged(draw) {
  let last;
  return (data) => {
    const text = JSON.stringify(data);
    if (text !== last) {
      last = text;
      draw(data);
    }
  };
}

export function problem(error) {
  return h('p', { class: 'problem', role: 'alert' }, error.message);
}

export function setTitle(...parts) {
  document.title = parts.filter(Boolean).map(visible).join(' · ');
}

/** Makes a list of choices, whose `selectedIndex` tells which was made. */
export function select(attributes, labels, selected = 0) {
  const element = h(
    'select',
    attributes,
    labels.map((label) => h('option', {}, label)),
  );
  element.selectedIndex = Math.max(0, selected);
  return element;
}
