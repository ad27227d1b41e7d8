// The whole recording above the traces. Its rows are drawn once for each change, and only the page's marker moves.

import { byId, make } from './dom.js';
import { ACCENT, begin, GUTTER, RIGHT, RULE, tint, write } from './layout.js';
import { show } from './navigation.js';
import { elapsed, timeStep } from './numbers.js';
import { overviewRows } from './overview-rows.js';
import { state, watch } from './store.js';

const AXIS = 16;
const GAP = 3;

const canvas = /** @type {HTMLCanvasElement} */ (byId('overview'));
const picture = make('canvas');

const plotWidth = () => canvas.clientWidth - GUTTER - RIGHT;

/** @param {number} time */
const x = (time) => GUTTER + (time / state.recording.duration) * plotWidth();

export function drawOverview() {
  // On a small screen the traces need the room more.
  const rows = overviewRows(innerHeight < 850 ? 1 : 1.4, drawOverview);
  const height = rows.reduce((sum, row) => sum + Math.round(row.height) + GAP, 2 * GAP + AXIS);
  byId('overview-box').style.height = `${height}px`;
  const pen = begin(canvas);

  const step = timeStep((70 * state.recording.duration) / plotWidth());
  for (let time = 0; time <= state.recording.duration; time += step) {
    tint(pen, RULE, 1, Math.round(x(time)), GAP, 1, height - AXIS);
    const label = step < 60 ? elapsed(time) : state.recording.duration < 7200 ? `${time / 60} min` : `${elapsed(time).slice(0, -3)} h`;
    write(pen, label, x(time), height - AXIS / 2, { align: 'center', size: 10 });
  }
  let top = 2 * GAP;
  for (const row of rows) {
    write(pen, row.name, 12, top + row.height / 2, { size: row.height < 12 ? 10 : 11, room: GUTTER - 16 });
    row.draw(pen, x, top, Math.round(row.height));
    top += Math.round(row.height) + GAP;
  }

  Object.assign(picture, { width: canvas.width, height: canvas.height });
  if (canvas.width > 0) picture.getContext('2d')?.drawImage(canvas, 0, 0);
  drawMarker();
}

function drawMarker() {
  if (picture.width === 0) return;
  const pen = begin(canvas);
  pen.drawImage(picture, 0, 0, canvas.clientWidth, canvas.clientHeight);
  const [left, right, height] = [x(Math.max(0, state.from)), x(Math.min(state.recording.duration, state.from + state.length)), canvas.clientHeight - AXIS + 2];
  tint(pen, ACCENT, 0.14, left, 0, right - left, height);
  for (const edge of right - left > 4 ? [left, right] : [(left + right) / 2]) {
    tint(pen, '#fff', 0.8, Math.round(edge) - 2, 0, 4, height);
    tint(pen, '#1c2430', 1, Math.round(edge) - 1, 0, 2, height);
  }
}

export function startOverview() {
  const go = (/** @type {PointerEvent} */ { offsetX }) => show(((offsetX - GUTTER) / plotWidth()) * state.recording.duration);
  canvas.onpointerdown = (down) => {
    canvas.setPointerCapture(down.pointerId);
    go(down);
  };
  canvas.onpointermove = (move) => canvas.hasPointerCapture(move.pointerId) && go(move);
  watch(['stages', 'events', 'filter', 'beats', 'second', 'spectrogram', 'notes'], drawOverview);
  watch(['place'], drawMarker);
}
