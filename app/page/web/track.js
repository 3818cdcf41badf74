// The drawing of the track, with each mover where it is at the view's moment, and what it does there.

import { control, element, fill, oncePerFrame, part, shape } from "./dom.js";
import { rangeOf } from "./layout.js";
import { clamp } from "./numbers.js";
import { hueColour, moverColour } from "./paint.js";

/** @import { Block, Mover, Traffic } from "./traffic.js" */
/** @import { View } from "./view.js" */

const TRACK_PADDING = 30;
const TALLEST_TRACK = 220;
const LETTER_WIDTH = 6;

/** @param {number} index */
export function moverBadge(index) {
  const badge = element("b", "badge", String(index + 1));
  badge.style.background = moverColour(index);
  return badge;
}

export class Track {
  #drawing = control("track", SVGSVGElement);
  /** @type {Traffic | null} */
  #traffic = null;
  /** @type {{ mover: Mover, marker: SVGElement, status: HTMLElement }[]} */
  #markers = [];
  /** Pixels for a unit of the layout, and where its origin is. */
  #frame = { x: 1, y: 1, left: 0 };

  /** @param {View} view */
  constructor(view) {
    this.view = view;
    view.on(["moment"], () => this.#placeMovers());
    new ResizeObserver(oncePerFrame(() => this.#draw())).observe(part("yard"));
  }

  /** @param {Traffic} traffic */
  show(traffic) {
    this.#traffic = traffic;
    this.#markers = traffic.movers.map((mover, index) => {
      const body = shape("rect", { x: -10, y: -10, width: 20, height: 20, rx: 6 });
      const label = shape("text", {}, String(index + 1));
      const marker = shape("g", { class: "mover" }, shape("title", {}, mover.name), body, label);
      marker.style.fill = moverColour(index);
      return { mover, marker, status: element("span", "status") };
    });
    const entries = this.#markers.map(({ mover, status }, index) =>
      element("li", "", moverBadge(index), element("bdi", "", mover.name), status),
    );
    fill(part("movers"), entries);
    this.#draw();
  }

  /** @param {{ x: number, y: number }} place */
  #point({ x, y }) {
    return { x: this.#frame.left + x * this.#frame.x, y: TRACK_PADDING + y * this.#frame.y };
  }

  #draw() {
    if (!this.#traffic) return;
    const { blocks, links } = this.#traffic;
    const [across, down] = [rangeOf(blocks, "x").most, rangeOf(blocks, "y").most];
    part("yard").classList.toggle("tall", down > 2.5 && down > across / 2);
    const width = this.#drawing.clientWidth;
    const roomy = clamp((width - 2 * TRACK_PADDING) / Math.max(across, 1), 0.01, 130);
    const y = Math.min(clamp(roomy, 26, 44), TALLEST_TRACK / Math.max(down, 1));
    const x = down > 1.5 ? Math.min(roomy, 1.8 * y) : roomy;
    this.#frame = { x, y, left: (width - across * x) / 2 };
    this.#drawing.style.height = `${Math.max(down, 0) * y + 2 * TRACK_PADDING + 4}px`;

    const longest = blocks.reduce((most, { name }) => Math.max(most, name.length), 0);
    const stride = y < 24 ? Infinity : Math.ceil((Math.min(longest, 24) * LETTER_WIDTH + 8) / x);
    const named = blocks.filter(({ level }) => stride === 1 || (stride < Infinity && level % stride === 0));
    const hasUprights = links.filter(({ from, to }) => from.x === to.x).length > 2;
    const nameSide = (/** @type {Block} */ block) =>
      hasUprights ? "corner" : block.y < down / 2 ? "above" : "below";
    fill(this.#drawing, [
      ...links.flatMap((link) => this.#drawLink(link)),
      ...blocks.map((block) => this.#drawBlock(block)),
      ...named.map((block) =>
        shape("text", { ...this.#point(block), class: `place ${nameSide(block)}` }, block.name),
      ),
      ...this.#markers.map(({ marker }) => marker),
    ]);
    this.#placeMovers();
  }

  /** @param {{ from: Block, to: Block, oneWay: boolean }} link */
  #drawLink({ from, to, oneWay }) {
    const [a, b] = [this.#point(from), this.#point(to)];
    const line = shape("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y });
    if (!oneWay) return [line];
    const degrees = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
    const transform = `translate(${(a.x + b.x) / 2} ${(a.y + b.y) / 2}) rotate(${degrees})`;
    return [line, shape("path", { class: "arrow", d: "M-4 -5 5 0-4 5z", transform })];
  }

  /** @param {Block} block */
  #drawBlock(block) {
    const { x, y } = this.#point(block);
    const radius = clamp(Math.min(this.#frame.x, this.#frame.y) / 4, 1, 5);
    return shape("circle", { class: "block", cx: x, cy: y, r: radius }, shape("title", {}, block.name));
  }

  #placeMovers() {
    const { now } = this.view;
    const size = clamp(Math.min(this.#frame.x, this.#frame.y) / 22, 0.65, 1);
    for (const { mover, marker, status } of this.#markers) {
      const { x, y } = this.#point({ x: mover.coordinate(now, "x"), y: mover.coordinate(now, "y") });
      const { from, to } = mover.at(now);
      const action = mover.doing(now);
      marker.setAttribute("transform", `translate(${x} ${y}) scale(${size})`);
      marker.style.stroke = action && from === to ? hueColour(action.hue) : "";
      const work = action
        ? [action.name, ...action.args.filter((arg) => arg !== mover.name)].join(" ")
        : "waits";
      status.textContent = from === to ? `${work} at ${from.name}` : `${from.name} → ${to.name}`;
    }
  }
}
