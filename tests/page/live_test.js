import assert from "node:assert/strict";
import { after, afterEach, before, describe, it } from "node:test";

import { Bench, drawn, modelIn } from "./bench.js";

/** @import { Page } from "playwright-core" */
/** @import { Service } from "./service.js" */

const [DOMAIN, BUSY_PROBLEM] = modelIn("examples/rail_cell");

/** From left to right takes 18: pick up until 6, rise until 8, glide until 11, put down until 16, and rise. */
const IDLE_PROBLEM = `(define (problem idle) (:domain rail_cell)
  (:objects rail - layout  s1 s2 - segment  left right - station  solo - arm  box lid - tray)
  (:object-instances rail {edges = [(s1 s2) (s2 s1)]}  solo {segment = s1, pose = raised, load = nothing}
    box {at = left}  lid {at = left})
  (:init (above s1 left) (above s2 right)))`;

const MARKUP = `<img src=x onerror=console.log(1)>/?#%`;

/** @type {Bench} */
let bench;
/** @type {Page} */
let page;
/** @type {Service} */
let service;

/** @param {string[]} flags */
async function visitIdleCell(flags = []) {
  await service?.stop();
  service = await bench.serve([DOMAIN, bench.write(IDLE_PROBLEM), ...flags]);
  await page.goto(service.url);
}

/** @param {string} name */
const button = (name) => page.getByRole("button", { name, exact: true });
/** @param {string} selector @param {string | RegExp} hasText */
const see = (selector, hasText) => page.locator(selector, { hasText }).waitFor();
const windowShown = () => page.evaluate(() => ({ from: weft.view.from, span: Math.round(weft.view.span) }));

/** @param {string} id @param {string} status */
function seeStatus(id, status) {
  return page
    .locator("#standing-list li", { has: button(id) })
    .getByText(status, { exact: true })
    .waitFor();
}

