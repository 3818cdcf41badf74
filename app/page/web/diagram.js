// The time-distance diagram: a line for each mover, thick and in its request's colour where it works.

import { drawGrid } from "./axis.js";
import { DIMMED, forEachVisible } from "./bars.js";
import { actionAt, Chart } from "./chart.js";
import { element, part } from "./dom.js";
import { isSiding, rangeOf } from "./layout.js";
import { clamp } from "./numbers.js";
import { moverBadge } from "./track.js";

/** @import { Painter } from "./paint.js" */
/** @import { Block, Move, Mover, Traffic } from "./traffic.js" */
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
    const badges = movers.map(({ name, origin }, index) => {
      const badge = Object.assign(moverBadge(index), { title: name });
      badge.style.top = `${DIAGRAM_PADDING + origin.level * this.#pitch}px`;
      return badge;
    });
    this.chart.setLabels([...labels, ...badges], height + 2 * DIAGRAM_PADDING);
    part("siding-key").hidden = !blocks.some(isSiding);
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
    this.#movers.forEach((mover, index) => {
      const moves = mover.movesBetween(painter.timeAt(0), painter.timeAt(painter.width));
      const colour = painter.colours.mover(index);
      if (moves.length > painter.width) this.#drawRange(painter, moves, colour);
      else this.#drawPath(painter, mover, moves, colour);
    });
    for (const mover of this.#movers) this.#drawWork(painter, mover);
    this.#drawSelected(painter);
  }

  /**
   * For more moves than pixels: the stretch of track that the mover covers in each column.
   * @param {Painter} painter @param {Move[]} moves @param {string} colour
   */
  #drawRange(painter, moves, colour) {
    const end = Math.min(painter.x(this.view.plan.length), painter.width);
    let next = 0;
    let { level } = moves[0].from;
    for (let x = Math.max(Math.round(painter.x(this.view.plan.known.from)), 0); x < end; x++) {
      const until = painter.timeAt(x + 1);
      let [least, most] = [level, level];
      for (; next < moves.length && moves[next].start < until; next++) {
        level = moves[next].to.level;
        least = Math.min(least, level);
        most = Math.max(most, level);
      }
      painter.box(colour, x, this.#y(least) - 1, 1, (most - least) * this.#pitch + 2, 0.5);
    }
  }

  /**
   * Dotted in a siding, where others pass. Faint between blocks that lie apart on the axis, as where a ring
   * closes.
   * @param {Painter} painter @param {Mover} mover @param {Move[]} moves @param {string} colour
   */
  #drawPath(painter, mover, moves, colour) {
    const { pen, view } = painter;
    const paths = { plain: new Path2D(), siding: new Path2D(), jump: new Path2D() };
    const [left, right] = [painter.timeAt(0), painter.timeAt(painter.width)];
    const since = Math.min(view.plan.known.from, mover.actions[0]?.start ?? Infinity);
    let last = { x: painter.nearX(since), y: this.#y(mover.coordinate(Math.max(left, since), "level")) };
    const extend = (/** @type {Path2D} */ path, /** @type {number} */ time, /** @type {number} */ level) => {
      const cut = clamp(time, left, right);
      const next = { x: painter.x(cut), y: this.#y(cut === time ? level : mover.coordinate(cut, "level")) };
      if (next.x === last.x && next.y === last.y) return;
      path.moveTo(last.x, last.y);
      path.lineTo(next.x, next.y);
      last = next;
    };
    const stand = (/** @type {Block} */ block, /** @type {number} */ until) =>
      extend(isSiding(block) ? paths.siding : paths.plain, until, block.level);
    for (const { start, end, from, to } of moves) {
      stand(from, start);
      extend(Math.abs(to.level - from.level) < 2 ? paths.plain : paths.jump, end, to.level);
    }
    stand(mover.at(right).to, view.plan.known.to);

    const bystander = view.request !== null && mover.actions.every((action) => view.isDimmed(action));
    Object.assign(pen, {
      strokeStyle: colour,
      lineCap: "round",
      lineWidth: 1.5,
      globalAlpha: bystander ? 0.35 : 1,
    });
    pen.stroke(paths.plain);
    pen.setLineDash([2, 4]);
    pen.stroke(paths.siding);
    pen.setLineDash([]);
    pen.globalAlpha *= 0.35;
    pen.stroke(paths.jump);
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
  #drawSelected(painter) {
    const { selected } = this.view;
    const { pen, colours } = painter;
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
