// Takes the pictures of the two pages for the manual.

import { Bench, modelIn } from "../tests/page/bench.js";

const bench = await Bench.start();
try {
  const problem = bench.generate(["--blocks", "10", "--arms", "3", "--requests", "12", "--seed", "5"]);
  const page = await bench.open(bench.plan(problem), { viewport: { width: 1280, height: 800 } });
  await page.getByRole("button", { name: "requests" }).click();
  const tree = page.getByRole("tree");
  await tree.getByRole("treeitem").nth(1).click();
  for (const key of ["ArrowDown", "ArrowRight"]) await tree.press(key);
  await tree.press("Escape");
  await page.evaluate(() => weft.view.seek(0.42 * weft.view.plan.makespan));
  await page.locator("h1").click();
  await page.locator("body").screenshot({ path: "docs/images/page.png" });

  const service = await bench.serve([...modelIn("examples/rail_cell"), "--simulate"]);
  const live = await bench.openLive();
  await live.setViewportSize({ width: 1280, height: 800 });
  await live.goto(service.url);
  await live.getByRole("button", { name: "Cancel sim-7" }).waitFor({ timeout: 60_000 });
  await live.screenshot({ path: "docs/images/live.png" });
} finally {
  await bench.stop();
}
