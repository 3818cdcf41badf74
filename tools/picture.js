// Takes the picture of the page that the README shows.

import { Bench } from "../tests/page/bench.js";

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
} finally {
  await bench.stop();
}
