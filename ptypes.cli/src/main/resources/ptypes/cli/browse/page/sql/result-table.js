import { h } from '../base/dom.js';
import { count } from '../base/format.js';
import { keyboardTable } from '../base/grid-keys.js';
import { cell, hintFor } from '../data/cells.js';

export function resultTable() {
  const table = keyboardTable('Result');
  return {
    element: h('div', { class: 'scroller', tabindex: -1 }, table.element),
    focus: table.focus,

    show({ columns, rows }) {
      table.fill(
        table.element,
        h(
          'thead',
          {},
          h(
            'tr',
            {},
            h('th', { class: 'gutter', 'aria-label': 'Row' }),
            columns.map(({ name, type, kind }) =>
              h(
                'th',
                { class: kind, scope: 'col' },
                h(
                  'div',
                  {},
                  h('span', { class: 'name' }, h('span', {}, name)),
                  h('code', {}, type.toLowerCase()),
                ),
              ),
            ),
          ),
        ),
        h(
          'tbody',
          {},
          rows.map((row, number) =>
            h(
              'tr',
              {},
              h('th', { class: 'gutter', scope: 'row' }, count(number + 1)),
              row.map((value, i) =>
                h('td', { class: columns[i].kind, title: hintFor(value) }, cell(value)),
              ),
            ),
          ),
        ),
      );
    },
  };
}
