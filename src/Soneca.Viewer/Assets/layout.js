// Where things lie on the canvas of traces, for drawing and for the pointer alike.

import { state } from './store.js';

/** @import { Page } from './types.js' */

export const GUTTER = 104;
export const RIGHT = 58;
const STRIP = 24;
const AXIS = 20;
const TACHOGRAM = 130;

/** A trace's range is spread over no more than this, so that a lone channel is not drawn huge. */
const TALLEST_RANGE = 240;

export const INK = '#1c2430';
export const SOFT = '#5b6675';
export const GREY = '#9aa4b1';
export const RULE = '#e4e8ed';
export const ACCENT = '#2a6fb0';
export const WARNING = '#d98a00';
export const RED = '#cf4a1f';

/** Whether there are stages to show, or EEG to score them on. */
export const hasStages = () =>
  state.parts.stages.codes.length > 0 &&
  (state.parts.stages.proposed.length > 0 ||
    state.parts.stages.decided.length > 0 ||
    state.recording.channels.some((channel) => channel.kind === 'eeg'));

/** Sizes a canvas to its box at the screen's density, and clears it. @param {HTMLCanvasElement} canvas */
export function begin(canvas) {
  const [width, height] = [Math.round(canvas.clientWidth * devicePixelRatio), Math.round(canvas.clientHeight * devicePixelRatio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y Its middle.
 * @param {{colour?: string, align?: CanvasTextAlign, size?: number, bold?: boolean, halo?: boolean, room?: number}} [style] Text longer than `room` is cut short.
 */
export function write(pen, text, x, y, { colour = SOFT, align = 'left', size = 11, bold = false, halo = false, room = Infinity } = {}) {
  pen.font = `${bold ? 600 : 400} ${size}px "Segoe UI", "Helvetica Neue", Roboto, "Liberation Sans", Arial, sans-serif`;
  Object.assign(pen, { textAlign: align, textBaseline: 'middle', fillStyle: colour });
  let shown = text;
  for (let length = Math.min(text.length, 120); room < Infinity && length > 0 && pen.measureText(shown).width > room; length--)
    shown = `${text.slice(0, length - 1)}…`;
  if (halo) {
    Object.assign(pen, { strokeStyle: '#fff', lineWidth: 3, lineJoin: 'round' });
    pen.strokeText(shown, x, y);
    pen.lineWidth = 1;
  }
  pen.fillText(shown, x, y);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} colour
 * @param {number} alpha
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
export function tint(pen, colour, alpha, x, y, width, height) {
  Object.assign(pen, { fillStyle: colour, globalAlpha: alpha });
  pen.fillRect(x, y, width, height);
  pen.globalAlpha = 1;
}

/** @param {HTMLElement} canvas @param {Page} page */
export function layOut(canvas, page) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const top = (hasStages() ? STRIP : 0) + (state.parts.second.codes.length > 0 ? STRIP - 6 : 0);
  const bottom = height - AXIS;
  const hasTachogram = state.parts.beats.times.length > 0 && (state.tab === 'heart' || page.traces.length === 0);
  const lanesEnd = !hasTachogram ? bottom : page.traces.length === 0 ? top : bottom - Math.min(TACHOGRAM, bottom / 4);
  const laneHeight = (lanesEnd - top) / (page.traces.length + (page.traces.length > 8 ? 0.6 : 0) || 1);
  const lanesStart = top + (page.traces.length > 8 ? 0.3 * laneHeight : 0);
  const perSecond = (width - GUTTER - RIGHT) / page.length;
  return {
    page,
    width,
    height,
    top,
    bottom,
    lanesEnd,
    laneHeight,
    perSecond,
    stripHeight: STRIP,
    right: width - RIGHT,
    to: page.from + page.length,
    rangeHeight: Math.min(laneHeight, TALLEST_RANGE),
    x: (/** @type {number} */ time) => GUTTER + (time - page.from) * perSecond,
    time: (/** @type {number} */ x) => page.from + (x - GUTTER) / perSecond,
    middle: (/** @type {number} */ lane) => (page.traces.length === 0 ? (top + bottom) / 2 : lanesStart + (lane + 0.5) * laneHeight),
    lane: (/** @type {number} */ y) => Math.max(0, Math.min(page.traces.length - 1, Math.floor((y - lanesStart) / laneHeight))),
  };
}

/** @typedef {ReturnType<typeof layOut>} Layout */
