// Where each block lies, from the graph alone. Rings, grids and lines with sidings are recognised and drawn
// as an engineer would; any other track is laid out by its distances.

import { components, depthFirst, hopsFrom, longestRun } from "./graph.js";
import { stressPoints } from "./stress.js";

/** @import { Graph } from "./graph.js" */

/**
 * @typedef {object} Place
 * @property {number} x On the drawing of the track, where an edge is about 1 long.
 * @property {number} y
 * @property {number} level On the distance axis of the diagram. That of a siding is not whole.
 */

/** An oval: two straights, and a half circle at each end. @param {Graph} graph @returns {Place[] | null} */
function asRing(graph) {
  if (graph.some((neighbours) => neighbours.length !== 2)) return null;
  const bend = Math.min(graph.length / 2, Math.max(3, graph.length / 8));
  const radius = bend / Math.PI;
  const straight = graph.length / 2 - bend;
  const places = new Array(graph.length);
  depthFirst(graph, 0).forEach((vertex, level) => {
    const side = level < graph.length / 2 ? 1 : -1;
    const along = level % (graph.length / 2);
    const angle = Math.max(along - straight, 0) / radius;
    const x = Math.min(along, straight) - straight / 2 + radius * Math.sin(angle);
    places[vertex] = { x: side * x, y: -side * radius * Math.cos(angle), level };
  });
  return places;
}

/** In a grid, the distances to two corners on one side give both coordinates. @param {Graph} graph */
function asGrid(graph) {
  const edges = graph.reduce((sum, neighbours) => sum + neighbours.length, 0) / 2;
  const corners = [...graph.keys()].filter(
    (vertex) => graph[vertex].length === 2 && graph[vertex].some((next) => graph[next].length > 2),
  );
  if (edges <= graph.length || corners.length === 0) return null;
  const first = hopsFrom(graph, corners[0]);
  const fits = corners.slice(1, 32).flatMap((corner) => {
    const second = hopsFrom(graph, corner);
    const width = first[corner];
    const places = graph.map((_, at) => {
      const x = (first[at] - second[at] + width) / 2;
      const y = first[at] - x;
      return { x, y, level: y * (width + 1) + x };
    });
    const apart = (/** @type {Place} */ a, /** @type {Place} */ b) => Math.hypot(a.x - b.x, a.y - b.y);
    const square = graph.every((neighbours, at) =>
      neighbours.every((next) => apart(places[at], places[next]) === 1),
    );
    return square && new Set(places.map(({ level }) => level)).size === graph.length
      ? [{ width, places }]
      : [];
  });
  return fits.sort((a, b) => b.width - a.width)[0]?.places ?? null;
}

/**
 * The blocks off the main line that follow on from `first`, and where they join it again, if they do.
 * @param {Graph} graph @param {Place[]} places @param {number} points @param {number} first
 */
function followSiding(graph, places, points, first) {
  const blocks = [];
  let previous = points;
  /** @type {number | undefined} */
  let block = first;
  while (block !== undefined && !places[block]) {
    if (graph[block].length > 2) return null;
    blocks.push(block);
    const behind = previous;
    previous = block;
    block = graph[block].find((next) => next !== behind);
  }
  return { blocks, rejoins: block };
}

/** A main line, with spurs and passing loops below and above it. @param {Graph} graph @returns {Place[] | null} */
function asLine(graph) {
  const main = longestRun(graph);
  /** @type {Place[]} */
  const places = new Array(graph.length);
  main.forEach((vertex, x) => (places[vertex] = { x, y: 0, level: x }));
  const sides = [1, -1].map((y) => ({ y, freeFrom: -Infinity }));
  for (const [x, points] of main.entries()) {
    for (const first of graph[points]) {
      if (places[first]) continue;
      const siding = followSiding(graph, places, points, first);
      const side = sides.find(({ freeFrom }) => freeFrom <= x);
      if (!siding || !side) return null;
      const { blocks, rejoins } = siding;
      const pitch = rejoins === undefined ? 1 : (places[rejoins].x - x) / (blocks.length + 1);
      if (pitch < 0.6 || blocks.length > Math.max(main.length / 3, 2)) return null;
      blocks.forEach((block, index) => {
        const along = x + pitch * (index + (rejoins === undefined ? 0.6 : 1));
        places[block] = { x: along, y: side.y, level: Math.floor(along) + 0.5 + (side.y < 0 ? 0.2 : 0) };
        side.freeFrom = along;
      });
    }
  }
  return places;
}

/** @param {Graph} graph @returns {Place[]} */
function asNetwork(graph) {
  const places = stressPoints(graph).map((point) => ({ ...point, level: 0 }));
  depthFirst(graph, longestRun(graph)[0]).forEach((vertex, level) => (places[vertex].level = level));
  return places;
}

/** @param {Place} place */
export function isSiding({ level }) {
  return !Number.isInteger(level);
}

/** @param {Place[]} places @param {keyof Place} axis */
export function rangeOf(places, axis) {
  return {
    least: places.reduce((least, place) => Math.min(least, place[axis]), Infinity),
    most: places.reduce((most, place) => Math.max(most, place[axis]), -Infinity),
  };
}

/** Tracks that do not meet lie one below the other. Every axis starts at 0. @param {Graph} whole */
export function layOut(whole) {
  /** @type {Place[]} */
  const all = new Array(whole.length);
  const next = { y: 0, level: 0 };
  for (const { vertices, graph } of components(whole)) {
    const places = asRing(graph) ?? asGrid(graph) ?? asLine(graph) ?? asNetwork(graph);
    const [xs, ys] = [rangeOf(places, "x"), rangeOf(places, "y")];
    places.forEach(({ x, y, level }, at) => {
      all[vertices[at]] = { x: x - xs.least, y: y - ys.least + next.y, level: level + next.level };
    });
    next.y += ys.most - ys.least + 1.2;
    next.level += Math.floor(rangeOf(places, "level").most) + 2;
  }
  return all;
}
