// Makes a table one stop of the Tab key, with the arrow keys for its cells.

import { fill, h } from './dom.js';

const ROWS_IN_A_JUMP = 10;

export function keyboardTable(label) {
  const element = h('table', { class: 'grid', role: 'grid', 'aria-label': label });
  let row = null;
  let column = 0;

  const lastRow = () => element.rows.length - 1;
  const controlsOf = (cell) => [...cell.querySelectorAll('a[href], button')];

  function current() {
    const first = element.tBodies[0]?.rows[0]?.rowIndex ?? 0;
    const cells = element.rows[Math.min(row ?? first, lastRow())]?.cells ?? [];
    return cells[Math.min(column, cells.length - 1)];
  }

  function markCurrent() {
    element.querySelector('[tabindex="0"]')?.setAttribute('tabindex', -1);
    current()?.setAttribute('tabindex', 0);
  }

  function moveAmongCells(event, cell) {
    const far = event.ctrlKey || event.metaKey;
    const end = cell.parentElement.cells.length - 1;
    const to = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - ROWS_IN_A_JUMP, column],
      PageDown: [row + ROWS_IN_A_JUMP, column],
      Home: [far ? 0 : row, 0],
      End: [far ? lastRow() : row, end],
    }[event.key];
    if (to) {
      row = Math.max(0, Math.min(to[0], lastRow()));
      column = Math.max(0, Math.min(to[1], end));
      current().focus({ preventScroll: true });
      current().scrollIntoView({ block: 'nearest', inline: 'nearest' });
    } else if (event.key === 'Enter') {
      const [first, second] = controlsOf(cell);
      const [linkOfRow] = controlsOf(cell.parentElement.cells[0]);
      if (second) {
        first.focus();
      } else {
        (first ?? linkOfRow)?.click();
      }
    }
    return Boolean(to) || event.key === 'Enter';
  }

  function moveInsideCell(event, cell) {
    const controls = controlsOf(cell);
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (step) {
      controls.at((controls.indexOf(event.target) + step) % controls.length).focus();
    } else if (event.key === 'Escape') {
      cell.focus();
    }
    return Boolean(step) || event.key === 'Escape';
  }

  element.addEventListener('keydown', (event) => {
    const cell = event.target.closest('td, th');
    const move = cell === event.target ? moveAmongCells : moveInsideCell;
    if (cell && !event.altKey && move(event, cell)) {
      event.preventDefault();
    }
  });

  element.addEventListener('focusin', (event) => {
    const cell = event.target.closest('td, th');
    if (cell) {
      [row, column] = [cell.parentElement.rowIndex, cell.cellIndex];
      markCurrent();
    }
  });

  return {
    element,
    focus: () => current()?.focus(),

    /** Replaces the content of the table, or of one of its cells. */
    fill(target, ...content) {
      const hadFocus = target.contains(document.activeElement);
      fill(target, content);
      target.querySelectorAll('td, th, a, button').forEach((part) => (part.tabIndex = -1));
      markCurrent();
      if (hadFocus) {
        current()?.focus({ preventScroll: true });
      }
    },
  };
}
