// Whatever is at a place in the store: a collection, an object, or a single value.

import { ask, placeParameters } from '../base/api.js';
import { fill, h, setTitle, whenChanged } from '../base/dom.js';
import { pathOf } from '../base/format.js';
import { hrefOfPlace } from '../base/route.js';
import { collection } from './collection.js';
import { details } from './details.js';

export function dataView(store) {
  const heading = h('header', { class: 'heading' });
  const element = h('div', { class: 'data' }, heading);
  const body = h('div', { class: 'details' });
  const drawHeading = whenChanged((parts) => fill(heading, headingOf(parts)));
  const drawDetails = whenChanged((view) => fill(body, details(view)));
  let rows;

  return {
    element,

    get commands() {
      return rows?.commands;
    },

    async load(route, signal) {
      if (!rows) {
        const view = await ask('view', placeParameters(route.place), signal);
        const parts = partsOfHeading(route.place, view);
        setTitle(parts.title, store().name);
        drawHeading(parts);
        if (!view.columns) {
          if (!body.isConnected) {
            element.append(body);
          }
          drawDetails(view);
          return;
        }
        rows = collection(view.columns);
        element.append(rows.element);
      }
      await rows.load(route, signal, store().commits);
    },
  };
}

function partsOfHeading({ object, steps }, view) {
  const trail = [view.owner?.text ?? 'Root', ...steps].map((text, i) => ({
    text,
    href: hrefOfPlace({ object, steps: steps.slice(0, i) }),
  }));
  const title = trail.pop().text;
  if (view.table && !steps.length) {
    trail.push({ text: pathOf(view.table), href: hrefOfPlace(view.table) });
  }
  return { trail, title, type: view.object ? `${view.type} #${view.object.reference}` : view.type };
}

function headingOf({ trail, title, type }) {
  return [
    trail.length > 0 &&
      h(
        'nav',
        { 'aria-label': 'Path' },
        trail.map(({ text, href }) => h('a', { href }, text)),
      ),
    h('h1', {}, title),
    title !== type && h('code', {}, type),
  ];
}
