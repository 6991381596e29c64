// A box for SQL. A statement runs when it is in the URL, so its result can be linked to.

import { ask, request } from '../base/api.js';
import { fill, h, problem, setTitle } from '../base/dom.js';
import { count, duration } from '../base/format.js';
import { icon } from '../base/icons.js';
import { go, hrefWith } from '../base/route.js';
import { editor } from './editor.js';
import { resultChart } from './result-chart.js';
import { resultTable } from './result-table.js';
import { tableList } from './tables.js';

/** What was in the box when the view was last left. */
let draft = '';

export function sqlView(store) {
  const box = editor(draft, run, stop);
  const tables = tableList(box.insert, (sql) => box.isEmpty() && box.set(sql));
  const runButton = h('button', { class: 'primary', onclick: () => (running ? stop() : run()) });
  const [toolbar, message, output] = [
    h('div', { class: 'toolbar' }),
    h('div'),
    h('div', { class: 'output' }),
  ];
  const table = resultTable();
  const chart = resultChart();
  let route;
  let running;
  let last = {};

  function run() {
    const sql = box.text();
    if (sql === last.sql) {
      execute(sql);
    } else if (sql.trim()) {
      go(hrefWith(route, { q: sql, x: null, y: null }));
    }
  }

  /** Returns whether there was anything to stop. */
  function stop() {
    const wasRunning = Boolean(running);
    running?.abort();
    return wasRunning;
  }

  /** Does what the button can stop, and shows its failure. */
  async function attempt(work) {
    stop();
    const mine = (running = new AbortController());
    fill(message);
    drawButton();
    try {
      await work(mine.signal);
    } catch (error) {
      if (running === mine) {
        fill(message, problem(mine.signal.aborted ? new Error('Stopped.') : error));
        box.pointAt(error.message);
      }
    }
    if (running === mine) {
      running = null;
      drawButton();
      draw();
    }
  }

  function execute(sql) {
    last = { sql, commit: store().commits };
    return attempt(async (signal) => {
      const start = performance.now();
      last.result = await ask('sql', { q: sql }, signal);
      last.millis = performance.now() - start;
      table.show(last.result);
    });
  }

  function download() {
    return attempt(async (signal) => {
      const url = URL.createObjectURL(await (await request('csv', { q: last.sql }, signal)).blob());
      h('a', { href: url, download: 'result.csv' }).click();
      URL.revokeObjectURL(url);
    });
  }

  function drawButton() {
    fill(runButton, running ? ['Stop', h('kbd', {}, 'Esc')] : ['Run', h('kbd', {}, 'Ctrl ↵')]);
    output.setAttribute('aria-busy', String(Boolean(running)));
  }

  function draw() {
    const { result, millis, commit } = last;
    const isChart = route.parameters.has('chart');
    const tab = (label, isShown, changes) =>
      h(
        'a',
        { href: hrefWith(route, changes), 'data-key': label, 'aria-current': isShown && 'true' },
        label,
      );
    fill(
      toolbar,
      result && [
        h(
          'nav',
          { class: 'tabs', 'aria-label': 'Result' },
          tab('Table', !isChart, { chart: null, x: null, y: null }),
          tab('Chart', isChart, { chart: route.parameters.get('chart') ?? 'auto' }),
        ),
        h(
          'span',
          { class: 'note', role: 'status' },
          `${result.more ? 'The first ' : ''}${count(result.rows.length, 'row')} · ${duration(millis)}`,
          commit !== store().commits && ' · the store has changed since',
        ),
        h(
          'button',
          { 'data-key': 'csv', onclick: download },
          icon('download'),
          result.more ? 'All rows as CSV' : 'CSV',
        ),
      ],
    );
    const shown = result && (isChart ? chart : table);
    if (output.firstChild !== shown?.element) {
      fill(output, shown?.element);
    }
    if (result && isChart) {
      chart.show(result, route);
    }
  }

  drawButton();
  return {
    element: h(
      'div',
      { class: 'sql' },
      h(
        'div',
        { class: 'workbench' },
        h(
          'header',
          { class: 'heading' },
          h('h1', {}, 'SQL'),
          h('code', {}, `read-only · up to ${store().timeLimit} s`),
        ),
        h('div', { class: 'editor' }, box.element, runButton),
        message,
        toolbar,
        output,
      ),
      tables.element,
    ),

    commands: { r: table.focus, s: box.focus, '/': box.focus, Escape: stop },

    async load(next, signal) {
      const isFirst = !route;
      route = next;
      setTitle('SQL', store().name);
      const sql = route.parameters.get('q');
      if (isFirst) {
        box.focus();
      }
      if (sql && sql !== last.sql) {
        box.set(sql);
        execute(sql);
      } else if (!running) {
        last = sql ? last : {};
        draw();
      }
      await tables.load(signal);
    },

    dispose() {
      draft = box.text();
      stop();
      chart.dispose();
    },
  };
}
