// Counts and sizes as the command prints them.

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
const BRIEF = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export function count(number, noun) {
  const digits = number.toLocaleString('en');
  return noun ? `${digits} ${noun}${number === 1 ? '' : 's'}` : digits;
}

export function brief(number) {
  const size = Math.abs(number);
  if (size >= 1e15 || (size > 0 && size < 1e-3)) {
    return number.toExponential(1);
  }
  return size >= 10_000 || !Number.isInteger(number) ? BRIEF.format(number) : String(number);
}

export function bytes(number) {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, number)) / 10));
  return `${(number / 1024 ** power).toFixed(power ? 1 : 0)} ${UNITS[power]}`;
}

export function percent(share) {
  return share > 0 && share < 0.01 ? '<1%' : `${Math.round(100 * share)}%`;
}

export function duration(millis) {
  return millis < 1000
    ? `${Math.max(1, Math.round(millis))} ms`
    : `${(millis / 1000).toFixed(1)} s`;
}

export function pathOf(place) {
  return place.steps.join(' / ');
}
