// A canvas whose x axis is the view's window, with the style sheet's colours.

/** @import { View } from "./view.js" */

const HUES = 12;
const MOVER_HUES = 8;
/** Room for a mark at either end of the window. */
const MARGIN = 8;

/** @param {number} hue */
export function hueColour(hue) {
  return `var(--hue-${hue % HUES})`;
}

/** @param {number} mover */
export function moverColour(mover) {
  return `var(--mover-${mover % MOVER_HUES})`;
}

function readColours() {
  const style = getComputedStyle(document.documentElement);
  const read = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`).trim();
  const hues = Array.from({ length: HUES }, (_, hue) => read(`hue-${hue}`));
  const movers = Array.from({ length: MOVER_HUES }, (_, mover) => read(`mover-${mover}`));
  return {
    text: read("text"),
    muted: read("muted"),
    rule: read("rule"),
    panel: read("panel"),
    band: read("band"),
    alarm: read("alarm"),
    accent: read("accent"),
    onHue: read("on-hue"),
    font: `11px ${read("font")}`,
    hue: (/** @type {number} */ hue) => hues[hue % HUES],
    mover: (/** @type {number} */ mover) => movers[mover % MOVER_HUES],
  };
}

export class Painter {
  colours = readColours();
  width = 0;
  height = 0;

  /** @param {HTMLCanvasElement} canvas @param {View} view */
  constructor(canvas, view) {
    this.canvas = canvas;
    this.view = view;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  }

  /** Starts a picture, at the size and in the colour scheme that now hold. */
  clear() {
    this.colours = readColours();
    this.width = this.canvas.clientWidth;
    this.height = this.canvas.clientHeight;
    this.canvas.width = Math.round(this.width * devicePixelRatio);
    this.canvas.height = Math.round(this.height * devicePixelRatio);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.font = this.colours.font;
    this.pen.textBaseline = "middle";
  }

  /** Pixels for each tick of time. */
  get scale() {
    return Math.max(this.width - 2 * MARGIN, 1) / this.view.span;
  }

  /** @param {number} time */
  x(time) {
    return MARGIN + (time - this.view.from) * this.scale;
  }

  /** As `x`, but never far off the canvas, where shapes lose precision. @param {number} time */
  nearX(time) {
    return Math.max(-MARGIN, Math.min(this.x(time), this.width + MARGIN));
  }

  /** @param {number} x */
  timeAt(x) {
    return this.view.from + (x - MARGIN) / this.scale;
  }

  /**
   * @param {string} colour
   * @param {number} x @param {number} y @param {number} width @param {number} height
   */
  box(colour, x, y, width, height, opacity = 1) {
    this.pen.globalAlpha = opacity;
    this.pen.fillStyle = colour;
    this.pen.fillRect(x, y, width, height);
    this.pen.globalAlpha = 1;
  }

  /** @param {string} colour @param {string} words @param {number} x @param {number} y */
  text(colour, words, x, y) {
    this.pen.fillStyle = colour;
    this.pen.fillText(words, x, y);
  }
}
