// The schedule: a row for each resource and each request, in groups that fold.

import { AXIS_HEIGHT, drawFlag, drawGrid } from "./axis.js";
import { drawLane, forEachVisible } from "./bars.js";
import { actionAt, Chart } from "./chart.js";
import { element, part } from "./dom.js";
import { firstWhere } from "./numbers.js";
import { Action } from "./plan.js";
import { Group } from "./rows.js";

/** @import { Painter } from "./paint.js" */
/** @import { Row } from "./rows.js" */
/** @import { View } from "./view.js" */

/** @typedef {{ item: Group | Row, top: number, height: number, label: HTMLElement }} Line */

const GROUP_HEIGHT = 24;
const LANE_HEIGHT = 32;
const REQUEST_LANE_HEIGHT = 26;

export class Gantt {
  title = "Schedule";
  /** @type {Group[]} */
  #groups = [];
  /** @type {Line[]} */
  #lines = [];
  /** @type {Map<string, boolean>} The user's choices outlast a plan. */
  #opened = new Map();

  /** @param {View} view @param {() => Group[]} groups For the view's plan. */
  constructor(view, groups) {
    this.view = view;
    /** @type {Chart} */
    this.chart = new Chart(part("gantt"), view, this);
    view.on(["plan"], () => {
      this.#groups = groups();
      for (const group of this.#groups) group.open = this.#opened.get(group.key) ?? group.open;
      this.#arrange();
    });
    view.on(["selection"], () => this.#scrollToSelection());
  }

  #arrange() {
    let top = 0;
    const items = this.#groups.flatMap((group) => (group.open ? [group, ...group.rows] : [group]));
    this.#lines = items.map((item) => {
      const isGroup = item instanceof Group;
      const height = isGroup
        ? GROUP_HEIGHT
        : item.lanes.length * (item.request ? REQUEST_LANE_HEIGHT : LANE_HEIGHT);
      const label = isGroup ? this.#groupLabel(item) : this.#rowLabel(item);
      label.style.height = `${height}px`;
      label.title = item.name;
      top += height;
      return { item, top: top - height, height, label };
    });
    this.chart.setLabels(
      this.#lines.map((line) => line.label),
      top,
    );
  }

  /** @param {Group} group */
  #groupLabel(group) {
    const label = element(
      "button",
      "group",
      element("bdi", "", group.name),
      element("small", "", group.count),
    );
    label.setAttribute("aria-expanded", String(group.open));
    label.addEventListener("click", () => {
      group.open = !group.open;
      this.#opened.set(group.key, group.open);
      this.#arrange();
      this.#lines.find((line) => line.item === group)?.label.focus();
    });
    return label;
  }

  /** @param {Row} row */
  #rowLabel(row) {
    const { plan } = this.view;
    const label = element("div", "row", element("bdi", "", row.name));
    if (row.object !== null && plan.timed) {
      const room = row.capacity > 1 ? `×${row.capacity} · ` : "";
      const note = element("small", "", `${room}${Math.round(100 * row.utilisation(plan))}%`);
      note.title = row.capacity > 1 ? "Its capacity, and the share of it in use" : "Its share of time in use";
      label.append(note);
    }
    if (row.request) label.addEventListener("click", () => this.view.select(row.request));
    return label;
  }

  #scrollToSelection() {
    const { selected } = this.view;
    const { frame } = this.chart;
    const room = frame.clientHeight - AXIS_HEIGHT;
    const homes = this.#lines.filter(
      ({ item }) => !(item instanceof Group) && selected instanceof Action && item.actions.includes(selected),
    );
    const inSight = homes.some(
      ({ top, height }) => top + height > frame.scrollTop && top < frame.scrollTop + room,
    );
    if (homes.length > 0 && !inSight) frame.scrollTop = homes[0].top - room / 2;
  }

  lanes() {
    return this.#lines.flatMap(({ item }) => (item instanceof Group ? [] : item.lanes));
  }

  /** @param {number} y On the canvas. */
  #lineIndexAt(y) {
    return firstWhere(this.#lines, ({ top, height }) => top + height > y - this.chart.top);
  }

  /** @param {number} x @param {number} y */
  nodeAt(x, y) {
    const line = this.#lines[this.#lineIndexAt(y)];
    if (!line || line.item instanceof Group) return null;
    const { painter } = this.chart;
    const { lanes, request } = line.item;
    const lane = lanes[Math.floor(((y - this.chart.top - line.top) / line.height) * lanes.length)];
    const time = painter.timeAt(x);
    return (
      actionAt(painter, lane, x) ?? (request && request.start <= time && time <= request.end ? request : null)
    );
  }

  /** @param {Painter} painter */
  draw(painter) {
    const offset = this.chart.top;
    drawGrid(painter);
    for (const { item, top, height } of this.#lines.slice(
      this.#lineIndexAt(0),
      this.#lineIndexAt(painter.height) + 1,
    )) {
      if (item instanceof Group) drawGroup(painter, item, offset + top);
      else drawRow(painter, item, offset + top, height);
      painter.box(painter.colours.rule, 0, offset + top + height - 1, painter.width, 1, 0.6);
    }
  }
}

/** A folded group still shows when any of its rows is at work. @param {Painter} painter @param {Group} group @param {number} top */
function drawGroup(painter, group, top) {
  const { colours } = painter;
  painter.box(colours.band, 0, top, painter.width, GROUP_HEIGHT);
  if (group.open) return;
  forEachVisible(painter, group.busy, (_, left, right) =>
    painter.box(colours.muted, left, top + 9, Math.max(right - left, 1), 5, 0.35),
  );
}

/** @param {Painter} painter @param {Row} row @param {number} top @param {number} height */
function drawRow(painter, { lanes, name, request }, top, height) {
  const laneHeight = height / lanes.length;
  if (request && request.start <= request.end && painter.view.plan.timed) {
    const left = painter.nearX(request.start);
    const width = painter.nearX(request.end) - left;
    painter.box(painter.colours.hue(request.hue), left, top + 3, width, height - 10, 0.13);
  }
  lanes.forEach((lane, index) => {
    const laneTop = top + index * laneHeight;
    if (laneTop + laneHeight < 0 || laneTop > painter.height) return;
    drawLane(painter, lane, { top: laneTop, height: laneHeight, owner: name });
  });
  if (request && painter.view.plan.timed) {
    if (request.release > 0) drawFlag(painter, "release", request.release, top + 1, height - 3);
    drawFlag(painter, "due", request.due, top + 1, height - 3);
  }
}
