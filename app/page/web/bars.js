// Draws the actions of one lane. The cost follows the width of the canvas, not the length of the plan.

import { firstWhere } from "./numbers.js";

/** @import { Painter } from "./paint.js" */
/** @import { Action, Plan } from "./plan.js" */

/** @typedef {{ top: number, height: number, owner: string }} Strip `owner` goes without saying in labels. */

export const DIMMED = 0.25;
/** Below the bars of a lane, for their slack. */
const SLACK_ROOM = 8;
/** Bars thinner than this merge with their like, and share a whisker with those that they touch. */
const THIN_BAR = 14;

/**
 * Visits the spans in the window, but only one of those that end within the same pixel.
 * @template {{ start: number, end: number }} Span
 * @param {Painter} painter
 * @param {Span[]} spans In order, without overlaps.
 * @param {(span: Span, left: number, right: number, next: Span | undefined) => void} visit
 */
export function forEachVisible(painter, spans, visit) {
  let index = firstWhere(spans, ({ end }) => painter.x(end) >= 0);
  while (index < spans.length && painter.x(spans[index].start) <= painter.width) {
    const span = spans[index++];
    const right = Math.round(painter.nearX(span.end));
    const reachesOn = (/** @type {Span} */ { end }) => Math.round(painter.x(end)) > right;
    visit(span, Math.round(painter.nearX(span.start)), right, spans[index]);
    if (index < spans.length && !reachesOn(spans[index])) index = firstWhere(spans, reachesOn);
  }
}

/** @param {Painter} painter @param {Action[]} lane @param {Strip} strip */
export function drawLane(painter, lane, strip) {
  const { view } = painter;
  const top = strip.top + (view.plan.timed ? 3 : 5);
  const bar = { ...strip, top, height: strip.height - 2 - SLACK_ROOM };
  forEachVisible(painter, lane, (action, left, right, next) => {
    const width = right - left;
    const runsOn = width < THIN_BAR && next !== undefined && painter.x(next.start) - right < 2;
    const merges = width < 4 || (runsOn && action.repair && next.repair && next.hue === action.hue);
    if (!runsOn && !view.isDimmed(action)) drawSlack(painter, action, bar);
    drawBar(painter, action, left, merges ? Math.max(width, 1) : width - 1, bar);
  });
  const { selected } = view;
  if (!selected) return;
  const first = firstWhere(lane, ({ start }) => start >= selected.start);
  for (let index = first; lane[index]?.start === selected.start; index++) {
    if (lane[index] === selected) drawSelection(painter, lane[index], bar);
  }
}

/** @param {Painter} painter @param {Action} action @param {number} left @param {number} width @param {Strip} bar */
function drawBar(painter, action, left, width, { top, height, owner }) {
  const { colours, pen } = painter;
  const colour = colours.hue(action.hue);
  const dimmed = painter.view.isDimmed(action);
  const opacity = dimmed ? DIMMED : 1;
  const thickness = action.end === action.start ? 2 : width;
  if (action.repair) {
    painter.box(colour, left, top + 3, thickness, height - 6, 0.3 * opacity);
    painter.box(colour, left, top + 3, thickness, 1, opacity);
    painter.box(colour, left, top + height - 4, thickness, 1, opacity);
  } else {
    painter.box(colour, left, top, thickness, height, opacity);
  }
  if (action.running) {
    // Apart from the bar, whose own colour may be much the same.
    pen.clearRect(left, top, thickness, 4);
    painter.box(colours.accent, left, top - 2, thickness, 4, opacity);
  }
  const x = Math.max(left, 0) + 4;
  const room = left + width - x - 2;
  if (room < 12) return;
  const label = labelsOf(painter.view.plan, action, owner).find(
    (text) => pen.measureText(text).width <= room,
  );
  const ink = action.repair ? colours.text : colours.onHue;
  if (label) painter.text(dimmed ? colours.muted : ink, label, x, top + height / 2 + 0.5);
}

/**
 * Ever shorter labels. The name is left out where the row or the whole plan has no other.
 * @param {Plan} plan @param {Action} action @param {string} owner
 */
function labelsOf(plan, action, owner) {
  const args = action.args.filter((arg) => arg !== owner);
  const known = args.length > 0 && (action.name === owner || plan.source.actionNames.length === 1);
  const words = known ? args : [action.name, ...args];
  return [words.join(" "), words.slice(0, 2).join(" "), words[0]];
}

/** A whisker from the action's end to the latest that it may end. @param {Painter} painter @param {Action} action @param {Strip} bar */
function drawSlack(painter, action, bar) {
  const slack = painter.view.slackOf(action);
  const left = Math.round(painter.nearX(action.end)) - 1;
  const right = Math.round(painter.nearX(action.end + slack)) - 1;
  if (right - left < 1) return;
  const colour = painter.colours.hue(action.hue);
  const y = bar.top + bar.height + 3;
  painter.box(colour, left - 1, y - 3, 1, 3, 0.8);
  painter.box(colour, left - 1, y, right - left + 1, 1, 0.8);
  painter.box(colour, right - 1, y - 1, 2, 3);
}

/** An outline, and a dashed one where the action would be at its latest. @param {Painter} painter @param {Action} action @param {Strip} bar */
function drawSelection(painter, action, { top, height }) {
  const { pen, colours, view } = painter;
  const outline = (/** @type {number} */ delay) => {
    const left = Math.round(painter.nearX(action.start + delay));
    pen.strokeRect(left - 0.5, top - 0.5, Math.round(painter.nearX(action.end + delay)) - left, height + 1);
  };
  pen.strokeStyle = colours.text;
  pen.lineWidth = 2;
  outline(0);
  pen.lineWidth = 1;
  pen.setLineDash([3, 2]);
  outline(view.slackOf(action));
  pen.setLineDash([]);
}
