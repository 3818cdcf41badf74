// The time-distance diagram: a line for each mover, thick and in its request's colour where it works.

import { drawGrid } from "./axis.js";
import { DIMMED, forEachVisible } from "./bars.js";
import { actionAt, Chart } from "./chart.js";
import { element, part } from "./dom.js";
import { rangeOf } from "./layout.js";
import { clamp, firstWhere } from "./numbers.js";

/** @import { Painter } from "./paint.js" */
/** @import { Block, Mover, Traffic } from "./traffic.js" */
/** @import { View } from "./view.js" */

const DIAGRAM_PADDING = 14;
const LABEL_PITCH = 12;

export class Diagram {
  title = "Position of each mover over time";
  /** @type {Mover[]} */
  #movers = [];
  /** @type {Block[]} */
  #labelled = [];
  #pitch = 1;

  /** @param {View} view */
  constructor(view) {
    this.view = view;
    /** @type {Chart} */
    this.chart = new Chart(part("diagram"), view, this);
  }

  /** @param {Traffic} traffic */
  show({ blocks, movers }) {
    const levels = Math.max(rangeOf(blocks, "level").most, 1);
    const height = clamp(levels * 26, 60, levels > 40 ? 380 : 290);
    this.#movers = movers;
    this.#pitch = height / levels;
    const stride = Math.ceil(LABEL_PITCH / this.#pitch);
    const hasRoomForSidings = this.#pitch >= 2 * LABEL_PITCH;
    this.#labelled = blocks.filter(
      ({ level }) => level % stride === 0 || (hasRoomForSidings && level % 1 === 0.5),
    );
    const labels = this.#labelled.map(({ name, level }) => {
      const label = element("bdi", "level", name);
      label.style.top = `${DIAGRAM_PADDING + level * this.#pitch}px`;
      return label;
    });
    this.chart.setLabels(labels, height + 2 * DIAGRAM_PADDING);
  }

  /** @param {number} level */
  #y(level) {
    return this.chart.top + DIAGRAM_PADDING + level * this.#pitch;
  }

  lanes() {
    return this.#movers.map((mover) => mover.actions);
  }

  /** @param {number} x @param {number} y */
  nodeAt(x, y) {
    const { painter } = this.chart;
    const away = (/** @type {Mover} */ mover) =>
      Math.abs(this.#y(mover.coordinate(painter.timeAt(x), "level")) - y);
    const [nearest] = this.#movers.filter((mover) => away(mover) < 10).sort((a, b) => away(a) - away(b));
    return nearest ? actionAt(painter, nearest.actions, x) : null;
  }

  /** @param {Painter} painter */
  draw(painter) {
    drawGrid(painter);
    for (const { level } of this.#labelled) {
      painter.box(painter.colours.rule, 0, Math.round(this.#y(level)), painter.width, 1, 0.45);
    }
    this.#movers.forEach((mover, index) => this.#drawPath(painter, mover, painter.colours.mover(index)));
    for (const mover of this.#movers) this.#drawWork(painter, mover);
    this.#drawSelected(painter);
  }

  /**
   * A move between blocks that lie apart on the axis, as where a ring closes, is drawn faintly.
   * @param {Painter} painter @param {Mover} mover @param {string} colour
   */
  #drawPath(painter, mover, colour) {
    const { pen, width } = painter;
    const [left, right] = [
      Math.max(painter.timeAt(0), 0),
      Math.min(painter.timeAt(width), this.view.plan.length),
    ];
    if (left > right) return;
    const path = new Path2D();
    const jumps = new Path2D();
    const point = (/** @type {number} */ time) =>
      /** @type {const} */ ([painter.x(time), this.#y(mover.coordinate(time, "level"))]);
    path.moveTo(...point(left));
    const visible = mover.moves.slice(
      firstWhere(mover.moves, ({ end }) => end > left),
      firstWhere(mover.moves, ({ start }) => start > right),
    );
    let drawn = -Infinity;
    for (const { start, end, from, to } of visible) {
      if (painter.x(end) < drawn + 0.5 && painter.x(start) < drawn + 0.5) continue;
      drawn = painter.x(end);
      const [x, y] = start < left ? point(left) : [painter.x(start), this.#y(from.level)];
      const arrival = point(Math.min(end, right));
      path.lineTo(x, y);
      if (Math.abs(to.level - from.level) < 2) {
        path.lineTo(...arrival);
      } else {
        jumps.moveTo(x, y);
        jumps.lineTo(...arrival);
        path.moveTo(...arrival);
      }
    }
    path.lineTo(...point(right));
    Object.assign(pen, { strokeStyle: colour, lineJoin: "bevel", lineWidth: 1.6 });
    pen.stroke(path);
    Object.assign(pen, { lineWidth: 1, globalAlpha: 0.45 });
    pen.stroke(jumps);
    pen.globalAlpha = 1;
  }

  /** @param {Painter} painter @param {Mover} mover */
  #drawWork(painter, mover) {
    const thickness = clamp(Math.round(this.#pitch * 0.6), 5, 9);
    forEachVisible(painter, mover.actions, (action, left, right) => {
      const { from, to } = mover.at(action.start);
      if (from !== to || action.end === action.start) return;
      const top = Math.round(this.#y(from.level) - thickness / 2);
      const opacity = this.view.isDimmed(action) ? DIMMED : 1;
      painter.box(painter.colours.hue(action.hue), left, top, Math.max(right - left, 1), thickness, opacity);
    });
  }

  /** @param {Painter} painter */
  #drawSelected({ pen, colours }) {
    const { selected } = this.view;
    const { painter } = this.chart;
    const mover = this.#movers.find(({ actions }) => actions.some((action) => action === selected));
    if (!selected || !mover) return;
    const [one, other] = [selected.start, selected.end].map((time) =>
      this.#y(mover.coordinate(time, "level")),
    );
    const left = painter.nearX(selected.start);
    Object.assign(pen, { strokeStyle: colours.text, lineWidth: 1.5 });
    pen.strokeRect(
      left,
      Math.min(one, other) - 6,
      painter.nearX(selected.end) - left,
      Math.abs(one - other) + 12,
    );
  }
}
