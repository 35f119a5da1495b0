// Prints the size of 50,000-step pages, and the processor time that a step takes in Chromium.
// Run it from web/ with `node measure.mjs`, after .ci/web has installed the tools.

import { statSync } from "node:fs";
import { Browser } from "./tests/support.mjs";

const PROGRAMS = {
  "tree recursion": "(define (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2))))) (f 20)",
  "endless recursion with data": "(define (f data) (list (f (iota 500)) data)) (f 0)",
};
const STEPS = 50;

const browser = await Browser.start();
for (const [name, program] of Object.entries(PROGRAMS)) {
  const { page, file } = await browser.open(["-e", program]);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find((metric) => metric.name === "TaskDuration").value;
  };
  await page.keyboard.press("End");
  const before = await busy();
  for (let step = 0; step < STEPS; step += 1) {
    await page.keyboard.press("ArrowLeft");
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  const each = ((await busy()) - before) / STEPS;
  const megabytes = statSync(file).size / 1e6;
  console.log(`${name}: ${megabytes.toFixed(1)} MB, ${each.toFixed(0)} ms a step`);
}
await browser.stop();