/** @param {Record<string, string>} fields By label. @param {"Submit" | "Quote"} action */
async function send(fields, action) {
  for (const [label, text] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(text);
  await button(action).press("Enter");
}

/** @param {number} time */
async function setClock(time) {
  await service.call("events", { type: "clock", time });
  await page.waitForFunction((ticks) => weft.view.now === ticks, time * 1000);
  await drawn(page);
}

function formTests() {
  it("shows an idle cell, and offers the objects that fit a task", async () => {
    await visitIdleCell();
    await see("#idle", "Nothing is planned");
    await see(".status", "waits at s1");
    const offered = await page
      .getByLabel("station")
      .evaluate((/** @type {HTMLInputElement} */ { list }) =>
        [...(list?.options ?? [])].map(({ value }) => value),
      );
    assert.deepEqual(offered, ["in_transit", "left", "right"]);
  });

  it("quotes without submitting", async () => {
    await send({ tray: "box", station: "right", Release: "+2" }, "Quote");
    await see("#answer", "It would be planned from 2 to 20");
    assert.deepEqual((await service.call("requests")).requests, []);
  });

  it("says what is wrong with a request", async () => {
    await send({ tray: "crate", Release: "" }, "Submit");
    await see("#answer .alarm", "crate");
  });

  it("gives the cause of a refusal, and submits with the finish on offer", async () => {
    await send({ tray: "box", Id: MARKUP, Due: "5" }, "Submit");
    await see("#answer", /(impossible|No plan was found).*earliest finish on offer is 18\./);
    await button("Use as due date").click();
    await page.keyboard.press("Enter");
    await see("#answer", `${MARKUP} is planned from 0 to 18, on `);
    await seeStatus(MARKUP, "queued");
    await see("#gantt .row", MARKUP);
    assert.equal(await page.locator("img").count(), 0);
  });

  it("names the requests that an urgent one displaces", async () => {
    await send({ tray: "lid", Id: "rush", Priority: "1" }, "Submit");
    await see("#answer", `Displaced to standby: ${MARKUP}.`);
    await seeStatus(MARKUP, "standby");
    assert.equal(await page.locator("#standing-list .cause:visible").count(), 1);
  });

  it("cancels by keyboard, and keeps the focus in the list", async () => {
    await button(`Cancel ${MARKUP}`).press("Enter");
    await seeStatus(MARKUP, "canceled");
    assert.equal(await page.locator(":focus").textContent(), MARKUP);
  });
}

function redrawTests() {
  it("marks the action that runs, and keeps it selected", async () => {
    await visitIdleCell();
    await service.call("requests", { id: "ship", task: ["deliver", "box", "right"] });
    await seeStatus("ship", "queued");
    await page.locator("#gantt canvas").press("ArrowRight");
    await service.startNext();
    await seeStatus("ship", "underway");
    await see("#details", /pick_up solo box.*running/);
  });

  it("keeps what is typed, the focus and the open tasks", async () => {
    await button("Task trees").click();
    await page.getByRole("treeitem", { name: /^deliver/ }).click();
    await page.getByLabel("tray", { exact: true }).fill("li");
    await setClock(1);
    await page.keyboard.type("d");
    assert.equal(await page.getByLabel("tray", { exact: true }).inputValue(), "lid");
    await see('[aria-selected="true"][aria-expanded="true"]', "deliver box right");
    await page.getByRole("button", { name: "segment" }).focus();
    await setClock(2);
    await page.keyboard.press("Enter");
    await see("#gantt .row", "s2");
  });
}

function changeTests() {
  it("follows the present at any zoom, until the user pans", async () => {
    await page.locator("#gantt canvas").press("Escape");
    await button("Zoom in").click();
    const { span } = await windowShown();
    await setClock(100);
    assert.deepEqual(await windowShown(), { from: 100_000 - 0.12 * span, span });
    await page.locator("#gantt canvas").press("Shift+ArrowLeft");
    const moved = await windowShown();
    await setClock(300);
    assert.deepEqual(await windowShown(), moved);
    await button("Follow the present").click();
    await drawn(page);
    assert.ok((await windowShown()).from > 250_000);
    assert.ok(await page.locator("#gantt .playhead").isVisible());
  });

  it("tells what is down", async () => {
    await service.call("events", { type: "resource_down", resource: "s2" });
    await see("#down", "Down: s2");
    await see("#gantt .row", "s2down");
    await service.call("events", { type: "resource_up", resource: "s2" });
    await page.locator("#down:empty").waitFor({ state: "attached" });
  });

  it("fetches once for many changes while the service is slow", async () => {
    let fetches = 0;
    const tick = async () => {
      for (let time = 301; time < 330; time++) await service.call("events", { type: "clock", time });
    };
    await page.route("**/v1/view", async (route) => {
      if (fetches++ === 0) await tick();
      await route.continue();
    });
    await service.call("events", { type: "clock", time: 300.5 });
    await page.waitForFunction(() => weft.view.now === 329_000);
    await page.unrouteAll({ behavior: "wait" });
    assert.ok(fetches <= 2, `${fetches} fetches`);
  });
}

function connectionTests() {
  it("says when the service is gone, and recovers with it", async () => {
    await visitIdleCell(["--store", bench.newPath(".db")]);
    await send({ tray: "box", station: "right", Id: "kept" }, "Submit");
    await seeStatus("kept", "queued");
    await service.stop();
    await see("#outage", "No connection");
    await button("Cancel kept").click();
    await see("#cancel-answer", "The service does not answer.");
    await service.start();
    await page.locator("#outage").waitFor({ state: "hidden" });
    await button("Cancel kept").click();
    await seeStatus("kept", "canceled");
  });

  it("asks for the token until it is right, and keeps it over a reload", async () => {
    await visitIdleCell(["--token-file", bench.write("open-sesame\n")]);
    await page.getByLabel("needs its token").fill("guess");
    await page.keyboard.press("Enter");
    await page.getByLabel("was refused").fill("open-sesame");
    await page.keyboard.press("Enter");
    await see("h1", "idle");
    await page.reload();
    await send({ tray: "box", station: "right" }, "Submit");
    await see("#answer", "is planned from 0 to 18");
  });

  it("runs no script but its own", async () => {
    await assert.rejects(page.addScriptTag({ content: "document.title = 'ran'" }));
    assert.equal(await page.title(), "idle · Weft");
    assert.ok(bench.faults.splice(0).length > 0);
  });
}

describe("the live page", () => {
  before(async () => {
    bench = await Bench.start();
    page = await bench.openLive();
  });
  afterEach(() => assert.deepEqual(bench.faults.splice(0), []));
  after(() => bench.stop());

  formTests();
  redrawTests();
  changeTests();
  connectionTests();

  it("shows a simulated cell at work, also on a phone", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    await page.goto((await bench.serve([DOMAIN, BUSY_PROBLEM, "--simulate", "--speed", "40"])).url);
    await see("#domain", "A simulated cell");
    await page
      .locator("#standing-list li", { hasText: /^sim-\d+completed/ })
      .first()
      .waitFor();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
});
