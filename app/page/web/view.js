// What the user looks at: a plan, a window on its time, a moment and a selection. The parts of the page
// know this and not each other; each listens for the changes that concern it.

import { clamp, TICKS_PER_UNIT } from "./numbers.js";
import { Action, requestOf } from "./plan.js";

/** @import { Plan, PlanNode, PlanRequest } from "./plan.js" */
/** @typedef {"plan" | "window" | "moment" | "selection" | "style"} Change */

/** With more actions than this in the window, their bars are too thin to tell apart. */
export const LEGIBLE_ACTIONS = 1200;
const SHORTEST_WINDOW = 5;

export class View {
  from = 0;
  to = 1;
  now = 0;
  /** @type {PlanNode | null} */
  selected = null;
  /** @type {PlanRequest | null} The one that the selection is part of. */
  request = null;
  /** @type {"float" | "latest" | "none"} */
  slack = "float";
  criticalOnly = false;
  /** @type {Set<PlanNode> | null} */
  #emphasised = null;
  #changes = new EventTarget();

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    this.#resetWindow();
  }

  /** @param {Change[]} changes @param {() => void} listener */
  on(changes, listener) {
    for (const change of changes) this.#changes.addEventListener(change, listener);
  }

  /** @param {Change} change */
  announce(change) {
    this.#changes.dispatchEvent(new Event(change));
  }

  /**
   * Keeps the zoom, the moment and the selected request, as far as the new plan has them.
   * @param {Plan} plan
   */
  show(plan) {
    const keepsWindow = this.span < this.extent && this.plan.length > 0 && plan.timed === this.plan.timed;
    this.plan = plan;
    if (keepsWindow) this.setWindow(this.from, this.span);
    else this.#resetWindow();
    this.now = Math.min(this.now, plan.length);
    this.announcePlan();
  }

  /** Carries the selection over to the plan, which is new. */
  announcePlan() {
    this.#choose(this.plan.counterpart(this.selected) ?? this.plan.counterpart(this.request));
    this.announce("plan");
  }

  /** Whether the user moves the moment. Otherwise a clock does. */
  get scrubs() {
    return true;
  }

  get span() {
    return this.to - this.from;
  }

  /** The window stays between this time and `extent`. */
  get origin() {
    return 0;
  }

  get extent() {
    return Math.max(Math.ceil(this.plan.horizon * 1.015), SHORTEST_WINDOW);
  }

  #resetWindow() {
    const { actions, timed } = this.plan;
    const legible = timed ? LEGIBLE_ACTIONS : LEGIBLE_ACTIONS / 4;
    this.setWindow(0, actions.length > 2 * legible ? actions[legible].end : Infinity);
  }

  /** @param {number} span */
  #allowed(span) {
    const shortest = this.plan.timed ? SHORTEST_WINDOW : 3 * TICKS_PER_UNIT;
    return Math.min(Math.max(span, shortest), this.extent - this.origin);
  }

  /** @param {number} from @param {number} span */
  setWindow(from, span) {
    const allowed = this.#allowed(span);
    this.from = clamp(from, this.origin, this.extent - allowed);
    this.to = this.from + allowed;
    this.announce("window");
  }

  /** @param {number} factor Above 1 zooms in. @param {number} anchor The share of the width that stays put. */
  zoom(factor, anchor = 0.5) {
    const span = this.#allowed(this.span / factor);
    this.setWindow(this.from + (this.span - span) * anchor, span);
  }

  /** @param {number} share Of the window's width. */
  pan(share) {
    this.setWindow(this.from + share * this.span, this.span);
  }

  /** @param {number} time */
  seek(time) {
    this.now = clamp(time, 0, this.plan.length);
    if (this.now < this.from || this.now > this.to) this.setWindow(this.now - this.span / 20, this.span);
    this.announce("moment");
  }

  /** @param {PlanNode | null} node */
  select(node) {
    this.#choose(node);
    if (node && node.start <= node.end && (node.end < this.from || node.start > this.to)) {
      this.setWindow(node.start - this.span / 4, this.span);
    }
    this.announce("selection");
  }

  /** @param {PlanNode} node */
  zoomTo(node) {
    const length = node.end - node.start;
    if (length > 0) this.setWindow(node.start - length / 4, length * 1.5);
  }

  /** @param {PlanNode | null} node */
  #choose(node) {
    this.selected = node;
    this.request = requestOf(node);
    const top = node instanceof Action ? (this.request ?? node) : node;
    this.#emphasised = top && new Set(top.subtree());
  }

  /** @param {Action} action */
  isDimmed(action) {
    const uncritical = this.criticalOnly && this.plan.timed && action.float > 0;
    return uncritical || this.#emphasised?.has(action) === false;
  }

  /** @param {Action} action */
  slackOf(action) {
    if (this.slack === "none" || !this.plan.timed) return 0;
    const bounded = this.slack === "latest" && Number.isFinite(action.latestStart);
    return bounded ? action.latestStart - action.start : action.float;
  }
}
