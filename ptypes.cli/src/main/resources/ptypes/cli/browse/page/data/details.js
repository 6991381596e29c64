// One object with its fields and what refers to it, or a single value in full.

import { h } from '../base/dom.js';
import { count, pathOf } from '../base/format.js';
import { hrefOfPlace } from '../base/route.js';
import { cell } from './cells.js';

export function details({ members, value, object, referrers = [] }) {
  if (!members) {
    return h('section', { class: 'card whole' }, cell(value, { multiline: true }));
  }
  return [
    card('Fields', members.length ? members.map(fieldRow) : null),
    referrers.length > 0 &&
      card(
        'Referred to from',
        referrers.map((referrer) => referrerRow(referrer, object)),
      ),
  ];
}

function card(title, rows) {
  return h(
    'section',
    { class: 'card' },
    h('header', {}, h('h2', {}, title)),
    rows
      ? h('table', { class: 'fields' }, h('tbody', {}, rows))
      : h('p', { class: 'empty' }, 'None.'),
  );
}

function fieldRow({ name, type, value }) {
  return h(
    'tr',
    {},
    h('th', { scope: 'row' }, name),
    h('td', {}, cell(value, { multiline: true })),
    h('td', {}, h('code', {}, type)),
  );
}

function referrerRow({ place, column, count: rows }, object) {
  const href = hrefOfPlace(place, [[`${column}.is`, object.reference]]);
  return h(
    'tr',
    {},
    h('th', { scope: 'row' }, pathOf(place)),
    h(
      'td',
      {},
      h(
        rows === 0 ? 'span' : 'a',
        { class: 'pill', href: rows !== 0 && href, 'data-key': href },
        rows == null ? 'find the rows' : count(rows, 'row'),
      ),
    ),
    h('td', {}, h('code', {}, column)),
  );
}
