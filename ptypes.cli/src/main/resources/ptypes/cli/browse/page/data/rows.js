// The table of a collection: headings that sort, a summary of each column, and a page of rows.

import { h } from '../base/dom.js';
import { count } from '../base/format.js';
import { keyboardTable } from '../base/grid-keys.js';
import { icon } from '../base/icons.js';
import { hrefOfPlace, hrefWith } from '../base/route.js';
import { cell, hintFor } from './cells.js';
import { skipOf } from './pager.js';
import { profileOf } from './profile.js';

export function rowTable() {
  const table = keyboardTable('Rows');
  const [names, profiles, body] = [h('tr'), h('tr', { class: 'profiles' }), h('tbody')];
  table.element.append(h('thead', {}, names, profiles), body);
  let shown = { rows: [] };
  let lastProfiles;

  return {
    element: table.element,
    focus: table.focus,

    showRows(route, { columns, rows }) {
      const isSameView = shown.query === route.parameters.toString();
      if (
        isSameView &&
        JSON.stringify([columns, rows]) === JSON.stringify([shown.columns, shown.rows])
      ) {
        return;
      }
      const before =
        isSameView && new Map(shown.rows.map((row) => [JSON.stringify(row.place), row]));
      shown = { columns, rows, query: route.parameters.toString() };
      table.fill(
        names,
        !hasPositions(columns) && h('th', { class: 'gutter', 'aria-label': 'Row' }),
        columns.map((column) => heading(column, route)),
      );
      if (profiles.cells.length !== names.cells.length) {
        lastProfiles = null;
        table.fill(
          profiles,
          h('td', { class: 'gutter' }),
          besideGutter(columns, ({ kind }) => h('td', { class: kind })),
        );
      }
      table.fill(
        body,
        rows.map((row, i) => line(row, skipOf(route) + i + 1, columns, before)),
      );
    },

    /** Without an answer, greys out the summaries that are shown. */
    showProfiles(route, answer) {
      profiles.classList.toggle('outdated', !answer);
      const text = JSON.stringify([route.parameters.toString(), answer]);
      if (answer && text !== lastProfiles) {
        lastProfiles = text;
        const byName = new Map(answer.columns.map((profile) => [profile.name, profile]));
        table.fill(
          profiles,
          h('td', { class: 'gutter' }, answer.sample !== 'all' && h('small', {}, 'sample')),
          besideGutter(shown.columns, ({ name, kind }) =>
            h('td', { class: kind }, profileOf(byName.get(name) ?? {}, kind, answer.rows, route)),
          ),
        );
      }
    },

    /** Returns the index of the focused column and, in a row, the value there. */
    focused() {
      const focused = document.activeElement.closest('td, th');
      const index = table.element.contains(focused)
        ? focused.cellIndex - (hasPositions(shown.columns) ? 0 : 1)
        : -1;
      if (index < 0) {
        return {};
      }
      const row = body.contains(focused)
        ? shown.rows[focused.parentElement.sectionRowIndex]
        : undefined;
      return { index, column: shown.columns[index], value: row?.cells[index] };
    },
  };
}

/** The gutter has the positions of a list's elements, and otherwise just counts the rows. */
function hasPositions(columns) {
  return columns[0]?.kind === 'position';
}

function besideGutter(columns, cellOf) {
  return columns.map((column, i) => column.kind !== 'position' && cellOf(column, i));
}

function heading({ name, twin, type, kind, indexed }, route) {
  const order = ['asc', 'desc'].find((direction) => route.parameters.get(direction) === name);
  const href = hrefWith(route, {
    asc: order ? null : name,
    desc: order === 'asc' ? name : null,
    skip: null,
  });
  return h(
    'th',
    {
      class: kind === 'position' ? 'gutter number' : kind,
      scope: 'col',
      'aria-sort': order && `${order}ending`,
    },
    h(
      'a',
      { href, title: `${name}: ${type}${indexed ? ', indexed' : ''}` },
      h(
        'span',
        { class: 'name' },
        h('span', {}, twin ?? name),
        order && icon(order === 'asc' ? 'up' : 'down'),
      ),
      h('code', {}, h('span', {}, twin ? `${type}, key` : type), indexed && icon('index')),
    ),
  );
}

/** What differs from `before`, the rows that the last commit had, is marked. */
function line({ place, cells }, number, columns, before) {
  const earlier = before && place && before.get(JSON.stringify(place));
  const isChanged = (i) =>
    before && place && JSON.stringify(earlier?.cells[i]) !== JSON.stringify(cells[i]);
  const label = count(hasPositions(columns) ? Number(cells[0]) : number);
  return h(
    'tr',
    {},
    h(
      'th',
      { class: 'gutter', scope: 'row' },
      place ? h('a', { href: hrefOfPlace(place), title: 'Open this row' }, label) : label,
    ),
    besideGutter(columns, ({ kind }, i) =>
      h(
        'td',
        { class: isChanged(i) ? `${kind} changed` : kind, title: hintFor(cells[i]) },
        cell(cells[i]),
      ),
    ),
  );
}
