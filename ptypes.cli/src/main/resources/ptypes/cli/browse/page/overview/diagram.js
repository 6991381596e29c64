// The types as boxes, with their indexes, and a line for each reference between them.

import { fill, h, svg } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { layers } from './layers.js';

const MAX_LINES = 16;
const LOOP = 22;
const INDEX_NAMES = { plain: 'index', unique: 'unique', id: 'id' };

export function diagram() {
  const board = h('div', { class: 'diagram' });
  const wires = svg('svg', { 'aria-hidden': 'true' });
  const resizes = new ResizeObserver(() => drawLinks());
  let links = [];
  let boxes = new Map();

  function draw({ root, types }) {
    const byName = new Map(types.map((type) => [type.name, type]));
    links = types.flatMap(linksOf);
    boxes = new Map(types.map((type) => [type.name, typeBox(type, type.name === root, highlight)]));
    const columns = layers([root, ...[...byName.keys()].filter((name) => name !== root)], links);
    fill(
      board,
      wires,
      columns.map((column) =>
        h(
          'div',
          { class: 'layer' },
          column.map(
            (slot) =>
              (slot.element = slot.lane
                ? h('div', { class: 'lane' })
                : boxes.get(slot.name).element),
          ),
        ),
      ),
    );
    drawLinks();
  }

  function drawLinks() {
    const origin = board.getBoundingClientRect();
    fill(
      wires,
      links.map((link) => (link.element = wire(link, boxes, origin))),
    );
  }

  function highlight(name) {
    links.forEach((link) =>
      link.element.classList.toggle('lit', link.from === name || link.to === name),
    );
  }

  resizes.observe(board);
  return {
    element: h(
      'section',
      { class: 'card' },
      h(
        'header',
        {},
        h('h2', {}, 'Types'),
        h('span', { class: 'note' }, 'an arrow is a reference; a dashed line leads to a subtype'),
      ),
      h('div', { class: 'board' }, board),
    ),
    draw,
    dispose: () => resizes.disconnect(),
  };
}

function linksOf({ name, fields = [], supertypes = [] }) {
  return [
    ...fields.flatMap((field, i) =>
      field.targets.map((to) => ({ from: name, to, field: field.name, order: i / fields.length })),
    ),
    ...supertypes.map((from) => ({ from, to: name, inherits: true, order: 0 })),
  ];
}

function typeBox({ name, kind, fields = [], constants = [], indexes = [] }, isRoot, highlight) {
  const indexOf = (field) =>
    indexes.find((index) => index.fields.length === 1 && index.fields[0] === field.name);
  const shown = fields.filter(
    (field, i) => i < MAX_LINES || field.targets.length || indexOf(field),
  );
  const lines = new Map(shown.map((field) => [field.name, fieldLine(field, indexOf(field))]));
  const hidden = fields.length - shown.length + Math.max(0, constants.length - MAX_LINES);
  const others = indexes.filter((index) => !shown.some((field) => indexOf(field) === index));
  const head = h(
    'h3',
    {},
    h('span', { title: name }, name),
    h('small', {}, isRoot ? 'root' : kind),
  );
  const [light, dim] = [() => highlight(name), () => highlight(null)];
  const element = h(
    'article',
    {
      class: `type ${kind}`,
      tabindex: 0,
      'data-key': name,
      onmouseenter: light,
      onfocus: light,
      onmouseleave: dim,
      onblur: dim,
    },
    head,
    h(
      'ul',
      {},
      [...lines.values()],
      constants.slice(0, MAX_LINES).map((constant) => h('li', {}, h('span', {}, constant))),
      hidden > 0 && h('li', { class: 'note' }, `and ${hidden} more`),
      others.map((index) =>
        h(
          'li',
          { class: 'compound', title: index.text },
          h('span', {}, index.fields.join(', ')),
          badge(index),
        ),
      ),
    ),
  );
  return { element, head, lines };
}

function fieldLine(field, index) {
  return h(
    'li',
    { title: `${field.name}: ${field.type}` },
    h('span', {}, field.name),
    index && badge(index),
    h('code', {}, field.type),
  );
}

function badge(index) {
  return h('em', { class: 'badge', title: index.text }, icon('index'), INDEX_NAMES[index.kind]);
}

function wire(link, boxes, origin) {
  const side = (element, towards) => {
    const { left, right, top, height } = element.getBoundingClientRect();
    return [(towards < 0 ? left : right) - origin.left, top + height / 2 - origin.top];
  };
  const { direction } = link;
  const source = boxes.get(link.from);
  const start = side(source.lines.get(link.field) ?? source.head, direction);
  const end = side(boxes.get(link.to).head, -direction);
  const curve = ([x0, y0], [x1, y1]) => {
    const [c0, c1] = direction ? [(x0 + x1) / 2, (x0 + x1) / 2] : [x0 + LOOP, x1 + LOOP];
    return `C${c0} ${y0} ${c1} ${y1} ${x1} ${y1}`;
  };
  // The last stretch is straight, for the arrow's head to sit on.
  const back = direction > 0 ? -6 : 6;
  let path = `M${start}`;
  let at = start;
  for (const { element } of link.lanes) {
    path += curve(at, side(element, -direction));
    at = side(element, direction);
    path += `L${at}`;
  }
  path += `${curve(at, [end[0] + back, end[1]])}L${end}`;
  return svg(
    'g',
    { class: link.inherits ? 'wire inherits' : 'wire' },
    svg('path', { d: path }),
    !link.inherits && [
      svg('circle', { cx: start[0], cy: start[1], r: 3 }),
      svg('polygon', {
        points: `${end} ${end[0] + back},${end[1] - 3.5} ${end[0] + back},${end[1] + 3.5}`,
      }),
    ],
  );
}
