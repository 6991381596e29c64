import { h } from '../base/dom.js';

export function editor(text, run, stop) {
  const element = h('textarea', {
    'aria-label': 'SQL',
    placeholder: 'SELECT …',
    spellcheck: 'false',
    autocapitalize: 'off',
    onkeydown(event) {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        run();
      } else if (event.key === 'Escape' && stop()) {
        event.preventDefault();
      }
    },
  });
  element.value = text;

  return {
    element,
    text: () => element.value,
    isEmpty: () => !element.value,
    focus: () => element.focus(),

    set(sql) {
      if (element.value !== sql) {
        element.value = sql;
      }
    },

    insert(name) {
      const isAfterWord = /[^\s(.]$/.test(element.value.slice(0, element.selectionStart));
      element.setRangeText(
        isAfterWord ? ` ${name}` : name,
        element.selectionStart,
        element.selectionEnd,
        'end',
      );
      element.focus();
    },

    /** Selects the word at the place that a message starts with, if it does. */
    pointAt(message) {
      const [, line, column] = message.match(/^Line (\d+), column (\d+)/) ?? [];
      if (line) {
        const before = element.value.split('\n').slice(0, line - 1);
        const start = before.reduce((sum, { length }) => sum + length + 1, column - 1);
        const [word] = element.value.slice(start).match(/^("[^"]*"|[\p{L}\p{N}_]+|.|)/su);
        element.focus();
        element.setSelectionRange(start, start + word.length);
      }
    },
  };
}
