import { fill, h, whenChanged } from '../base/dom.js';
import { brief, count, pathOf } from '../base/format.js';
import { collectionIcon, icon } from '../base/icons.js';
import { hrefOfPlace } from '../base/route.js';
import { toggleTheme } from '../base/theme.js';
import { showHelp } from './help.js';
import { liveButton } from './live.js';
import { showPalette } from './palette.js';

export function sidebar(skipToContent) {
  const name = h('strong');
  const collections = h('ul');
  let store = { collections: [] };

  const element = h(
    'aside',
    {},
    h('button', { class: 'skip', onclick: skipToContent }, 'Skip to the content'),
    h(
      'header',
      {},
      h('img', { src: 'icon.svg', alt: '' }),
      h('div', {}, name, h('small', {}, 'ptypes · read-only')),
    ),
    h(
      'button',
      { class: 'jump', onclick: () => showPalette(store) },
      icon('search'),
      'Go to…',
      h('kbd', {}, 'G'),
    ),
    h(
      'nav',
      { 'aria-label': 'Store' },
      h(
        'ul',
        {},
        entry('#/', icon('overview'), 'Overview'),
        entry('#/sql', icon('sql'), 'SQL'),
        entry('#/root', icon('object'), 'Root'),
      ),
      h('h2', {}, 'Collections'),
      collections,
    ),
    h(
      'footer',
      {},
      liveButton,
      tool('theme', 'Light or dark (T)', toggleTheme),
      tool('keyboard', 'Keys (?)', showHelp),
    ),
  );

  const drawCollections = whenChanged((all) =>
    fill(
      collections,
      all.map(({ place, kind, size }) =>
        entry(
          hrefOfPlace(place),
          collectionIcon(kind),
          pathOf(place),
          h('small', { title: count(size) }, size < 1e5 ? count(size) : brief(size)),
        ),
      ),
    ),
  );

  return {
    element,

    show(latest) {
      store = latest;
      fill(name, store.name);
      name.title = store.path;
      drawCollections(store.collections);
    },

    mark(route) {
      for (const link of element.querySelectorAll('nav a')) {
        link.ariaCurrent = link.getAttribute('href') === `#/${route.key}` ? 'page' : null;
      }
    },
  };
}

function entry(href, symbol, label, extra) {
  return h('li', {}, h('a', { href, 'data-key': href }, symbol, h('span', {}, label), extra));
}

function tool(symbol, label, onclick) {
  return h('button', { class: 'quiet', title: label, 'aria-label': label, onclick }, icon(symbol));
}
