// The filters of a collection. Each is a parameter of the URL, as in `city.is=Oslo`.

import { fill, h, select } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { go, href } from '../base/route.js';

const OPERATORS = new Map(
  Object.entries({
    is: '=',
    not: '≠',
    lt: '<',
    le: '≤',
    gt: '>',
    ge: '≥',
    starts: 'starts with',
    contains: 'contains',
    null: 'is null',
    notnull: 'is not null',
  }),
);

const takesOperand = (operator) => !operator.endsWith('null');

function wordsFor(operator, kind) {
  const isOfSize = kind === 'collection' && takesOperand(operator);
  return `${isOfSize ? 'size ' : ''}${OPERATORS.get(operator) ?? operator}`;
}

export function filtersOf(route) {
  return [...route.parameters].filter(([name]) => name.includes('.'));
}

/** Returns the URL of the first page with these filters. */
function hrefWithFilters(route, filters) {
  const others = [...route.parameters].filter(([name]) => !name.includes('.') && name !== 'skip');
  return href(route.key, [...filters, ...others]);
}

/** Adds filters, given as `[operator, operand]`. A column's bound replaces the one that it had. */
export function hrefFiltered(route, column, ...conditions) {
  const added = conditions.map(([operator, operand]) => [`${column}.${operator}`, operand]);
  const isReplaced = ([name, operand]) =>
    added.some(
      ([other, value]) => other === name && (value === operand || !/\.(not|contains)$/.test(name)),
    );
  return hrefWithFilters(route, [
    ...filtersOf(route).filter((filter) => !isReplaced(filter)),
    ...added,
  ]);
}

export function removeLastFilter(route) {
  go(hrefWithFilters(route, filtersOf(route).slice(0, -1)));
}

export function filterBar(currentRoute) {
  const slots = { column: h('span'), operator: h('span'), operand: h('span') };
  const chips = h('ul', { class: 'chips', 'aria-label': 'Filters' });
  const input = h('input', { 'aria-label': 'Value', spellcheck: 'false', autocomplete: 'off' });
  let columns = [];
  let examples = [];
  let column;
  let operator;
  let readOperand;

  function chooseColumn(index) {
    column = columns[index];
    fill(
      slots.operator,
      select(
        { 'aria-label': 'Test', onchange: (event) => chooseOperator(event.target.selectedIndex) },
        column.operators.map((name) => wordsFor(name, column.kind)),
      ),
    );
    chooseOperator(0);
  }

  function chooseOperator(index) {
    operator = column.operators[index];
    const choices = column.choices && select({ 'aria-label': 'Value' }, column.choices);
    const typed = () => (wantsId() ? input.value.replace('#', '') : input.value);
    readOperand = () => (choices ? column.choices[choices.selectedIndex] : typed());
    showExample();
    fill(slots.operand, takesOperand(operator) && (choices ?? input));
  }

  function wantsId() {
    return column.kind === 'reference' && operator !== 'contains';
  }

  function showExample() {
    const example = examples[columns.indexOf(column)];
    const showsNotation = column.kind === 'time' && typeof example === 'string';
    input.placeholder = wantsId()
      ? 'id of an object'
      : showsNotation
        ? `as in ${example}`
        : 'value';
  }

  function showColumn(index) {
    fill(
      slots.column,
      select(
        { 'aria-label': 'Column', onchange: (event) => chooseColumn(event.target.selectedIndex) },
        columns.map(({ name, twin }) => (twin ? `${twin} (key)` : name)),
        index,
      ),
    );
    chooseColumn(index);
  }

  function submit(event) {
    event.preventDefault();
    go(
      hrefFiltered(currentRoute(), column.name, [
        operator,
        takesOperand(operator) ? readOperand() : '',
      ]),
    );
    input.value = '';
  }

  const form = h(
    'form',
    { onsubmit: submit, 'aria-label': 'Add a filter' },
    Object.values(slots),
    h('button', {}, icon('filter'), 'Filter'),
  );

  return {
    element: h('div', { class: 'filters' }, form, chips),

    setColumns(all) {
      columns = all;
      form.hidden = !all.length;
      const likeliest =
        all.find(({ kind, name }) => kind === 'text' && name !== '(type)') ??
        all.find(({ kind }) => kind !== 'position');
      if (all.length) {
        showColumn(Math.max(0, all.indexOf(likeliest)));
      }
    },

    /** Starts a filter of this column, or of the one that is chosen. */
    focus(index) {
      if (index != null) {
        showColumn(index);
      }
      (slots.operand.firstChild ?? slots.operator.firstChild)?.focus();
    },

    /** The `objects` of a page name those that the filters give by their ids. */
    show(route, { objects = [], rows = [] } = {}) {
      examples = rows[0]?.cells ?? examples;
      if (column) {
        showExample();
      }
      const filters = filtersOf(route);
      fill(
        chips,
        filters.map((filter, i) =>
          chip(filter, columns, objects, hrefWithFilters(route, filters.toSpliced(i, 1))),
        ),
      );
    },
  };
}

function chip([parameter, operand], columns, objects, hrefWithout) {
  const dot = parameter.lastIndexOf('.');
  const [name, operator] = [parameter.slice(0, dot), parameter.slice(dot + 1)];
  const kind = columns.find((column) => column.name === name)?.kind;
  const object =
    kind === 'reference' &&
    operator !== 'contains' &&
    objects.find(({ reference }) => reference === operand);
  return h(
    'li',
    {},
    h(
      'span',
      {},
      `${name} ${wordsFor(operator, kind)} `,
      takesOperand(operator) && h('b', {}, object?.text || operand || '""'),
    ),
    h(
      'a',
      { href: hrefWithout, 'data-key': hrefWithout, 'aria-label': `Remove the filter of ${name}` },
      icon('close'),
    ),
  );
}
