// Prints the workbench's size, the time to its first result, and its speed beside the command's.
// SITE is the folder that web/build-site wrote, and OURO a release build.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { ouro } from "../tests/support.mjs";
import { SITE, Site } from "../tests/workbench/support.mjs";

const PROGRAMS = fileURLToPath(new URL("../../benches/programs", import.meta.url));
const RUNS = 3;
/** Each program defines `(work)`, which is repeated to take at least this long natively. */
const NATIVE_MILLISECONDS = 500;

/** In the page: presses Run, and gives the time from the start of loading until it finishes. */
function run() {
  const status = document.getElementById("status");
  const started = performance.now();
  document.getElementById("run").click();
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (status.textContent.startsWith("Finished")) resolve({ started, ended: performance.now() });
      if (status.textContent === "Stopped") resolve(null);
    }).observe(status, { childList: true });
  });
}

async function median(measure) {
  const times = [];
  for (let count = 0; count < RUNS; count += 1) times.push(await measure());
  return times.sort((one, other) => one - other)[RUNS >> 1];
}

const page = readFileSync(join(SITE, "index.html"));
const megabytes = (bytes) => (bytes.length / 1e6).toFixed(2);
console.log(`size: ${megabytes(page)} MB, or ${megabytes(gzipSync(page))} MB gzipped`);

// Each visit is to a new browser profile, which has cached and optimised nothing.
const site = await Site.start();
const first = await median(async () => (await (await site.visit()).page.evaluate(run)).ended);
console.log(`first result: ${first.toFixed(0)} ms after loading starts`);

const paths = readdirSync(PROGRAMS, { recursive: true }).sort();
for (const path of paths.filter((path) => /^(classic|larger).*\.scm$/.test(path))) {
  const file = join(site.browser.folder, "program.scm");
  const timeNatively = () => {
    const started = performance.now();
    assert.equal(ouro(file).status, 0);
    return performance.now() - started;
  };
  const repeat = (count) => {
    const loop = `(do ((count ${count} (- count 1))) ((= count 0)) (work))`;
    writeFileSync(file, readFileSync(join(PROGRAMS, path), "utf8") + loop);
  };
  let count = 1;
  do {
    repeat(count);
    count *= 2;
  } while (timeNatively() < NATIVE_MILLISECONDS);
  const native = await median(timeNatively);
  const inBrowser = await median(async () => {
    const bench = await site.visit();
    await bench.write(readFileSync(file, "utf8"));
    const { started, ended } = await bench.page.evaluate(run);
    return ended - started;
  });
  const times = `${native.toFixed(0)} ms natively, ${inBrowser.toFixed(0)} ms in the workbench`;
  console.log(`${path}: ${times}, ${(inBrowser / native).toFixed(1)} times`);
}
await site.stop();
