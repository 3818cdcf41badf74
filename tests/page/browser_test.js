import assert from "node:assert/strict";
import { after, afterEach, before, describe, it } from "node:test";

import { Bench, drawn, modelIn } from "./bench.js";

/** @import { PlanDocument } from "../../app/page/web/document.d.ts" */
/** @import { Page } from "playwright-core" */

const [CELL_DOMAIN] = modelIn("examples/rail_cell");

/** One arm picks up from 10 to 16, rises until 18, glides until 21, puts down until 26 and rises until 28. */
const CELL_PROBLEM = `(define (problem 工場) (:domain rail_cell)
  (:objects rail - layout  s1 s2 - segment  left right roof - station  ذراع - arm  box lid - tray  ship lift - request)
  (:object-instances
    rail {edges = [(s1 s2) (s2 s1)]}  ذراع {segment = s1, pose = raised, load = nothing}
    box {at = left}  ship {demand = [deliver box right], release_time = 10, due_date = 32}
    lid {at = left}  lift {demand = [deliver lid roof]})
  (:htn :requests (and (ship) (lift)))
  (:init (above s1 left) (above s2 right)))`;

const TIMELESS_DOMAIN = `(define (domain chores) (:task tidy)
  (:method in_turn :task (tidy) :ordered-subtasks (and (sweep) (mop) (sweep))) (:action sweep) (:action mop))`;

/** @type {Bench} */
let bench;
/** @type {Page} One tab for all, since opening one takes longer than a test. */
let page;
let cell = "";

/** @param {string} address */
async function visit(address) {
  await page.goto(address);
  await drawn(page);
}

/** @param {string} selector */
const texts = (selector) => page.locator(selector).allTextContents();
const selected = () => page.evaluate(() => weft.view.selected?.call);
const span = () => page.evaluate(() => weft.view.span);

/** The point of the Gantt chart at a time, in the row with that label. @param {string} row @param {number} time */
function pointAt(row, time) {
  return page.locator(`#gantt .row[title="${row}"]`).evaluate((label, ticks) => {
    const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("#gantt canvas"));
    const { left, top, width } = canvas.getBoundingClientRect();
    const x = left + 8 + ((ticks - weft.view.from) / weft.view.span) * (width - 16);
    const y = label.getBoundingClientRect().top + 12;
    return { x, y, colour: [...(canvas.getContext("2d")?.getImageData(x - left, y - top, 1, 1).data ?? [])] };
  }, time * 1000);
}

function chartTests() {
  it("sums the plan up, and says what is left out", async () => {
    await visit(cell);
    assert.equal(await page.title(), "工場 · Weft");
    assert.deepEqual(await texts("#figures dd"), ["28", "1", "1", "5", "1"]);
    assert.match((await texts("#refusals li"))[0], /^liftimpossible.*\(/);
  });

  it("folds blocks until asked", async () => {
    assert.equal(await page.locator('.row[title="s2"]').count(), 0);
    await page.getByRole("button", { name: "segment" }).press("Enter");
    assert.deepEqual(await texts('.row[title="s2"]'), ["s211%"]);
  });

  it("draws actions solid, repairs pale and idle time blank", async () => {
    const opacity = async (/** @type {number} */ time) => (await pointAt("ذراع", time)).colour[3];
    assert.deepEqual([await opacity(7), await opacity(15.8)], [0, 255]);
    assert.ok(Math.abs((await opacity(20.8)) - 77) < 5);
  });

  it("tells of the bar under the pointer, and a click finds it in the tree", async () => {
    const { x, y } = await pointAt("ذراع", 23);
    await page.mouse.move(x, y);
    assert.deepEqual(await texts("#tooltip dd"), [
      "ship",
      "21 – 26",
      "5",
      "none: on the critical path",
      "25",
    ]);
    await page.mouse.click(x, y);
    assert.deepEqual(await texts('[aria-selected="true"] .words'), ["put_down ذراع box right"]);
  });

  it("zooms and pans with the pointer", async () => {
    const whole = await span();
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -200);
    await page.keyboard.up("Control");
    await page.waitForFunction((wider) => weft.view.span < wider, whole);
    const { x, y } = await pointAt("ذراع", 23);
    await page.mouse.down();
    await page.mouse.move(x + 100, y);
    await page.mouse.up();
    assert.ok(Math.abs((await pointAt("ذراع", 23)).x - x - 100) < 2);
  });
}

