// Places any connected graph so that distances on the page come near those along its edges. This is stress
// majorisation, a vertex at a time, from a start that distances to four far vertices give.

import { hopsFrom, longestRun } from "./graph.js";
import { indexOfLargest } from "./numbers.js";

/** @import { Graph } from "./graph.js" */
/** @typedef {{ x: number, y: number }} Point */

/** A round costs the square of the size, so a large graph gets fewer, or keeps its start. */
const PAIR_BUDGET = 2e7;
const MOST_ROUNDS = 300;

/** @param {Graph} graph @returns {Point[]} */
function roughPoints(graph) {
  const run = longestRun(graph);
  const west = hopsFrom(graph, run[0]);
  const east = hopsFrom(graph, run[run.length - 1]);
  const middle = hopsFrom(graph, run[run.length >> 1]);
  const north = hopsFrom(graph, indexOfLargest(west.map((hops, at) => Math.min(hops, east[at], middle[at]))));
  // The sines part vertices that the distances cannot tell apart.
  return graph.map((_, at) => ({
    x: (west[at] - east[at]) / 2 + Math.sin(at * 7) / 10,
    y: (north[at] - middle[at]) / 2 + Math.sin(at * 11) / 10,
  }));
}

/** @param {Point[]} points @param {Point} point @param {number[]} hops From that point. */
function relax(points, point, hops) {
  let x = 0;
  let y = 0;
  let weights = 0;
  points.forEach((other, at) => {
    if (other === point) return;
    const dx = point.x - other.x;
    const dy = point.y - other.y;
    const stretch = hops[at] / (Math.sqrt(dx * dx + dy * dy) || 1);
    const weight = 1 / hops[at] ** 2;
    x += weight * (other.x + dx * stretch);
    y += weight * (other.y + dy * stretch);
    weights += weight;
  });
  point.x = x / weights;
  point.y = y / weights;
}

/** Turns the points so that their longest extent lies level. @param {Point[]} points */
function lyingFlat(points) {
  const mean = (/** @type {(point: Point) => number} */ value) =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const centre = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const skew = mean(({ x, y }) => (x - centre.x) * (y - centre.y));
  const angle =
    Math.atan2(
      2 * skew,
      mean(({ x, y }) => (x - centre.x) ** 2 - (y - centre.y) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** @param {Graph} graph Of two vertices or more. */
export function stressPoints(graph) {
  const points = roughPoints(graph);
  const rounds = Math.min(MOST_ROUNDS, Math.floor(PAIR_BUDGET / graph.length ** 2));
  const hops = rounds > 0 ? graph.map((_, vertex) => hopsFrom(graph, vertex)) : [];
  for (let round = 0; round < rounds; round++) points.forEach((point, at) => relax(points, point, hops[at]));
  return lyingFlat(points);
}
