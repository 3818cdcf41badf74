// The plan of a running cell. It begins at the present, and its nodes are known again in the next one.

import { TICKS_PER_UNIT } from "../numbers.js";
import { Action, Plan, PlanRequest } from "../plan.js";

/** @import { PlanNode } from "../plan.js" */
/** @import { Overview } from "./service.d.ts" */

export class LivePlan extends Plan {
  /** @param {Overview} overview @param {LivePlan} [previous] */
  constructor(overview, previous) {
    super(overview.document, true);
    this.overview = overview;
    this.present = Math.round(overview.time * TICKS_PER_UNIT);
    this.known = { from: this.present, to: Infinity };
    this.length = Math.max(this.makespan, this.present);
    const reach = this.length + (this.length - this.present) / 2;
    this.horizon = this.requests.reduce(
      (last, { due }) => (due <= reach ? Math.max(last, due) : last),
      this.length,
    );
    this.byName = new Map(this.requests.map((request) => [request.name, request]));
    /** @type {Map<string, number>} The document numbers its requests afresh, so colours go by name. */
    this.hues = new Map();
    /** @type {number} */
    this.nextHue = previous?.nextHue ?? 0;
    for (const { id, task } of overview.requests) {
      this.hues.set(id, previous?.hues.get(id) ?? this.nextHue++);
      const request = this.byName.get(id);
      if (request) request.demand = task?.join(" ") ?? "";
    }
    for (const request of this.requests) {
      adoptRunning(request);
      const hue = this.hues.get(request.name) ?? 0;
      for (const node of request.subtree()) node.hue = hue;
    }
  }

  /** @param {PlanNode | null} node @returns {PlanNode | null} */
  counterpart(node) {
    if (node instanceof Action)
      return this.actions[this.source.actions.number?.indexOf(node.number) ?? -1] ?? null;
    /** @type {PlanNode[]} */
    const path = [];
    for (; node?.parent; node = node.parent) path.push(node);
    /** @type {PlanNode | undefined} */
    let found = node instanceof PlanRequest ? this.byName.get(node.name) : undefined;
    for (const step of path.reverse()) {
      // Among tasks that look alike, those that are over leave from the front.
      const alike = (/** @type {PlanNode | null | undefined} */ parent) =>
        parent?.children.filter(({ call }) => call === step.call).reverse() ?? [];
      found = alike(found)[alike(step.parent).indexOf(step)];
    }
    return found ?? null;
  }
}

/** Puts the actions that run, which are in no tree, first below their request. @param {PlanRequest} request */
function adoptRunning(request) {
  for (const action of request.actions.filter(({ parent }) => !parent).reverse()) {
    action.parent = request;
    request.children.unshift(action);
    request.start = Math.min(request.start, action.start);
    request.end = Math.max(request.end, action.end);
  }
}
