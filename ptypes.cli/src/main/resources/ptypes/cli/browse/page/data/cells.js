// Shows a value as the server describes it; see Cells.java.

import { h } from '../base/dom.js';
import { count } from '../base/format.js';
import { hrefOfObject, hrefOfPlace } from '../base/route.js';

/** The server leaves out a member that is null. */
export function cell(value = null, { multiline = false } = {}) {
  const text = (stored) => (multiline ? stored : stored.replace(/\r?\n/g, '↵'));
  if (value === null || value === '') {
    return h('span', { class: 'absent' }, value === null ? 'null' : 'empty');
  }
  if (typeof value === 'string') {
    return text(value);
  }
  if (value.reference) {
    const href = hrefOfObject(value.reference);
    return h(
      'a',
      { href, title: `${value.type} #${value.reference}`, 'data-key': href },
      text(value.text),
    );
  }
  if (value.members) {
    return h(
      'span',
      { class: 'members' },
      value.members.map((member) =>
        h('span', {}, h('small', {}, `${member.name} `), cell(member.value)),
      ),
    );
  }
  if (value.error) {
    return h(
      'span',
      { class: 'absent', title: value.error },
      multiline ? value.error : 'needs its plug-in',
    );
  }
  if (value.length) {
    const whole = count(value.length, 'character');
    const more = pill(multiline ? whole : 'more', value.place);
    return [
      text(value.text),
      '… ',
      (multiline || Boolean(value.place)) && h('span', { class: 'more', title: whole }, more),
    ];
  }
  return [
    pill(
      value.size == null ? value.type : count(value.size, value.unit ?? 'item'),
      value.size !== 0 && value.place,
    ),
    Boolean(value.text) && h('span', { class: 'preview' }, text(value.text)),
  ];
}

function pill(label, place) {
  const href = place && hrefOfPlace(place);
  return h(href ? 'a' : 'span', { class: 'pill', href, 'data-key': href }, label);
}

/** Returns the text of a cell that may be too narrow for it. */
export function hintFor(value) {
  const text = typeof value === 'string' ? value : value?.length && `${value.text}…`;
  return text?.length > 32 && text;
}

/** Returns the operator and the operand of a filter that keeps this value, if there is one. */
export function filterFor(value) {
  if (value === null) {
    return ['null', ''];
  }
  const operand =
    typeof value === 'string' ? value : (value.reference ?? value.size ?? value.members?.[0]?.name);
  return operand == null ? null : ['is', String(operand)];
}
