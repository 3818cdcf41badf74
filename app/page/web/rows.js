// The rows of the Gantt chart, their groups, and which of those start folded.

import { countText } from "./numbers.js";

/** @import { Action, Plan, PlanRequest } from "./plan.js" */

/** More rows than this are not shown unasked. */
export const MANY_ROWS = 30;

export class Row {
  /** @type {Action[]} In start order. */
  actions = [];
  /** @type {PlanRequest | null} */
  request = null;
  /** @type {number | null} The resource, as an object of the document. */
  object = null;
  capacity = 1;
  /** A word on what is wrong with it, if anything. */
  alarm = "";
  /** @type {Action[][] | undefined} */
  #lanes;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  /** The actions, dealt so that none overlap within a lane. */
  get lanes() {
    if (this.#lanes) return this.#lanes;
    /** @type {Action[][]} */
    const lanes = [];
    for (const action of this.actions) {
      const free = lanes.find((lane) => lane[lane.length - 1].end <= action.start);
      if (free) free.push(action);
      else lanes.push([action]);
    }
    return (this.#lanes = lanes.length > 0 ? lanes : [[]]);
  }

  /** @param {Plan} plan */
  utilisation(plan) {
    const length =
      plan.length - (plan.actions.length > 0 ? Math.min(plan.known.from, plan.actions[0].start) : 0);
    return length > 0 ? busyTime(this.actions) / (this.capacity * length) : 0;
  }
}

export class Group {
  open = true;
  /** @type {{ start: number, end: number }[] | undefined} */
  #busy;

  /** @param {"type" | "other"} kind @param {string} name @param {Row[]} rows */
  constructor(kind, name, rows) {
    /** Tells a type from one of our own groups of the same name. */
    this.key = `${kind} ${name}`;
    this.name = name;
    this.rows = rows;
  }

  get count() {
    return countText(this.rows.length);
  }

  /** The spans in which any of its rows is at work. */
  get busy() {
    if (this.#busy) return this.#busy;
    const spans = [];
    for (const { start, end } of this.rows.flatMap((row) => row.actions).sort((a, b) => a.id - b.id)) {
      const last = spans.length - 1;
      if (last >= 0 && start <= spans[last].end) spans[last].end = Math.max(spans[last].end, end);
      else spans.push({ start, end });
    }
    return (this.#busy = spans);
  }
}

/** @param {Action[]} actions */
function busyTime(actions) {
  return actions.reduce((sum, action) => sum + action.end - action.start, 0);
}

/** @param {Plan} plan */
function resourceGroups({ source, actions }) {
  const rows = source.objects.map(({ name, capacity }, object) =>
    Object.assign(new Row(name), { object, capacity: capacity ?? 0 }),
  );
  for (const action of actions) {
    for (const object of action.resources) rows[object].actions.push(action);
  }
  /** @type {Map<string, Group>} */
  const groups = new Map();
  source.objects.forEach(({ type, capacity }, object) => {
    if (capacity === null) return;
    if (!groups.has(type)) groups.set(type, new Group("type", type, []));
    groups.get(type)?.rows.push(rows[object]);
  });
  return [...groups.values()];
}

/**
 * Workers serve request after request. Workpieces belong to one or two, and blocks are merely passed.
 * @param {Group} group @param {Plan} plan
 */
function isWorkforce(group, { source: { rail } }) {
  const objects = new Set(group.rows.map((row) => row.object));
  if (rail?.movers.some(({ object }) => objects.has(object))) return true;
  if (group.rows.length > MANY_ROWS || rail?.blocks.some((block) => objects.has(block))) return false;
  const used = group.rows.filter((row) => row.actions.length > 0);
  const served = used.reduce((sum, row) => sum + new Set(row.actions.map(({ request }) => request)).size, 0);
  return used.length > 0 && (group.rows.length <= 3 || served > 1.5 * used.length);
}

/** A row for each name among the actions that hold nothing. @param {Plan} plan */
function unheldGroup({ actions }) {
  /** @type {Map<string, Row>} */
  const rows = new Map();
  const unheld = actions.filter((action) => action.resources.length === 0);
  for (const action of unheld) {
    if (!rows.has(action.name)) rows.set(action.name, new Row(action.name));
    rows.get(action.name)?.actions.push(action);
  }
  return new Group("other", unheld.length < actions.length ? "no resource" : "actions", [...rows.values()]);
}

/** @param {Plan} plan */
function requestGroup({ requests }) {
  const rows = requests.map((request) =>
    Object.assign(new Row(request.name), { request, actions: request.actions }),
  );
  return Object.assign(new Group("other", "requests", rows), { open: rows.length <= MANY_ROWS });
}

/** @param {Plan} plan */
export function groupsOf(plan) {
  const load = (/** @type {Group} */ { rows }) => busyTime(rows.flatMap((row) => row.actions)) / rows.length;
  const resources = resourceGroups(plan)
    .map((group) => ({ group, load: load(group) }))
    .sort((a, b) => b.load - a.load)
    .map(({ group }) => Object.assign(group, { open: isWorkforce(group, plan) }));
  if (resources.length > 0 && !resources.some((group) => group.open)) resources[0].open = true;
  return [
    ...resources.filter((group) => group.open),
    unheldGroup(plan),
    ...resources.filter((group) => !group.open),
    requestGroup(plan),
  ].filter((group) => group.rows.length > 0);
}
