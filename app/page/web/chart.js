// What the two charts share: a column of labels that scrolls, beside a canvas that stays in sight and draws
// only what shows. The playhead is an element of its own, so that playback draws nothing again.

import { AXIS_HEIGHT, drawAxis } from "./axis.js";
import { element, fill, oncePerFrame } from "./dom.js";
import { bindKeys, listenToPointer, windowKeys } from "./gestures.js";
import { firstWhere } from "./numbers.js";
import { Painter } from "./paint.js";
import { Action } from "./plan.js";

/** @import { PlanNode } from "./plan.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {object} Content
 * @property {string} title
 * @property {(painter: Painter) => void} draw
 * @property {(x: number, y: number) => PlanNode | null} nodeAt
 * @property {() => Action[][]} lanes What the arrow keys walk along, from the top down.
 */

export class Chart {
  #corner = element("div", "corner");
  #labels = element("div", "labels");
  #playhead = element("div", "playhead");
  #lane = 0;

  /** @param {HTMLElement} frame @param {View} view @param {Content} content */
  constructor(frame, view, content) {
    const canvas = element("canvas", "");
    Object.assign(canvas, { tabIndex: 0, role: "application", ariaLabel: content.title });
    this.frame = frame;
    this.view = view;
    this.content = content;
    this.painter = new Painter(canvas, view);
    this.redraw = oncePerFrame(() => this.#draw());
    this.plot = element("div", "plot", canvas, this.#playhead);
    frame.append(element("div", "gutter", this.#corner, this.#labels), this.plot);

    listenToPointer(this.painter, (x, y) => content.nodeAt(x, y));
    bindKeys(canvas, {
      ...windowKeys(view),
      ArrowLeft: () => this.#walk(0, -1),
      ArrowRight: () => this.#walk(0, 1),
      ArrowUp: () => this.#walk(-1, 0),
      ArrowDown: () => this.#walk(1, 0),
    });
    view.on(["plan", "window", "selection", "style"], this.redraw);
    view.on(["moment"], () => this.#placePlayhead());
    frame.addEventListener("scroll", this.redraw);
    new ResizeObserver(this.redraw).observe(frame);
  }

  /** @param {HTMLElement[]} labels @param {number} height */
  setLabels(labels, height) {
    this.#corner.textContent = this.view.plan.timed ? "time" : "step";
    this.#labels.style.height = `${height}px`;
    fill(this.#labels, labels);
    this.redraw();
  }

  /** Where the top of the labels is on the canvas. */
  get top() {
    return AXIS_HEIGHT - this.frame.scrollTop;
  }

  #draw() {
    const height = Math.min(this.frame.clientHeight, AXIS_HEIGHT + this.#labels.offsetHeight);
    if (height === 0) return;
    this.plot.style.height = `${height}px`;
    this.painter.clear();
    this.content.draw(this.painter);
    drawAxis(this.painter);
    this.#placePlayhead();
  }

  #placePlayhead() {
    this.#playhead.hidden = this.view.scrubs && this.view.now === 0;
    this.#playhead.style.translate = `${this.painter.nearX(this.view.now)}px`;
  }

  /** Selects a neighbour of the selected action. @param {number} down @param {number} right */
  #walk(down, right) {
    const { selected, from } = this.view;
    const lanes = this.content.lanes().filter((lane) => lane.length > 0);
    const holds = (/** @type {Action[] | undefined} */ lane) =>
      selected instanceof Action && lane?.includes(selected);
    // An action is in several lanes, so stay in the one that led to it.
    const current = holds(lanes[this.#lane]) ? this.#lane : lanes.findIndex(holds);
    const index = current < 0 ? 0 : current + down;
    const lane = lanes[index];
    if (!lane) return;
    const time = selected && Number.isFinite(selected.start) ? selected.start : from;
    const place =
      index === current && selected instanceof Action
        ? lane.indexOf(selected) + right
        : Math.min(
            firstWhere(lane, (action) => action.end > time),
            lane.length - 1,
          );
    this.#lane = index;
    if (lane[place]) this.view.select(lane[place]);
  }
}

/**
 * The action under a pixel, with some tolerance for thin ones.
 * @param {Painter} painter @param {Action[]} lane @param {number} x
 */
export function actionAt(painter, lane, x) {
  for (const reach of [0, 3]) {
    const action = lane[firstWhere(lane, ({ end }) => painter.x(end) >= x - reach)];
    if (action && painter.x(action.start) <= x + reach) return action;
  }
  return null;
}
