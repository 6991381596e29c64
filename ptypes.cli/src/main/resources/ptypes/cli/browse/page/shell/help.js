import { h } from '../base/dom.js';
import { showDialog } from './dialog.js';

const KEYS = {
  Anywhere: [
    [['G'], 'Go to a collection, or to an object by its id'],
    [['O'], 'Overview'],
    [['S'], 'SQL'],
    [['L'], 'Pause or follow commits'],
    [['T'], 'Light or dark'],
  ],
  'In a table': [
    [['R'], 'Go to the rows'],
    [['←', '↑', '↓', '→'], 'Move among the cells'],
    [['Enter'], 'Follow a link, open the row, or sort by the heading'],
    [['/'], 'Add a filter'],
    [['F'], 'Keep the rows with the value of this cell'],
    [['X'], 'Remove the last filter'],
    [['P', 'N'], 'Previous and next page; with Shift, first and last'],
  ],
  'In the SQL box': [
    [['Ctrl', 'Enter'], 'Run'],
    [['Esc'], 'Stop the statement, or leave the box'],
  ],
};

export function showHelp() {
  showDialog(
    'help',
    'Keys',
    Object.entries(KEYS).map(([heading, keys]) => [
      h('h2', {}, heading),
      h(
        'dl',
        {},
        keys.map(([names, meaning]) => [
          h(
            'dt',
            {},
            names.map((name) => h('kbd', {}, name)),
          ),
          h('dd', {}, meaning),
        ]),
      ),
    ]),
  );
}
