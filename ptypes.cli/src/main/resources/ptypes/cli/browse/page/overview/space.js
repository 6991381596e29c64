// Where the space goes. Finding out walks the whole store, so a large one waits to be asked, and
// only a quick walk follows commits.

import { ask } from '../base/api.js';
import { chart, SERIES } from '../base/chart.js';
import { fill, h, problem, visible } from '../base/dom.js';
import { bytes, count, percent } from '../base/format.js';
import { colour } from '../base/theme.js';

const LARGE_BYTES = 256 * 1024 * 1024;
const QUICK_MILLIS = 300;

// These outlive the view, so that coming back to it does not walk a large store again.
let measured;
let walk;

async function walkStore() {
  try {
    measured = await ask('usage');
  } finally {
    walk = null;
  }
}

export function space() {
  const ring = chart('The share of each type in the space; the table beside it has the figures');
  const total = h('div', { class: 'total' });
  const legend = h('div', { class: 'listing' });
  const note = h('span', { class: 'note' });
  const body = h(
    'div',
    { class: 'space', hidden: true },
    h('div', { class: 'ring' }, ring.element, total),
    legend,
  );
  const status = h('div');
  let latestCommit;
  let busy = false;
  let drawn;
  let disposed = false;

  const isDue = () =>
    !measured || (measured.millis < QUICK_MILLIS && measured.commits < latestCommit);

  async function measure() {
    busy = true;
    if (!measured) {
      fill(status, h('p', { class: 'empty' }, 'Measuring…'));
    } else if (measured.millis >= QUICK_MILLIS) {
      fill(note, 'Measuring…');
    }
    try {
      do {
        await (walk ??= walkStore());
        draw();
      } while (isDue() && !disposed);
    } catch (error) {
      fill(status, problem(error));
    }
    busy = false;
  }

  function draw() {
    fill(status);
    fill(
      note,
      measured.commits < latestCommit &&
        measured.millis >= QUICK_MILLIS && [
          `at commit ${count(measured.commits)} `,
          h('button', { 'data-key': 'measure', onclick: () => busy || measure() }, 'Measure again'),
        ],
    );
    if (drawn === measured || disposed) {
      return;
    }
    drawn = measured;
    const parts = largest(measured.types);
    const sum = parts.reduce((all, part) => all + part.bytes, 0);
    body.hidden = false;
    fill(total, h('strong', {}, bytes(sum)), h('small', {}, 'reachable'));
    fill(legend, legendTable(parts, sum));
    ring.draw(() => ringOf(parts));
  }

  return {
    element: h(
      'section',
      { class: 'card' },
      h('header', {}, h('h2', {}, 'Where the space goes'), note),
      status,
      body,
    ),

    follow({ commits, usedBytes }) {
      latestCommit = commits;
      if (measured && !busy) {
        draw();
      }
      if (!measured && !walk && usedBytes > LARGE_BYTES) {
        const button = h('button', { 'data-key': 'measure', onclick: measure }, 'Measure');
        fill(
          status,
          h(
            'div',
            { class: 'empty' },
            h('p', {}, `Finding out reads all ${bytes(usedBytes)}.`),
            button,
          ),
        );
      } else if (!busy && isDue()) {
        measure();
      }
    },

    dispose() {
      disposed = true;
      ring.dispose();
    },
  };
}

/** Gives the largest types a colour each, and puts the rest together. */
function largest(types) {
  const parts = types.slice(0, SERIES).map((type, i) => ({ ...type, colour: `series-${i}` }));
  const rest = types.slice(SERIES);
  const sum = (name) => rest.reduce((all, type) => all + type[name], 0);
  const type = rest.length === 1 ? rest[0].type : count(rest.length, 'other type');
  return rest.length
    ? [...parts, { type, objects: sum('objects'), bytes: sum('bytes'), colour: 'faint' }]
    : parts;
}

function legendTable(parts, sum) {
  return h(
    'table',
    {},
    h(
      'thead',
      {},
      h(
        'tr',
        {},
        h('th', {}, 'Type'),
        ['Objects', 'Size', 'Share'].map((name) => h('th', { class: 'number' }, name)),
      ),
    ),
    h(
      'tbody',
      {},
      parts.map((part) =>
        h(
          'tr',
          {},
          h(
            'td',
            { class: 'stretch', title: part.type },
            h('i', { class: 'swatch', style: { background: `var(--${part.colour})` } }),
            part.type,
          ),
          [count(part.objects), bytes(part.bytes), percent(part.bytes / sum)].map((text) =>
            h('td', { class: 'number' }, text),
          ),
        ),
      ),
    ),
  );
}

function ringOf(parts) {
  return {
    type: 'doughnut',
    data: {
      labels: parts.map((part) => visible(part.type)),
      datasets: [
        {
          data: parts.map((part) => part.bytes),
          backgroundColor: parts.map((part) => colour(part.colour)),
          borderColor: colour('surface'),
          borderWidth: 1.5,
        },
      ],
    },
    options: {
      cutout: '70%',
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: (item) => ` ${bytes(item.raw)}` } },
      },
    },
  };
}
