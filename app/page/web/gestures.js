// Pointer and keys on a chart.

import { AXIS_HEIGHT } from "./axis.js";
import { hideTooltip, showTooltip } from "./details.js";
import { oncePerFrame } from "./dom.js";

/** @import { Painter } from "./paint.js" */
/** @import { PlanNode } from "./plan.js" */
/** @import { View } from "./view.js" */

export const ZOOM_STEP = 1.6;
/** A pointer that moves fewer pixels than this has clicked. */
const CLICK_SLOP = 4;

/**
 * A drag on the axis scrubs; elsewhere it pans.
 * @param {Painter} painter
 * @param {(x: number, y: number) => PlanNode | null} nodeAt
 */
export function listenToPointer(painter, nodeAt) {
  const { canvas, view } = painter;
  /** @type {{ kind: "scrub" | "click" | "pan", x: number, from: number } | null} */
  let drag = null;
  const under = (/** @type {MouseEvent} */ { offsetX, offsetY }) =>
    offsetY < AXIS_HEIGHT ? null : nodeAt(offsetX, offsetY);
  const hover = tooltipsFor(painter, under);

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const scrubs = event.offsetY < AXIS_HEIGHT && view.plan.timed && view.scrubs;
    drag = { kind: scrubs ? "scrub" : "click", x: event.offsetX, from: view.from };
    canvas.setPointerCapture(event.pointerId);
    if (scrubs) view.seek(painter.timeAt(event.offsetX));
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!drag) {
      hover(event);
    } else if (drag.kind === "scrub") {
      view.seek(Math.max(view.from, Math.min(painter.timeAt(event.offsetX), view.to)));
    } else if (drag.kind === "pan" || Math.abs(event.offsetX - drag.x) >= CLICK_SLOP) {
      drag.kind = "pan";
      view.setWindow(drag.from + (drag.x - event.offsetX) / painter.scale, view.span);
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    if (drag?.kind === "click") view.select(under(event));
  });
  canvas.addEventListener("lostpointercapture", () => (drag = null));
  canvas.addEventListener("dblclick", () => view.request && view.zoomTo(view.request));
  canvas.addEventListener("wheel", (event) => turnWheel(painter, event), { passive: false });
}

/**
 * Returns what to call as the pointer moves. A new plan may move under a pointer at rest.
 * @param {Painter} painter
 * @param {(pointer: MouseEvent) => PlanNode | null} under
 */
function tooltipsFor({ canvas, view }, under) {
  /** @type {MouseEvent | null} */
  let resting = null;
  const hover = (/** @type {MouseEvent} */ pointer) => {
    const node = under(pointer);
    resting = pointer;
    canvas.style.cursor = node ? "pointer" : "";
    if (node) showTooltip(view.plan, node, pointer);
    else hideTooltip();
  };
  canvas.addEventListener("pointerleave", () => {
    resting = null;
    hideTooltip();
  });
  view.on(
    ["plan"],
    oncePerFrame(() => resting && hover(resting)),
  );
  return hover;
}

/** The plain wheel is left to scroll the page. @param {Painter} painter @param {WheelEvent} event */
function turnWheel(painter, event) {
  const { view, width } = painter;
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  if (event.ctrlKey || event.metaKey) {
    view.zoom(
      Math.exp((-event.deltaY * pixels) / 250),
      (painter.timeAt(event.offsetX) - view.from) / view.span,
    );
  } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    view.pan(((event.deltaX || event.deltaY) * pixels) / width);
  } else {
    return;
  }
  event.preventDefault();
}

/**
 * @param {HTMLElement} target
 * @param {Record<string, (() => void) | undefined>} bindings By key; an arrow may have "Shift+" before it.
 */
export function bindKeys(target, bindings) {
  target.addEventListener("keydown", (event) => {
    const shifted = event.shiftKey && event.key.startsWith("Arrow");
    const act = bindings[shifted ? `Shift+${event.key}` : event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  });
}

/** @param {View} view */
export function windowKeys(view) {
  const zoom = (/** @type {number} */ factor) => {
    const anchor = ((view.selected?.start ?? NaN) - view.from) / view.span;
    view.zoom(factor, anchor >= 0 && anchor <= 1 ? anchor : undefined);
  };
  return {
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    0: () => view.setWindow(0, Infinity),
    "Shift+ArrowLeft": () => view.pan(-0.2),
    "Shift+ArrowRight": () => view.pan(0.2),
    Home: () => view.setWindow(0, view.span),
    End: () => view.setWindow(Infinity, view.span),
    Enter: () => view.selected && view.zoomTo(view.selected),
    Escape: () => view.select(null),
  };
}
