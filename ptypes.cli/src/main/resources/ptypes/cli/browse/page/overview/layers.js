// Arranges types in columns, so that references run from left to right and cross no box.

/**
 * Returns columns of slots. A slot is `{ name }` for a type, or `{ lane }` for room that links pass
 * through. Each link `{ from, to, order }` is given `lanes`, in the order in which it passes them,
 * and `direction`: 1 to the right, -1 to the left, 0 back to its own type.
 */
export function layers(names, links) {
  const ranks = rank(names, links);
  const columns = [];
  const slots = new Map();
  const slot = (key, column, content) => {
    if (!slots.has(key)) {
      slots.set(key, { ...content, pulls: [] });
      (columns[column] ??= []).push(slots.get(key));
    }
    return slots.get(key);
  };
  const box = (name) => slot(`type ${name}`, ranks.get(name), { name });
  names.forEach(box);

  for (const link of links) {
    const [from, to] = [ranks.get(link.from), ranks.get(link.to)];
    link.direction = Math.sign(to - from);
    link.lanes = [];
    for (let column = from + link.direction; column !== to; column += link.direction) {
      // Links to one type share their lanes.
      link.lanes.push(slot(`lane ${column} ${link.inherits} ${link.to}`, column, { lane: true }));
    }
    const stops = link.direction ? [box(link.from), ...link.lanes, box(link.to)] : [];
    if (link.direction < 0) {
      stops.reverse();
    }
    stops
      .slice(1)
      .forEach((stop, i) => stop.pulls.push({ by: stops[i], offset: i ? 0.5 : link.order }));
  }
  columns.forEach(untangle);
  return columns;
}

/** Puts each type one column beyond all that refer to it, leaving out the links that close a cycle. */
function rank(names, links) {
  const outgoing = Map.groupBy(links, (link) => link.from);
  const finished = [];
  const seen = new Set();
  const visit = (name) => {
    if (!seen.has(name)) {
      seen.add(name);
      outgoing.get(name)?.forEach((link) => visit(link.to));
      finished.push(name);
    }
  };
  names.forEach(visit);

  const ranks = new Map(names.map((name) => [name, 0]));
  const placed = new Set();
  for (const name of finished.reverse()) {
    placed.add(name);
    for (const { to } of outgoing.get(name) ?? []) {
      if (!placed.has(to)) {
        ranks.set(to, Math.max(ranks.get(to), ranks.get(name) + 1));
      }
    }
  }
  return ranks;
}

/** Orders a column by the mean height of what each slot is joined to on its left. */
function untangle(column) {
  const height = ({ pulls }) =>
    pulls.length
      ? pulls.reduce((sum, { by, offset }) => sum + by.index + offset, 0) / pulls.length
      : 0;
  column.sort((a, b) => height(a) - height(b)).forEach((slot, index) => (slot.index = index));
}
