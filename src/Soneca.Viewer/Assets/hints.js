// The keys that matter for what is chosen, along the foot of the page.

import { byId, fill, keyCaps, make } from './dom.js';
import { hasStages, state } from './store.js';

/** Each is what it does, by its keys. @type {Record<string, Record<string, string>>} */
const HINTS = {
  event: { A: 'accept', X: 'reject', N: 'next', ', .': 'move', '< >': 'length', I: 'inspect', T: 'example' },
  beat: { E: 'ectopic', A: 'normal', X: 'remove', B: 'add before', J: 'next suspect', ', .': 'step' },
  selection: { K: 'K-complex', S: 'spindle', L: 'slow wave', P: 'spike', I: 'inspect', T: 'example', ', .': 'move', '< >': 'length' },
};

const pageHints = () => ({
  '← →': 'page',
  ...(hasStages() && { 'W 1 2 3 R': 'score', Enter: 'agree', D: 'doubtful' }),
  N: 'event',
  ...(state.parts.beats.times.length > 0 && { J: 'suspect beat' }),
  ...(state.traces.length > 0 && { '↑ ↓': 'gain' }),
  '+ −': 'zoom',
});

export function drawHints() {
  const hints = state.event ? HINTS.event : state.beat !== null ? HINTS.beat : state.selection ? HINTS.selection : pageHints();
  fill(byId('hints'), ...Object.entries({ '?': 'all keys', ...hints }).map(([keys, text]) => make('span', {}, keyCaps(keys), ` ${text}`)));
}