function keyboardTests() {
  it("walks the chart and the tree by keys", async () => {
    await visit(cell);
    await page.locator("#gantt canvas").focus();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    assert.equal(await selected(), "glide ذراع s2");
    await page.getByRole("tree").focus();
    for (const key of ["Home", "ArrowRight"]) await page.keyboard.press(key);
    assert.equal(await selected(), "deliver box right");
    assert.ok((await texts("#details dd")).includes("by_one_arm"));
    await page.keyboard.press("Escape");
    assert.equal(await selected(), undefined);
  });

  it("moves the arm along the track as time is scrubbed, and plays to the end", async () => {
    await page.locator("#scrub").fill("19500");
    assert.deepEqual(await texts(".status"), ["s1 → s2"]);
    const [from, to, arm] = await page
      .locator(".block, .mover")
      .evaluateAll((all) =>
        all.map((one) => one.getBoundingClientRect()).map(({ x, width }) => x + width / 2),
      );
    assert.ok(Math.abs(arm - (from + to) / 2) < 1);
    await page.locator("#speed").selectOption("16");
    await page.getByRole("button", { name: "Play" }).press("Enter");
    await page.getByText("waits at s2").waitFor();
    assert.deepEqual(await texts("#play, #clock"), ["Play", "28"]);
  });

  it("follows the dark scheme, and fits a narrow window", async () => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    assert.notEqual(await background(), light);
    await page.setViewportSize({ width: 340, height: 700 });
    await drawn(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await page.setViewportSize({ width: 1280, height: 900 });
  });
}

function documentTests() {
  it("shows a new document with the same zoom and request, and its names as text", async () => {
    const markup = `</script><!--<img src="x" onerror="console.log('ran')">`;
    await page.locator('.row[title="ship"]').click();
    await page.getByRole("button", { name: "Zoom in" }).click();
    const zoomed = await span();
    await page.evaluate((name) => {
      const next = structuredClone(weft.view.plan.source);
      for (const object of next.objects) Object.assign(object, { name, type: name });
      weft.show({ ...next, problem: name, unplanned: [{ name, proved: false, cause: name }] });
    }, markup);
    assert.deepEqual([await span(), await selected()], [zoomed, "ship"]);
    assert.deepEqual(await texts("h1, .cause, #movers bdi"), [markup, markup, markup]);
    assert.equal(await page.locator("img").count(), 0);
  });

  it("gives an oven a lane for each place", async () => {
    await visit(bench.plan(modelIn("examples/oven")));
    const heights = await page
      .locator("#gantt .row")
      .evaluateAll((rows) => rows.map((row) => row.getBoundingClientRect().height));
    assert.equal(heights[0], 3 * heights[1]);
    assert.equal(await page.locator("#rail").isVisible(), false);
  });

  it("shows a plan without time as steps", async () => {
    const problem = "(define (problem p) (:domain chores) (:htn :subtasks (tidy)) (:init))";
    await visit(bench.plan([bench.write(TIMELESS_DOMAIN), bench.write(problem)]));
    assert.deepEqual(await texts("#gantt .corner, #gantt .row"), ["step", "sweep", "mop", "htn"]);
    const { x, y } = await pointAt("sweep", 2.5);
    await page.mouse.move(x, y);
    assert.deepEqual(await texts("#tooltip dd"), ["htn", "3"]);
  });

  it("shows the track of an empty plan", async () => {
    await visit(bench.plan(bench.generate(["--requests", "0"])));
    assert.ok(await page.getByText("This plan has no actions.").isVisible());
    assert.equal(await page.locator(".mover").count(), 2);
  });
}

/** Shows one request whose tree is a chain, with an action at each level. @param {number} count */
function showChain(count) {
  const ids = [...Array(count).keys()];
  const all = (/** @type {any} */ value) => ids.map(() => value);
  /** @type {PlanDocument} */
  const chain = {
    ...weft.view.plan.source,
    actions: {
      name: all(0),
      args: all([]),
      start: ids.map((id) => id * 1000),
      duration: all(1000),
      latestStart: all(null),
      float: all(0),
      request: all(0),
      repair: all(0),
    },
    tasks: {
      name: all(0),
      args: all([]),
      method: all(0),
      children: ids.map((id) => (id + 1 < count ? [id, count + id + 1] : [id])),
    },
    requests: [{ id: 0, name: "long", release: 0, due: null, roots: [count] }],
  };
  weft.show(chain);
  weft.view.select(weft.view.plan.actions[count - 1]);
}

describe("the page", () => {
  before(async () => {
    bench = await Bench.start();
    cell = bench.plan([CELL_DOMAIN, bench.write(CELL_PROBLEM), "--partial"]);
    page = await bench.open(cell);
  });
  afterEach(() => assert.deepEqual(bench.faults.splice(0), []));
  after(() => bench.stop());

  chartTests();
  keyboardTests();
  documentTests();

  it("makes few elements for 100,000 actions in a tree as deep", async () => {
    await page.evaluate(showChain, 100_000);
    await drawn(page);
    assert.deepEqual(await texts('[aria-selected="true"] small'), ["99,999 – 100,000"]);
    assert.ok((await page.locator("*").count()) < 1000);
  });
});
