// The small picture above a column. Each bar is a link to its rows.

import { h } from '../base/dom.js';
import { brief, count, percent } from '../base/format.js';
import { hrefFiltered } from './filters.js';

export function describeSample({ sample, rows }, isFiltered) {
  const noun = isFiltered ? 'matching row' : 'row';
  return {
    all: rows > 0 && `Summaries of ${rows > 1 ? 'all ' : ''}${count(rows, noun)}`,
    spread: `Summaries from a sample of ${count(rows, noun)}`,
    first: `Summaries from a sample: the first ${count(rows, noun)}`,
  }[sample];
}

export function profileOf(profile, kind, rows, route) {
  const { name, nulls, distinct, histogram, common } = profile;
  if (!histogram && !common) {
    return null;
  }
  const link = (...conditions) => hrefFiltered(route, name, ...conditions);
  const worded = (text) => (kind === 'collection' ? count(Number(text), 'item') : text);
  const missing =
    nulls > 0 && h('a', { href: link(['null', '']) }, `${percent(nulls / rows)} null`);
  if (histogram) {
    const [least, greatest] = ends(histogram);
    return h(
      'div',
      { class: 'profile' },
      bars(histogram, link),
      h(
        'footer',
        {},
        h('span', {}, least),
        missing,
        h('span', {}, kind === 'collection' ? worded(histogram.max) : greatest),
      ),
    );
  }
  const allDiffer = distinct > common.length && common[0].count === 1;
  return h(
    'div',
    { class: 'profile' },
    allDiffer
      ? h('p', {}, 'all different')
      : h(
          'div',
          { class: 'common' },
          common.map((value) => share({ ...value, text: worded(value.text) }, rows, link)),
        ),
    h('footer', {}, h('span', {}, distinct > 0 && `${count(distinct)} distinct`), missing),
  );
}

function bars({ counts, edges }, link) {
  const tallest = Math.max(...counts);
  return h(
    'div',
    { class: 'bars' },
    counts.map((rows, i) => {
      // The outer bins are open, since the sample may have missed the extremes.
      const [from, to] = [edges[i - 1], edges[i]];
      const range = [from && `from ${from}`, to && `below ${to}`].filter(Boolean).join(', ');
      const label = `${range}: ${count(rows, 'row')} of the sample`;
      return h('a', {
        href: link(
          ...[
            ['ge', from],
            ['lt', to],
          ].filter(([, edge]) => edge),
        ),
        title: label,
        'aria-label': label,
        style: { '--height': rows ? `max(2px, ${(100 * rows) / tallest}%)` : '0px' },
      });
    }),
  );
}

/** Shortens the least and the greatest value to what tells them apart. */
function ends({ min, max }) {
  if (Number.isFinite(Number(min))) {
    const short = [min, max].map((end) => brief(Number(end)));
    return short[0] === short[1] ? [min, max] : short;
  }
  const [[firstDay, firstTime], [lastDay, lastTime]] = [min, max].map((end) =>
    end.split(/(?<=\d)T/),
  );
  return firstDay === lastDay && firstTime
    ? [firstTime.slice(0, 8), lastTime.slice(0, 8)]
    : [firstDay, lastDay];
}

function share({ text, operand, count: times }, rows, link) {
  return h(
    operand == null ? 'span' : 'a',
    {
      href: operand != null && link(['is', operand]),
      title: `${text}: ${count(times, 'row')} of the sample`,
      style: { '--width': `${(100 * times) / rows}%` },
    },
    h('span', {}, text || '""'),
    h('small', {}, percent(times / rows)),
  );
}
