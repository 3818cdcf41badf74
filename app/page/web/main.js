// Puts the page together, and shows the document within it. `weft.show(document)` shows another.

import { part } from "./dom.js";
import { mountCharts } from "./mount.js";
import { Plan } from "./plan.js";
import { Playback } from "./playback.js";
import { groupsOf } from "./rows.js";
import { showSummary } from "./summary.js";
import { View } from "./view.js";

/** @import { PlanDocument } from "./document.d.ts" */

/** @param {PlanDocument} first */
function mountPage(first) {
  const view = new View(new Plan(first));
  view.on(["plan"], () => showSummary(view.plan));
  mountCharts(view, () => groupsOf(view.plan));
  new Playback(view);
  view.announce("plan");
  return { view, show: (/** @type {PlanDocument} */ next) => view.show(new Plan(next)) };
}

export const weft = mountPage(JSON.parse(part("document").textContent ?? ""));
Object.assign(globalThis, { weft });
