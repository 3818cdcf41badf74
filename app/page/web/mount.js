// Ties the charts, their controls, the tree and the details to a view.

import { mountDetails } from "./details.js";
import { Diagram } from "./diagram.js";
import { control, part } from "./dom.js";
import { Gantt } from "./gantt.js";
import { ZOOM_STEP } from "./gestures.js";
import { Track } from "./track.js";
import { Traffic } from "./traffic.js";
import { Tree } from "./tree.js";

/** @import { Group } from "./rows.js" */
/** @import { View } from "./view.js" */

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

/** @param {View} view @param {() => Group[]} groups The rows of the schedule for the view's plan. */
export function mountCharts(view, groups) {
  mountControls(view);
  mountDetails(view);
  mountRail(view);
  new Gantt(view, groups);
  new Tree(view);
}
