// The tables and columns that SQL knows. Choosing one writes its name into the box.

import { ask } from '../base/api.js';
import { fill, h, problem, whenChanged } from '../base/dom.js';
import { icon } from '../base/icons.js';

/** `suggest` is given a first statement to try. */
export function tableList(insert, suggest) {
  const list = h('div', {}, h('p', { class: 'note' }, 'Starting the SQL engine…'));
  const draw = whenChanged((tables) => {
    fill(
      list,
      tables.map((table, i) =>
        h(
          'details',
          { open: i === 0 || tables.length <= 4 },
          h('summary', {}, icon('next'), h('span', {}, table.name)),
          h(
            'ul',
            {},
            table.columns.map((column) =>
              h(
                'li',
                {},
                h(
                  'button',
                  { title: `${column.name}: ${column.type}`, onclick: () => insert(column.sql) },
                  h('span', {}, column.name),
                  h('code', {}, column.type.toLowerCase()),
                ),
              ),
            ),
          ),
        ),
      ),
    );
    if (tables.length) {
      suggest(`SELECT * FROM ${tables[0].sql} LIMIT 100`);
    }
  });

  return {
    element: h('section', { class: 'tables', 'aria-label': 'Tables' }, h('h2', {}, 'Tables'), list),

    async load(signal) {
      try {
        draw((await ask('tables', [], signal)).tables);
      } catch (error) {
        signal.throwIfAborted();
        fill(list, problem(error));
      }
    },
  };
}
