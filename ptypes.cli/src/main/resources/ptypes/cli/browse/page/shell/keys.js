import { go } from '../base/route.js';
import { toggleTheme } from '../base/theme.js';
import { showHelp } from './help.js';
import { togglePause } from './live.js';
import { showPalette } from './palette.js';

/** Single keys, which rest while a person types. Those of the view come first. */
export function listenForKeys(commandsOfView, store) {
  const everywhere = {
    g: () => showPalette(store()),
    o: () => go('#/'),
    s: () => go('#/sql'),
    l: togglePause,
    t: toggleTheme,
    '?': showHelp,
  };
  addEventListener('keydown', (event) => {
    if (
      event.defaultPrevented ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      event.target.closest('dialog')
    ) {
      return;
    }
    const isTyping = event.target.closest('input, textarea, select');
    const command = isTyping
      ? event.key === 'Escape' && (() => document.querySelector('main').focus())
      : (commandsOfView()[event.key] ?? everywhere[event.key]);
    if (command) {
      event.preventDefault();
      command();
    }
  });
}
