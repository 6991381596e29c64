// A Chart.js canvas in the page's colours. The library is loaded for the first chart.

import { h } from './dom.js';
import { colour, themeChanges } from './theme.js';

/** How many colours the style sheet has for series. */
export const SERIES = 7;

export function chart(label) {
  const canvas = h('canvas', { role: 'img', 'aria-label': label });
  let configure;
  let drawn;

  async function redraw() {
    await import('../vendor/chart.umd.min.js');
    const { Chart } = globalThis;
    Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
    Chart.defaults.color = colour('muted');
    Chart.defaults.borderColor = colour('line');
    Chart.defaults.animation = false;
    Chart.defaults.maintainAspectRatio = false;
    Chart.defaults.locale = 'en';
    drawn?.destroy();
    drawn = configure && new Chart(canvas, configure());
  }

  themeChanges.addEventListener('change', redraw);
  return {
    element: h('div', { class: 'chart' }, canvas),

    /** Takes a function that gives the configuration, which is called again for a new theme. */
    draw(configuration) {
      configure = configuration;
      return redraw();
    },

    dispose() {
      themeChanges.removeEventListener('change', redraw);
      drawn?.destroy();
      configure = drawn = undefined;
    },
  };
}
