// The time axis on top of each chart, and the marks that run down from it.

import { roundStep, TICKS_PER_UNIT, timeText } from "./numbers.js";

/** @import { Painter } from "./paint.js" */

export const AXIS_HEIGHT = 26;

/** @param {Painter} painter */
function axisTimes({ view, scale }) {
  const labelWidth = 40 + 7 * timeText(Math.round(view.to)).length;
  const step = roundStep(Math.max(labelWidth / scale, view.plan.timed ? 1 : TICKS_PER_UNIT));
  const times = [];
  for (let time = Math.ceil(view.from / step) * step; time <= view.to; time += step) times.push(time);
  return times;
}

/** @param {Painter} painter */
export function drawGrid(painter) {
  const { colours, height, view } = painter;
  for (const time of axisTimes(painter))
    painter.box(colours.rule, Math.round(painter.x(time)), 0, 1, height, 0.7);
  painter.box(colours.muted, Math.round(painter.nearX(view.plan.length)), 0, 1, height, 0.6);
}

/** @param {Painter} painter */
export function drawAxis(painter) {
  const { colours, width, view } = painter;
  painter.box(colours.panel, 0, 0, width, AXIS_HEIGHT);
  painter.box(colours.rule, 0, AXIS_HEIGHT - 1, width, 1);
  for (const time of axisTimes(painter)) {
    const x = Math.round(painter.x(time));
    const label = timeText(time);
    painter.box(colours.rule, x, 8, 1, AXIS_HEIGHT - 8);
    if (x + 4 + painter.pen.measureText(label).width < width) painter.text(colours.muted, label, x + 4, 15);
  }
  if (view.span < view.extent - view.origin) {
    const share = (width - 6) / (view.extent - view.origin);
    painter.box(colours.rule, 0, 0, width, 3);
    painter.box(colours.muted, (view.from - view.origin) * share, 0, view.span * share + 6, 3);
  }
  drawRequestWindow(painter);
}

/** @param {Painter} painter */
function drawRequestWindow(painter) {
  const { colours, height, view } = painter;
  if (!view.request || !view.plan.timed) return;
  const { release, due } = view.request;
  for (let y = AXIS_HEIGHT; y < height; y += 7) {
    if (release > 0) painter.box(colours.text, Math.round(painter.nearX(release)), y, 1, 4);
    painter.box(colours.alarm, Math.round(painter.nearX(due)), y, 1, 4);
  }
}

/**
 * A release or a due date: a post, with a flag that points into the window.
 * @param {Painter} painter
 * @param {"release" | "due"} kind
 * @param {number} time @param {number} top @param {number} height
 */
export function drawFlag(painter, kind, time, top, height) {
  const { pen, colours } = painter;
  const x = Math.round(painter.x(time));
  if (x < 0 || x > painter.width) return;
  painter.box(kind === "due" ? colours.alarm : colours.text, x - 1, top, 1.5, height);
  pen.beginPath();
  pen.moveTo(x, top);
  pen.lineTo(x + (kind === "due" ? -7 : 6), top + 3.5);
  pen.lineTo(x, top + 7);
  pen.fill();
}
