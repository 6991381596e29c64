// Light or dark: as the system has it, until a person chooses.

const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

export const themeChanges = new EventTarget();

function apply() {
  root.dataset.theme = localStorage.getItem('theme') ?? (system.matches ? 'dark' : 'light');
  themeChanges.dispatchEvent(new Event('change'));
}

export function toggleTheme() {
  const wantsDark = root.dataset.theme !== 'dark';
  if (wantsDark === system.matches) {
    localStorage.removeItem('theme');
  } else {
    localStorage.setItem('theme', wantsDark ? 'dark' : 'light');
  }
  apply();
}

/** Returns the present value of one of the style sheet's colours, for a canvas. */
export function colour(name) {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

system.addEventListener('change', apply);
apply();
