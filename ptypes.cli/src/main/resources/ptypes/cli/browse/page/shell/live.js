// Follows the store's commits, by asking for their number once a second.

import { ask } from '../base/api.js';
import { fill, h } from '../base/dom.js';
import { count } from '../base/format.js';

const INTERVAL = 1000;

/** A slow view rests this many times as long as it took, so a busy store is not always scanned. */
const REST = 4;

let paused = false;
let state = {};

export const liveButton = h('button', { class: 'live', onclick: togglePause });

export function togglePause() {
  paused = !paused;
  draw(state);
}

function draw(next) {
  state = next;
  const status = state.error ? 'Offline' : paused ? 'Paused' : 'Live';
  liveButton.dataset.status = status;
  liveButton.title =
    state.error?.message ?? (paused ? 'Follow commits (L)' : 'Stop following commits (L)');
  fill(
    liveButton,
    h('b', {}, status),
    state.commits != null && h('span', {}, `commit ${count(state.commits)}`),
  );
}

/** Calls `catchUp` for new commits, until it returns true. */
export async function followCommits(shownCommit, catchUp) {
  let notBefore = 0;
  draw({ commits: shownCommit });
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, INTERVAL));
    if (document.hidden) {
      continue;
    }
    try {
      const { commits } = await ask('status');
      draw({ commits });
      const start = performance.now();
      if (commits !== shownCommit && !paused && start >= notBefore && (await catchUp())) {
        shownCommit = commits;
        notBefore = performance.now() + REST * (performance.now() - start);
      }
    } catch (error) {
      draw({ error });
    }
  }
}
