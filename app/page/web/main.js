// Puts the page together, and shows the document within it. `weft.show(document)` shows another.

import { mountDetails } from "./details.js";
import { Diagram } from "./diagram.js";
import { control, part } from "./dom.js";
import { Gantt } from "./gantt.js";
import { ZOOM_STEP } from "./gestures.js";
import { Plan } from "./plan.js";
import { Playback } from "./playback.js";
import { showSummary } from "./summary.js";
import { Track } from "./track.js";
import { Traffic } from "./traffic.js";
import { Tree } from "./tree.js";
import { View } from "./view.js";

/** @import { PlanDocument } from "./document.d.ts" */

/** @param {View} view */
function mountControls(view) {
  const slack = control("slack", HTMLSelectElement);
  const critical = control("critical", HTMLInputElement);
  const restyle = () => {
    view.slack = /** @type {View["slack"]} */ (slack.value);
    view.criticalOnly = critical.checked;
    view.announce("style");
  };
  slack.addEventListener("change", restyle);
  critical.addEventListener("change", restyle);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle);
  part("zoom-in").addEventListener("click", () => view.zoom(ZOOM_STEP));
  part("zoom-out").addEventListener("click", () => view.zoom(1 / ZOOM_STEP));
  part("zoom-fit").addEventListener("click", () => view.setWindow(0, Infinity));
  restyle();
}

/** @param {View} view */
function mountRail(view) {
  const track = new Track(view);
  const diagram = new Diagram(view);
  view.on(["plan"], () => {
    const { rail } = view.plan.source;
    part("rail").hidden = !rail?.blocks.length;
    if (!rail?.blocks.length) return;
    const traffic = new Traffic(view.plan, rail);
    track.show(traffic);
    diagram.show(traffic);
  });
}

/** @param {PlanDocument} first */
function mountPage(first) {
  const view = new View(new Plan(first));
  view.on(["plan"], () => showSummary(view.plan));
  mountControls(view);
  mountDetails(view);
  mountRail(view);
  new Gantt(view);
  new Tree(view);
  new Playback(view);
  view.announce("plan");
  return { view, show: (/** @type {PlanDocument} */ next) => view.show(new Plan(next)) };
}

export const weft = mountPage(JSON.parse(part("document").textContent ?? ""));
Object.assign(globalThis, { weft });
