import { ask } from '../base/api.js';
import { fill, h, setTitle, whenChanged } from '../base/dom.js';
import { bytes, count, pathOf } from '../base/format.js';
import { collectionIcon, icon } from '../base/icons.js';
import { hrefOfPlace } from '../base/route.js';
import { diagram } from './diagram.js';
import { space } from './space.js';

export function overview(store) {
  const heading = h('header', { class: 'heading' });
  const figures = h('dl', { class: 'figures' });
  const collections = h('div', { class: 'listing' });
  const usage = space();
  const types = diagram();
  const drawCollections = whenChanged((all) => fill(collections, collectionTable(all)));
  const drawTypes = whenChanged(types.draw);
  const drawHeading = whenChanged(([name, path]) =>
    fill(heading, h('h1', {}, name), h('code', {}, path)),
  );

  return {
    element: h(
      'div',
      { class: 'page overview' },
      heading,
      figures,
      h(
        'div',
        { class: 'pair' },
        h('section', { class: 'card' }, h('header', {}, h('h2', {}, 'Collections')), collections),
        usage.element,
      ),
      types.element,
    ),

    async load(route, signal) {
      const { name, path, fileBytes, usedBytes, freeBytes, commits } = store();
      setTitle(name);
      drawHeading([name, path]);
      fill(
        figures,
        figure('File', bytes(fileBytes)),
        figure('In use', bytes(usedBytes)),
        figure('Free', bytes(freeBytes)),
        figure('Commits', count(commits)),
      );
      drawCollections(store().collections);
      usage.follow(store());
      drawTypes(await ask('types', [], signal));
    },

    dispose() {
      usage.dispose();
      types.dispose();
    },
  };
}

function figure(label, value) {
  return h('div', { class: 'card' }, h('dt', {}, label), h('dd', {}, value));
}

function collectionTable(collections) {
  if (!collections.length) {
    return h(
      'p',
      { class: 'empty' },
      'The ',
      h('a', { href: '#/root' }, 'root'),
      ' has no collections.',
    );
  }
  return h(
    'table',
    {},
    h(
      'thead',
      {},
      h(
        'tr',
        {},
        h('th', {}, 'Name'),
        h('th', {}, 'Type'),
        h('th', {}, 'Indexed by'),
        h('th', { class: 'number' }, 'Rows'),
      ),
    ),
    h(
      'tbody',
      {},
      collections.map(({ place, type, kind, size, indexed }) =>
        h(
          'tr',
          {},
          h(
            'td',
            {},
            h(
              'a',
              { class: 'named', href: hrefOfPlace(place), 'data-key': hrefOfPlace(place) },
              collectionIcon(kind),
              pathOf(place),
            ),
          ),
          h('td', { class: 'stretch', title: type }, h('code', {}, type)),
          h(
            'td',
            { class: 'indexes', title: indexed.join(', ') },
            indexed.length > 0 && [icon('index'), indexed.join(', ')],
          ),
          h('td', { class: 'number' }, count(size)),
        ),
      ),
    ),
  );
}
