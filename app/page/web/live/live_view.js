// A view whose moment is the present. Its window follows the present until the user moves it.

import { clamp, TICKS_PER_UNIT } from "../numbers.js";
import { LEGIBLE_ACTIONS, View } from "../view.js";

/** @import { LivePlan } from "./live_plan.js" */

/** The share of the window that lies before the present. */
const PAST_SHARE = 0.12;
/** The window has room for at least this many typical actions in a row. */
const LEAST_ACTIONS_ACROSS = 14;
const NARROWEST_FOLLOWING = 10;

export class LiveView extends View {
  /** @type {LivePlan} */
  plan;
  following = true;
  /** @type {number | null} The span that the user has zoomed to. Otherwise it goes by the plan. */
  #chosenSpan = null;

  /** @param {LivePlan} plan */
  constructor(plan) {
    super(plan);
    this.plan = plan;
    this.now = plan.present;
    this.follow();
  }

  get scrubs() {
    return false;
  }

  /** The past is not drawn, but a window that the present has left behind may stay. */
  get origin() {
    const shown = (this.plan.horizon - this.now) * PAST_SHARE;
    return Math.max(Math.min(this.now - shown, this.from), 0);
  }

  get extent() {
    return Math.max(Math.ceil(this.plan.horizon + (this.plan.horizon - this.now) * 0.015), this.to);
  }

  /** @param {LivePlan} plan */
  show(plan) {
    // Only a service that has started afresh can have turned its clock back.
    const isAnother = plan.present < this.now;
    this.plan = plan;
    this.now = plan.present;
    if (isAnother) this.follow();
    else if (this.following) this.#keepUp(this.#chosenSpan ?? this.#steadySpan());
    this.announcePlan();
  }

  follow() {
    this.following = true;
    this.#chosenSpan = null;
    this.#keepUp(this.#fittingSpan());
  }

  /** @param {number} from @param {number} span */
  setWindow(from, span) {
    this.following = false;
    // The whole plan is what is left of it, wherever the window has been.
    if (span === Infinity && this.plan.length > this.now) {
      this.from = this.now;
      this.to = this.now + NARROWEST_FOLLOWING;
    }
    super.setWindow(from, span);
  }

  /** Without an anchor of the user's, the present is the anchor. @param {number} factor @param {number} [anchor] */
  zoom(factor, anchor) {
    if (!this.following || anchor !== undefined) {
      super.zoom(factor, anchor);
      return;
    }
    const widest = Math.max(2 * (this.plan.horizon - this.now), 2 * this.#fittingSpan(), this.span);
    this.#chosenSpan = clamp(this.span / factor, NARROWEST_FOLLOWING, widest);
    this.#keepUp(this.#chosenSpan);
  }

  /** @param {number} span */
  #keepUp(span) {
    this.from = Math.max(this.now - span * PAST_SHARE, 0);
    this.to = this.from + span;
    this.announce("window");
  }

  #fittingSpan() {
    const { actions, length, typicalDuration = TICKS_PER_UNIT } = this.plan;
    const last = actions[LEGIBLE_ACTIONS / 2]?.end ?? length;
    return Math.max(1.25 * (last - this.now), LEAST_ACTIONS_ACROSS * typicalDuration);
  }

  /** A scale that changed with each plan would be hard to watch, so it does only once it is far off. */
  #steadySpan() {
    const fitting = this.#fittingSpan();
    const isFarOff = fitting > 1.6 * this.span || fitting < this.span / 3;
    return isFarOff && this.plan.actions.length > 0 ? fitting : this.span;
  }
}
