import { h } from '../base/dom.js';

/** Shows a modal dialog, which Escape or a click beside it closes. */
export function showDialog(name, label, ...content) {
  const dialog = h(
    'dialog',
    {
      class: name,
      'aria-label': label,
      onclose: () => dialog.remove(),
      onclick: (event) => event.target === dialog && dialog.close(),
    },
    h('div', {}, content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
