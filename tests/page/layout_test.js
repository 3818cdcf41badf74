import assert from "node:assert/strict";
import { test } from "node:test";

import { undirected } from "../../app/page/web/graph.js";
import { isSiding, layOut, rangeOf } from "../../app/page/web/layout.js";

/** @param {number} count */
const upTo = (count) => [...Array(count).keys()];
/** @param {number[]} blocks */
const chain = (blocks) => blocks.slice(1).map((block, index) => [blocks[index], block]);
/** @param {number} width @param {number} height */
const gridEdges = (width, height) => [
  ...upTo(height).flatMap((y) => chain(upTo(width).map((x) => y * width + x))),
  ...upTo(width).flatMap((x) => chain(upTo(height).map((y) => y * width + x))),
];

/** Lays a track out, and checks that no blocks coincide. @param {number[][]} edges */
function placesOf(edges) {
  const places = layOut(undirected(Math.max(...edges.flat()) + 1, edges));
  places.forEach((one, index) => {
    for (const other of places.slice(0, index)) {
      assert.ok(Math.hypot(one.x - other.x, one.y - other.y) > 0.4, `block ${index} is crowded`);
    }
  });
  return places;
}

test("a line is straight, in the order of its edges", () => {
  const places = placesOf(chain([1, 3, 0, 2]));
  assert.deepEqual(
    places,
    [2, 0, 3, 1].map((x) => ({ x, y: 0, level: x })),
  );
});

test("a single block has a place", () => {
  assert.deepEqual(layOut([[]]), [{ x: 0, y: 0, level: 0 }]);
});

test("a ring closes, and its levels run round it", () => {
  for (const size of [3, 4, 7, 40]) {
    const places = placesOf(chain([...upTo(size), 0]));
    assert.deepEqual(
      places.map(({ level }) => level),
      upTo(size),
    );
    assert.ok(Math.hypot(places[0].x - places[size - 1].x, places[0].y - places[size - 1].y) <= 1);
  }
});

test("spurs and passing loops lie beside a straight main line", () => {
  const places = placesOf([...chain(upTo(10)), [2, 10], [2, 11], ...chain([5, 12, 7])]);
  assert.deepEqual(
    places.slice(0, 10),
    upTo(10).map((x) => ({ x, y: 1, level: x })),
  );
  assert.deepEqual(
    places.slice(10).map(({ y }) => y),
    [2, 0, 2],
  );
  assert.ok(places.slice(10).every(isSiding));
});

test("a grid is square, and lies on its long side", () => {
  const places = placesOf(gridEdges(5, 3));
  assert.deepEqual(
    places,
    upTo(15).map((level) => ({ x: level % 5, y: Math.floor(level / 5), level })),
  );
  const upright = placesOf(gridEdges(2, 6));
  assert.deepEqual([rangeOf(upright, "x").most, rangeOf(upright, "y").most], [5, 1]);
});

test("separate tracks lie one below the other", () => {
  const places = placesOf([...chain([0, 1, 2]), ...chain([3, 4])]);
  assert.ok(places[3].y > places[0].y + 1);
  assert.deepEqual(
    places.map(({ level }) => level),
    [0, 1, 2, 4, 5],
  );
});

test("on any other track, edges are about as long as each other", () => {
  const star = [1, 4, 7, 10, 13].flatMap((first) => chain([0, first, first + 1, first + 2]));
  const ringWithSpurs = [...chain([...upTo(16), 0]), [3, 16], [11, 17]];
  const figureOfEight = [...chain([...upTo(8), 0]), ...chain([0, 8, 9, 10, 11, 12, 13, 14, 0])];
  for (const edges of [star, ringWithSpurs, figureOfEight, [...gridEdges(4, 4), [7, 16]]]) {
    const places = placesOf(edges);
    for (const [a, b] of edges) {
      const length = Math.hypot(places[a].x - places[b].x, places[a].y - places[b].y);
      assert.ok(length > 0.6 && length < 1.6, `the edge ${a}-${b} is ${length} long`);
    }
    assert.equal(new Set(places.map(({ level }) => level)).size, places.length);
  }
});
