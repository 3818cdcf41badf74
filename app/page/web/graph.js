// Undirected graphs on the vertices 0 to n - 1.

import { indexOfLargest } from "./numbers.js";

/** @typedef {number[][]} Graph The neighbours of each vertex, in ascending order. */

/** @param {number} size @param {number[][]} edges @returns {Graph} */
export function undirected(size, edges) {
  const neighbours = Array.from({ length: size }, () => /** @type {Set<number>} */ (new Set()));
  for (const [from, to] of edges) {
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  return neighbours.map((set) => [...set].sort((a, b) => a - b));
}

/** The fewest edges from the source to each vertex, or -1. @param {Graph} graph @param {number} source */
export function hopsFrom(graph, source) {
  const hops = graph.map(() => -1);
  hops[source] = 0;
  const queue = [source];
  for (const vertex of queue) {
    for (const next of graph[vertex]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[vertex] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** The vertices that are not `seen` and can be reached, depth first. @param {Graph} graph @param {number} source @param {Set<number>} seen */
export function depthFirst(graph, source, seen = new Set()) {
  const order = [];
  const stack = [source];
  for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
    if (seen.has(vertex)) continue;
    seen.add(vertex);
    order.push(vertex);
    // Dead ends first, so that a spur stays beside the block that it leaves.
    stack.push(
      ...[...graph[vertex]].sort(
        (a, b) => Number(graph[a].length === 1) - Number(graph[b].length === 1) || b - a,
      ),
    );
  }
  return order;
}

/** Each connected part as a graph of its own, with the vertices that it stands for. @param {Graph} graph */
export function components(graph) {
  /** @type {Set<number>} */
  const seen = new Set();
  return graph
    .map((_, vertex) => depthFirst(graph, vertex, seen).sort((a, b) => a - b))
    .filter((vertices) => vertices.length > 0)
    .map((vertices) => {
      const renamed = new Map(vertices.map((vertex, index) => [vertex, index]));
      return {
        vertices,
        graph: vertices.map((vertex) => graph[vertex].map((next) => renamed.get(next) ?? 0)),
      };
    });
}

/** A shortest path between two vertices that lie far apart, from the lower one. @param {Graph} graph Connected. */
export function longestRun(graph) {
  const one = indexOfLargest(hopsFrom(graph, 0));
  const other = indexOfLargest(hopsFrom(graph, one));
  const hops = hopsFrom(graph, Math.max(one, other));
  const path = [Math.min(one, other)];
  for (let left = hops[path[0]] - 1; left >= 0; left--) {
    path.push(graph[path[path.length - 1]].find((next) => hops[next] === left) ?? 0);
  }
  return path;
}
