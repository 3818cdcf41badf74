// What is said about a request, a task or an action: in a tooltip, and for the selection.

import { element, part, swatch } from "./dom.js";
import { clamp, countText, TICKS_PER_UNIT, timeText } from "./numbers.js";
import { hueColour } from "./paint.js";
import { Action, PlanRequest, requestOf } from "./plan.js";

/** @import { Plan, PlanNode } from "./plan.js" */
/** @import { View } from "./view.js" */

/** @param {Plan} plan @param {PlanNode} node */
export function spanText(plan, node) {
  if (node.start > node.end) return "";
  if (plan.timed) return `${timeText(node.start)} – ${timeText(node.end)}`;
  const first = node.start + TICKS_PER_UNIT;
  return first === node.end ? timeText(first) : `${timeText(first)} – ${timeText(node.end)}`;
}

/**
 * @param {Plan} plan @param {PlanNode} node
 * @returns {Record<string, string | undefined>} Those that are empty do not apply.
 */
function factsAbout(plan, node) {
  const bound = (/** @type {number} */ time) => (Number.isFinite(time) ? timeText(time) : "");
  const when = plan.timed
    ? { Time: spanText(plan, node), Duration: bound(node.end - node.start) }
    : { Step: spanText(plan, node) };
  if (node instanceof PlanRequest) {
    return {
      Task: node.demand,
      ...when,
      Release: node.release > 0 ? bound(node.release) : "",
      Due: bound(node.due),
      Actions: countText(node.actions.length),
      Repairs: node.repairs.children.length > 0 ? countText(node.repairs.children.length) : "",
    };
  }
  const request = requestOf(node)?.name;
  if (!(node instanceof Action)) return { Request: request, Method: node.method, ...when };
  const purpose = node.repair ? { "Repair for": request } : { Request: request };
  const slack = node.float > 0 ? timeText(node.float) : "none: on the critical path";
  const phase = { Status: node.running ? "running" : "" };
  return {
    ...purpose,
    ...phase,
    ...when,
    Slack: plan.timed ? slack : "",
    "Latest start": bound(node.latestStart),
  };
}

/** @param {Plan} plan @param {PlanNode} node */
function card(plan, node) {
  const facts = Object.entries(factsAbout(plan, node)).flatMap(([name, value]) =>
    value ? [element("dt", "", name), element("dd", "", value)] : [],
  );
  return [element("h3", "", swatch(hueColour(node.hue)), node.call), element("dl", "facts", ...facts)];
}

/** @param {Plan} plan @param {PlanNode} node @param {MouseEvent} pointer */
export function showTooltip(plan, node, { clientX, clientY }) {
  const tooltip = part("tooltip");
  tooltip.replaceChildren(...card(plan, node));
  tooltip.hidden = false;
  const below = clientY + 18 + tooltip.offsetHeight < innerHeight;
  const left = clamp(clientX + 12, 4, document.documentElement.clientWidth - tooltip.offsetWidth - 4);
  tooltip.style.translate = `${left}px ${below ? clientY + 18 : clientY - 12 - tooltip.offsetHeight}px`;
}

export function hideTooltip() {
  part("tooltip").hidden = true;
}

/** @param {View} view */
export function mountDetails(view) {
  view.on(["plan", "window"], hideTooltip);
  view.on(["plan", "selection"], () => {
    const hint = element("p", "hint", "Select a request, a task or an action for its details.");
    const next = view.selected ? card(view.plan, view.selected) : [hint];
    const shown = part("details").children;
    // A screen reader would read the same again.
    if (!next.every((one, index) => one.isEqualNode(shown[index]))) part("details").replaceChildren(...next);
  });
}
