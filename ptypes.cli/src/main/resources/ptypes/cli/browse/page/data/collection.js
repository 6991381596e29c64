// A collection as a table. The rows come first; their number and the summaries follow.

import { ask, placeParameters } from '../base/api.js';
import { fill, h, problem, whenChanged } from '../base/dom.js';
import { duration } from '../base/format.js';
import { go } from '../base/route.js';
import { filterFor } from './cells.js';
import { filterBar, filtersOf, hrefFiltered, removeLastFilter } from './filters.js';
import { pager } from './pager.js';
import { describeSample } from './profile.js';
import { rowTable } from './rows.js';

export function collection(firstColumns) {
  let route;
  const filters = filterBar(() => route);
  const table = rowTable();
  const pages = pager();
  const message = h('div');
  const scroller = h('div', { class: 'scroller', tabindex: -1 }, table.element, message);
  const [sampleNote, planNote] = [h('span', { class: 'sample' }), h('span', { class: 'plan' })];
  const setColumns = whenChanged(filters.setColumns);
  setColumns(firstColumns);

  /** What holds for all pages and orders of one selection at one commit. */
  let known = {};

  async function load(next, signal, commit) {
    const hasMoved = route?.parameters.toString() !== next.parameters.toString();
    route = next;
    const selection = [...placeParameters(route.place), ...filtersOf(route)];
    const key = JSON.stringify(selection);
    if (key !== known.key) {
      filters.show(route);
      table.showProfiles(route, null);
    }
    if (key !== known.key || commit !== known.commit) {
      known = { key, commit, total: key === known.key ? known.total : null };
    }
    try {
      const page = await loadRows(signal, hasMoved);
      await Promise.all([loadCount(page, selection, signal), loadProfiles(selection, signal)]);
    } catch (error) {
      signal.throwIfAborted();
      table.element.hidden = true;
      [sampleNote, planNote].forEach((note) => fill(note));
      fill(message, problem(error));
      pages.show(route, { shown: 0, total: known.total });
    }
  }

  async function loadRows(signal, hasMoved) {
    const start = performance.now();
    const question = [...placeParameters(route.place), ...route.parameters];
    const page = withKeyOnce(await ask('rows', question, signal));
    fill(planNote, `${page.plan} · ${duration(performance.now() - start)}`);
    planNote.title = planNote.textContent;
    setColumns(page.columns);
    filters.show(route, page);
    table.element.hidden = false;
    table.showRows(route, page);
    fill(message, !page.rows.length && h('p', { class: 'empty' }, whyEmpty(page)));
    if (hasMoved) {
      scroller.scrollTop = 0;
    }
    return page;
  }

  async function loadCount(page, selection, signal) {
    const show = (counting) =>
      pages.show(route, { shown: page.rows.length, more: page.more, total: known.total, counting });
    if (page.count != null) {
      Object.assign(known, { total: page.count, isCounted: true });
    }
    show(true);
    if (!known.isCounted) {
      // The rows are worth having, also if counting them takes too long.
      const answer = await ask('count', selection, signal).catch(() => signal.throwIfAborted());
      Object.assign(known, { total: answer?.count, isCounted: true });
      show(false);
    }
  }

  async function loadProfiles(selection, signal) {
    known.profiles ??= await ask('profile', selection, signal).catch(() => signal.throwIfAborted());
    table.showProfiles(route, known.profiles);
    fill(sampleNote, known.profiles && describeSample(known.profiles, filtersOf(route).length > 0));
  }

  function filterByCell() {
    const { index, column, value } = table.focused();
    const filter = value !== undefined && filterFor(value);
    if (filter) {
      go(hrefFiltered(route, column.name, filter));
    } else {
      filters.focus(index);
    }
  }

  return {
    element: h(
      'div',
      { class: 'sheet' },
      filters.element,
      scroller,
      h('footer', {}, h('div', { class: 'notes' }, sampleNote, planNote), pages.element),
    ),
    load,
    commands: {
      ...pages.commands,
      r: table.focus,
      f: filterByCell,
      x: () => removeLastFilter(route),
      '/': () => filters.focus(table.focused().index),
    },
  };
}

/** The column of a dict's keys stands for the field that repeats them, under that field's name. */
function withKeyOnce(page) {
  const twin = page.columns.findIndex(({ name }) => name === page.keyTwin);
  if (twin < 0) {
    return page;
  }
  return {
    ...page,
    columns: page.columns.toSpliced(twin, 1).with(0, { ...page.columns[0], twin: page.keyTwin }),
    rows: page.rows.map((row) => ({ ...row, cells: row.cells.toSpliced(twin, 1) })),
  };
}

function whyEmpty({ size, count }) {
  if (size === 0) {
    return 'This collection is empty.';
  }
  return count === 0 ? 'No row passes these filters.' : 'The rows end before this page.';
}
