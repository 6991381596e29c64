// Goes to a view by a few letters of its name, or to an object by its id.

import { fill, h } from '../base/dom.js';
import { count, pathOf } from '../base/format.js';
import { collectionIcon, icon } from '../base/icons.js';
import { go, hrefOfObject, hrefOfPlace } from '../base/route.js';
import { showDialog } from './dialog.js';

export function showPalette(store) {
  const targets = [
    ...store.collections.map(({ place, kind, size }) => ({
      label: pathOf(place),
      href: hrefOfPlace(place),
      icon: collectionIcon(kind),
      note: count(size),
    })),
    { label: 'Overview', href: '#/', icon: icon('overview') },
    { label: 'SQL', href: '#/sql', icon: icon('sql') },
    { label: 'Root', href: '#/root', icon: icon('object') },
  ];
  let matches = targets;
  let chosen = 0;

  const list = h('ul', { id: 'targets', role: 'listbox', 'aria-label': 'Matches' });
  const input = h('input', {
    role: 'combobox',
    'aria-label': 'Go to',
    'aria-controls': 'targets',
    'aria-expanded': 'true',
    placeholder: 'A collection, or an object as #42',
    spellcheck: 'false',
    oninput: search,
    onkeydown: steer,
  });
  const dialog = showDialog('palette', 'Go to', input, list);
  draw();

  function search() {
    const typed = input.value.trim().toLowerCase();
    const id = typed.match(/^#?(\d+)$/)?.[1];
    const place = (target) => target.label.toLowerCase().indexOf(typed);
    matches = targets.filter((target) => place(target) >= 0).sort((a, b) => place(a) - place(b));
    if (id) {
      matches.push({ label: `Object #${id}`, href: hrefOfObject(id), icon: icon('object') });
    }
    chosen = 0;
    draw();
  }

  function steer(event) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (matches.length && (step || event.key === 'Enter')) {
      event.preventDefault();
      if (step) {
        chosen = (chosen + step + matches.length) % matches.length;
        draw();
      } else {
        open(matches[chosen]);
      }
    }
  }

  function open(target) {
    dialog.close();
    go(target.href);
  }

  function draw() {
    fill(
      list,
      matches.map((target, i) =>
        h(
          'li',
          {
            id: `target-${i}`,
            role: 'option',
            'aria-selected': String(i === chosen),
            onclick: () => open(target),
          },
          target.icon,
          h('span', {}, target.label),
          h('small', {}, target.note),
        ),
      ),
    );
    input.setAttribute('aria-activedescendant', `target-${chosen}`);
    list.children[chosen]?.scrollIntoView({ block: 'nearest' });
  }
}
