// The document as linked objects: a forest of requests, whose leaves are the actions.

import { TICKS_PER_UNIT } from "./numbers.js";

/** @import { PlanDocument } from "./document.d.ts" */

/** A request, a task, an action, or the folder of a request's repairs. */
export class PlanNode {
  /** @type {PlanNode | null} */
  parent = null;
  /** @type {PlanNode[]} */
  children = [];
  /** Its place on the chart: a time or, in a plan where nothing lasts, a step. */
  start = Infinity;
  end = -Infinity;
  /** Which colour of the palette it has. */
  hue = 0;
  method = "";

  /** @param {string} name @param {string[]} args */
  constructor(name, args = []) {
    this.name = name;
    this.args = args;
  }

  get call() {
    return [this.name, ...this.args].join(" ");
  }

  /** @param {PlanNode} child */
  adopt(child) {
    child.parent = this;
    this.children.push(child);
  }

  /** Itself and all below it, parents first. A tree can be deeper than the call stack. */
  subtree() {
    /** @type {PlanNode[]} */
    const nodes = [this];
    for (const node of nodes) {
      for (const child of node.children) nodes.push(child);
    }
    return nodes;
  }
}

export class PlanRequest extends PlanNode {
  release = 0;
  due = Infinity;
  /** What it asks for, where that is one task. */
  demand = "";
  /** @type {Action[]} Those of its own decomposition, in start order. */
  actions = [];
  repairs = new PlanNode("repairs");
}

export class Action extends PlanNode {
  /**
   * @param {PlanDocument} source
   * @param {number} id
   * @param {PlanRequest | undefined} request
   */
  constructor(source, id, request) {
    const { actions, objects } = source;
    super(
      source.actionNames[actions.name[id]],
      actions.args[id].map((object) => objects[object].name),
    );
    this.id = id;
    this.request = request;
    this.repair = actions.repair[id] === 1;
    this.resources = actions.args[id].filter(
      (object, place, all) => objects[object].capacity !== null && all.indexOf(object) === place,
    );
    this.start = actions.start[id];
    this.end = this.start + actions.duration[id];
    this.latestStart = actions.latestStart[id] ?? Infinity;
    this.float = actions.float[id];
    this.number = actions.number?.[id] ?? 0;
    this.running = actions.running?.[id] === 1;
  }
}

export class Plan {
  /** The times between which it tells where each mover is. */
  known = { from: 0, to: 0 };

  /**
   * @param {PlanDocument} source
   * @param {boolean} timed Otherwise the actions are shown one after another, a unit each.
   */
  constructor(source, timed = source.actions.duration.some((duration) => duration > 0)) {
    this.source = source;
    this.timed = timed;
    this.requests = source.requests.map(({ name, release, due }) =>
      Object.assign(new PlanRequest(name), { release, due: due ?? Infinity }),
    );
    const requestsById = new Map(source.requests.map(({ id }, index) => [id, this.requests[index]]));
    this.actions = source.actions.request.map(
      (request, id) => new Action(source, id, requestsById.get(request ?? -1)),
    );
    this.makespan = this.actions.reduce((last, action) => Math.max(last, action.end), 0);
    this.length = this.timed ? this.makespan : this.actions.length * TICKS_PER_UNIT;
    this.known.to = this.length;
    /** How far the charts reach: to the end, and to the due dates that lie soon after it. */
    this.horizon = this.requests
      .filter(({ due }) => this.timed && due <= 1.5 * this.length)
      .reduce((last, { due }) => Math.max(last, due), this.length);
    for (const action of this.actions) {
      if (!this.timed) {
        action.start = action.id * TICKS_PER_UNIT;
        action.end = action.start + TICKS_PER_UNIT;
      }
      if (action.repair) action.request?.repairs.adopt(action);
      else action.request?.actions.push(action);
    }
    this.#linkTasks();
    this.requests.forEach((request, index) => finishRequest(request, source.requests[index].id));
    if (this.requests.length === 1) colourByBranch(this.requests[0]);
  }

  /**
   * What stands in this plan for a node of another.
   * @param {PlanNode | null} node
   * @returns {PlanNode | null}
   */
  counterpart(node) {
    return (node instanceof PlanRequest && this.requests.find(({ name }) => name === node.name)) || null;
  }

  /** The median, among the actions that last. */
  get typicalDuration() {
    const durations = Float64Array.from(this.source.actions.duration.filter(Boolean)).sort();
    return durations.at(durations.length >> 1);
  }

  #linkTasks() {
    const { tasks, taskNames, methodNames, objects, requests } = this.source;
    const compound = tasks.name.map((name, index) => {
      const args = tasks.args[index].map((object) => objects[object].name);
      return Object.assign(new PlanNode(taskNames[name], args), { method: methodNames[tasks.method[index]] });
    });
    const nodes = [...this.actions, ...compound];
    compound.forEach((task, index) => tasks.children[index].forEach((id) => task.adopt(nodes[id])));
    this.requests.forEach((request, index) =>
      requests[index].roots.forEach((id) => request.adopt(nodes[id])),
    );
  }
}

/** @param {PlanRequest} request @param {number} hue */
function finishRequest(request, hue) {
  request.demand = request.children.length === 1 ? request.children[0].call : "";
  if (request.repairs.children.length > 0) request.adopt(request.repairs);
  for (const node of request.subtree().reverse()) {
    node.hue = hue;
    // Repairs may come before the release, and are no part of the request's span.
    if (node.parent && node !== request.repairs) {
      node.parent.start = Math.min(node.parent.start, node.start);
      node.parent.end = Math.max(node.parent.end, node.end);
    }
  }
}

/**
 * One colour for the only request would say nothing, so each of its first branches gets its own.
 * @param {PlanRequest} request
 */
function colourByBranch(request) {
  let branches = request.children;
  while (branches.length === 1) branches = branches[0].children;
  branches.forEach((branch, hue) => branch.subtree().forEach((node) => (node.hue = hue)));
}

/** @param {PlanNode | null} node */
export function requestOf(node) {
  while (node?.parent) node = node.parent;
  return node instanceof PlanRequest ? node : null;
}
