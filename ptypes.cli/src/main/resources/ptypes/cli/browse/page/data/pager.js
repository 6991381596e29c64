import { fill, h, select } from '../base/dom.js';
import { count } from '../base/format.js';
import { icon } from '../base/icons.js';
import { go, hrefWith } from '../base/route.js';

const DEFAULT_SIZE = 50;
const SIZES = [25, DEFAULT_SIZE, 100, 500];

export function pager() {
  const range = h('span', { class: 'range', role: 'status' });
  const jump = h('input', {
    'aria-label': 'Go to row',
    placeholder: 'Go to row',
    inputmode: 'numeric',
  });
  const sizes = select(
    { 'aria-label': 'Rows on a page', onchange: resize },
    SIZES.map((size) => `${size} a page`),
  );
  const steps = h('nav', { 'aria-label': 'Pages' });
  let page = { targets: {} };

  const hrefOfRow = (skip) => hrefWith(page.route, { skip: skip || null });
  const turn = (name) => () => page.targets[name] != null && go(hrefOfRow(page.targets[name]));

  function resize() {
    const size = SIZES[sizes.selectedIndex];
    go(hrefWith(page.route, { size: size === DEFAULT_SIZE ? null : size }));
  }

  function goToRow(event) {
    event.preventDefault();
    const row = Number(jump.value.replace(/[,_\s]/g, ''));
    if (Number.isSafeInteger(row) && row > 0) {
      go(hrefOfRow(Math.max(0, Math.min(row, page.total ?? row) - 1)));
      jump.value = '';
    }
  }

  return {
    element: h(
      'div',
      { class: 'pager' },
      range,
      h('form', { onsubmit: goToRow }, jump),
      sizes,
      steps,
    ),
    commands: { P: turn('first'), p: turn('previous'), n: turn('next'), N: turn('last') },

    /** `total` is null while the rows are being counted. */
    show(route, { shown, more, total, counting }) {
      const skip = skipOf(route);
      const size = Number(route.parameters.get('size')) || DEFAULT_SIZE;
      const last = total == null ? null : Math.max(0, Math.ceil(total / size) - 1) * size;
      const targets = {
        first: skip > 0 ? 0 : null,
        previous: skip > 0 ? Math.min(Math.max(0, skip - size), last ?? skip) : null,
        next: more ? skip + size : null,
        last: more ? last : null,
      };
      page = { route, total, targets };
      sizes.selectedIndex = SIZES.indexOf(size);
      const text = [
        shown > 0 && `${count(skip + 1)}–${count(skip + shown)}`,
        total == null ? counting && 'counting…' : count(total, shown ? '' : 'row'),
      ]
        .filter(Boolean)
        .join(total == null ? ', ' : ' of ');
      // A screen reader announces each change.
      if (text !== range.textContent) {
        fill(range, text);
      }
      fill(
        steps,
        Object.entries(targets).map(([name, target]) =>
          h(
            'button',
            {
              class: 'quiet',
              'data-key': name,
              'aria-label': `${name} page`,
              'aria-disabled': String(target == null),
              title: `${name} page`,
              onclick: turn(name),
            },
            icon(name),
          ),
        ),
      );
    },
  };
}

export function skipOf(route) {
  return Number(route.parameters.get('skip')) || 0;
}
