// The rail of a plan: its blocks in their places, and where each mover is at any time.

import { undirected } from "./graph.js";
import { layOut } from "./layout.js";
import { firstWhere } from "./numbers.js";

/** @import { Rail } from "./document.d.ts" */
/** @import { Place } from "./layout.js" */
/** @import { Action, Plan } from "./plan.js" */

/** @typedef {Place & { name: string }} Block */
/** @typedef {{ start: number, end: number, from: Block, to: Block }} Move */

/** @type {{ key: string, places: Place[] }} One plan after another has the same track, and a layout is slow. */
let lastLayout = { key: "", places: [] };

/** @param {number} count Of blocks. @param {number[][]} edges */
function placesOf(count, edges) {
  const key = `${count} ${edges}`;
  if (key !== lastLayout.key) lastLayout = { key, places: layOut(undirected(count, edges)) };
  return lastLayout.places;
}

export class Mover {
  /**
   * @param {string} name @param {Block} origin @param {Move[]} moves
   * @param {Action[]} actions All that hold it, moves among them.
   */
  constructor(name, origin, moves, actions) {
    this.name = name;
    this.origin = origin;
    this.moves = moves;
    this.actions = actions;
  }

  /** The blocks that it holds, and how far it has come from one to the other. @param {number} time */
  at(time) {
    const move = this.moves[firstWhere(this.moves, ({ start }) => start > time) - 1];
    if (move && time < move.end) {
      return { from: move.from, to: move.to, share: (time - move.start) / (move.end - move.start) };
    }
    const block = move?.to ?? this.origin;
    return { from: block, to: block, share: 0 };
  }

  /** @param {number} time @param {keyof Place} axis */
  coordinate(time, axis) {
    const { from, to, share } = this.at(time);
    return from[axis] + (to[axis] - from[axis]) * share;
  }

  /** @param {number} from @param {number} to */
  movesBetween(from, to) {
    return this.moves.slice(
      firstWhere(this.moves, ({ end }) => end > from),
      firstWhere(this.moves, ({ start }) => start > to),
    );
  }

  /** @param {number} time */
  doing(time) {
    const action = this.actions[firstWhere(this.actions, ({ start }) => start > time) - 1];
    return action && (time < action.end || action.running) ? action : null;
  }
}

export class Traffic {
  /** @param {Plan} plan @param {Rail} rail */
  constructor({ actions, source: { objects } }, rail) {
    const indices = new Map(rail.blocks.map((object, index) => [object, index]));
    const indexOf = (/** @type {number} */ object) => indices.get(object) ?? 0;
    const edges = rail.edges.map((ends) => ends.map(indexOf));
    /** @type {Block[]} */
    this.blocks = placesOf(rail.blocks.length, edges).map((place, index) => ({
      ...place,
      name: objects[rail.blocks[index]].name,
    }));

    const directed = new Set(edges.map(String));
    /** One for each pair of neighbours. */
    this.links = edges
      .map(([from, to]) => ({ from, to, oneWay: !directed.has(String([to, from])) }))
      .filter(({ from, to, oneWay }) => oneWay || from < to)
      .map(({ from, to, oneWay }) => ({ from: this.blocks[from], to: this.blocks[to], oneWay }));

    this.movers = rail.movers.map(({ object, start, moves, targets }) => {
      const stops = [start, ...targets].map((block) => this.blocks[indexOf(block)]);
      const legs = moves.map((id, leg) => {
        return { start: actions[id].start, end: actions[id].end, from: stops[leg], to: stops[leg + 1] };
      });
      const held = actions.filter((action) => action.resources.includes(object));
      return new Mover(
        objects[object].name,
        stops[0],
        legs,
        held.length > 0 ? held : moves.map((id) => actions[id]),
      );
    });
  }
}
