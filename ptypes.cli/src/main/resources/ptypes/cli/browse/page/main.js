// Shows the view that the URL names, and loads it again when the store changes.
//
// A view has an `element`, and `load(route, signal)`, which may be called again with other
// parameters or after a commit. It may also have `commands`, which are functions by key, and
// `dispose()`.

import { ask } from './base/api.js';
import { fill, h, problem } from './base/dom.js';
import { currentRoute } from './base/route.js';
import { dataView } from './data/view.js';
import { overview } from './overview/view.js';
import { listenForKeys } from './shell/keys.js';
import { followCommits } from './shell/live.js';
import { sidebar } from './shell/sidebar.js';
import { sqlView } from './sql/view.js';

const VIEWS = new Map([
  ['overview', overview],
  ['data', dataView],
  ['sql', sqlView],
]);

const main = h('main', { tabindex: -1 });
const side = sidebar(() => main.focus());
let store = { collections: [] };
let shown = {};
let loading = new AbortController();

async function show() {
  loading.abort();
  const { signal } = (loading = new AbortController());
  const route = currentRoute();
  const isNew = route.key !== shown.key;
  side.mark(route);
  main.setAttribute('aria-busy', 'true');
  try {
    if (isNew) {
      const hadView = Boolean(shown.view);
      shown.view?.dispose?.();
      shown = { key: route.key, view: (VIEWS.get(route.view) ?? unknownView)(() => store) };
      fill(main, shown.view.element);
      main.scrollTo(0, 0);
      if (hadView) {
        main.focus();
      }
    }
    await shown.view.load(route, signal);
  } catch (error) {
    if (!signal.aborted) {
      shown.key = null;
      fill(main, h('div', { class: 'page' }, problem(error)));
    }
  }
  if (!signal.aborted) {
    main.setAttribute('aria-busy', 'false');
  }
}

function unknownView() {
  return { element: h('div'), load: () => Promise.reject(new Error('There is no such view.')) };
}

async function loadStore() {
  store = await ask('store');
  side.show(store);
}

/** Returns false if it must wait: what a person has asked for is not cut short by a commit. */
async function catchUp() {
  await loadStore();
  side.mark(currentRoute());
  if (main.getAttribute('aria-busy') === 'true') {
    return false;
  }
  main.classList.add('following');
  await show();
  main.classList.remove('following');
  return true;
}

document.body.append(side.element, main);
addEventListener('hashchange', () => {
  main.classList.remove('following');
  show();
});
listenForKeys(
  () => shown.view?.commands ?? {},
  () => store,
);
try {
  await loadStore();
  show();
} catch (error) {
  fill(main, h('div', { class: 'page' }, problem(error)));
}
followCommits(store.commits, catchUp);
