import { svg } from './dom.js';

/** Strokes on a grid of 16 by 16. */
const PATHS = new Map(
  Object.entries({
    overview: 'M2.5 2.5h4.5v6H2.5zM9.5 2.5h4v3h-4zM9.5 8h4v5.5h-4zM2.5 11h4.5v2.5H2.5z',
    sql: 'M3 4.5 6.5 8 3 11.5M8.5 12H13',
    object: 'M8 2l5.5 3v6L8 14l-5.5-3V5zM2.5 5 8 8l5.5-3M8 8v6',
    table: 'M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13',
    list: 'M6 4h7.5M6 8h7.5M6 12h7.5M2.75 4h.5M2.75 8h.5M2.75 12h.5',
    dict: 'M6 2.5c-3 0-.5 5.5-3.5 5.5 3 0 .5 5.5 3.5 5.5M10 2.5c3 0 .5 5.5 3.5 5.5-3 0-.5 5.5-3.5 5.5',
    graph:
      'M4 2.5a1.75 1.75 0 1 0 .01 0M12.25 5a1.75 1.75 0 1 0 .01 0M6 10.5a1.75 1.75 0 1 0 .01 0M5.75 4.75l4.75 1.5M10.75 8l-3.25 3',
    buffer: 'M2.5 2.5h11v11h-11zM2.5 8h11M8 2.5v11',
    index: 'M9 2 3.5 9H8l-1 5 5.5-7H8z',
    search: 'M7 2.5a4.5 4.5 0 1 0 .01 0M10.25 10.25l3.25 3.25',
    filter: 'M2.5 4h11M4.5 8h7M6.5 12h3',
    close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
    first: 'M11.5 4l-4 4 4 4M4.5 4v8',
    previous: 'M10 4 6 8l4 4',
    next: 'M6 4l4 4-4 4',
    last: 'M4.5 4l4 4-4 4M11.5 4v8',
    up: 'M8 13V3M4 7l4-4 4 4',
    down: 'M8 3v10M4 9l4 4 4-4',
    download: 'M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
    theme: 'M13.5 9.5a5.75 5.75 0 1 1-7-7 5 5 0 0 0 7 7z',
    keyboard: 'M1.5 4h13v8h-13zM5.5 9.5h5M4.25 6.75h.01M6.75 6.75h.01M9.25 6.75h.01M11.75 6.75h.01',
  }),
);

const OF_COLLECTIONS = new Map([
  ['Table', 'table'],
  ['Dict', 'dict'],
  ['SortedDict', 'dict'],
  ['Graph', 'graph'],
  ['Buffer', 'buffer'],
]);

export function icon(name) {
  return svg(
    'svg',
    { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svg('path', { d: PATHS.get(name) }),
  );
}

export function collectionIcon(kind) {
  return icon(OF_COLLECTIONS.get(kind) ?? 'list');
}
