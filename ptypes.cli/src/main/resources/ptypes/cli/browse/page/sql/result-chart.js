// A result as bars, lines or points. The choices are in the URL: `chart`, `x` and `y`.

import { chart, SERIES } from '../base/chart.js';
import { fill, h, select, visible } from '../base/dom.js';
import { go, hrefWith } from '../base/route.js';
import { colour } from '../base/theme.js';

const FORMS = ['bar', 'line', 'scatter'];
const MAX_BARS = 60;
const LABEL_LENGTH = 28;

export function resultChart() {
  const canvas = chart('The result as a chart; its table has the figures');
  const controls = h('div', { class: 'controls' });
  let shown = {};

  return {
    element: h('div', { class: 'plot' }, controls, canvas.element),
    dispose: canvas.dispose,

    show(result, route) {
      if (shown.result === result && shown.query === route.parameters.toString()) {
        return;
      }
      shown = { result, query: route.parameters.toString() };
      const plan = planFor(result, route.parameters);
      canvas.element.hidden = !plan;
      fill(
        controls,
        plan
          ? choices(plan, result.columns, route)
          : h('p', { class: 'empty' }, 'A chart needs a column of numbers.'),
      );
      if (plan) {
        canvas.draw(() => configuration(plan, result));
      }
    },
  };
}

/** Columns go by their positions. An `x` of -1 stands for the row's number. */
function planFor({ columns, rows }, parameters) {
  const numbers = [...columns.keys()].filter((i) => columns[i].kind === 'number');
  if (!numbers.length) {
    return null;
  }
  const chosen = (name, among) => among.find((i) => String(i) === parameters.get(name));
  const firstLabel = columns.findIndex(({ kind }) => kind !== 'number');
  const x =
    chosen('x', [-1, ...columns.keys()]) ?? (firstLabel < 0 && numbers.length > 1 ? 0 : firstLabel);
  const y = chosen('y', numbers);
  const series = y == null ? numbers.filter((i) => i !== x).slice(0, SERIES) : [y];
  const isNumeric = x < 0 || numbers.includes(x);
  const forms = isNumeric ? FORMS : FORMS.slice(0, 2);
  const suited =
    columns[x]?.kind === 'time' ? 'line' : rows.length <= MAX_BARS ? 'bar' : forms.at(-1);
  const form = forms.includes(parameters.get('chart')) ? parameters.get('chart') : suited;
  return { form, forms, x, y, numbers, isNumeric, series: series.length ? series : numbers };
}

function choices({ form, forms, x, y, numbers }, columns, route) {
  const choice = (label, name, options, current) =>
    h(
      'label',
      {},
      label,
      select(
        {
          'data-key': name,
          onchange: (event) =>
            go(hrefWith(route, { [name]: options[event.target.selectedIndex][0] })),
        },
        options.map(([, text]) => text),
        options.findIndex(([value]) => value === current),
      ),
    );
  const named = (i) => [i, columns[i].name];
  return [
    choice(
      'Form',
      'chart',
      forms.map((name) => [name, name]),
      form,
    ),
    choice('Across', 'x', [[-1, 'row number'], ...[...columns.keys()].map(named)], x),
    choice('Up', 'y', [[undefined, 'all numbers'], ...numbers.map(named)], y),
  ];
}

function configuration({ form, x, series, isNumeric }, { columns, rows }) {
  const across = rows.map((row, i) => (x < 0 ? String(i + 1) : row[x]));
  const number = (text) => (text === null ? null : Number(text));
  const isScaled = isNumeric && form !== 'bar';
  const label = (value) => visible(value?.text ?? value).slice(0, LABEL_LENGTH);
  const title = (text) => ({ display: true, text: visible(text) });
  return {
    type: form,
    data: {
      labels: isScaled ? undefined : across.map(label),
      datasets: series.map((column, i) => ({
        label: visible(columns[column].name),
        data: rows.map((row, at) =>
          isScaled ? { x: number(across[at]), y: number(row[column]) } : number(row[column]),
        ),
        backgroundColor: colour(`series-${i}`),
        borderColor: colour(`series-${i}`),
        borderWidth: form === 'line' ? 2 : 0,
        borderRadius: 3,
        maxBarThickness: 64,
        pointRadius: form === 'line' && rows.length > MAX_BARS ? 0 : 3,
      })),
    },
    options: {
      interaction: { mode: form === 'scatter' ? 'nearest' : 'index', intersect: false },
      plugins: { legend: { display: series.length > 1, labels: { boxWidth: 10, boxHeight: 10 } } },
      scales: {
        x: {
          type: isScaled ? 'linear' : 'category',
          grid: { display: isScaled },
          ticks: form === 'bar' ? {} : { maxRotation: 0, autoSkipPadding: 24 },
          title: title(columns[x]?.name ?? 'row number'),
        },
        y: {
          border: { display: false },
          title: series.length === 1 ? title(columns[series[0]].name) : {},
        },
      },
    },
  };
}
