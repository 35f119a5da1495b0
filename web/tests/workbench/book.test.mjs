// Each example of the site's book opens in the workbench, and gives what the book says.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { SITE, Site } from "./support.mjs";

const CHAPTERS = readdirSync(join(SITE, "book")).filter((name) => name.endsWith(".html"));

let site;
before(async () => {
  site = await Site.start();
});
after(() => site.stop());

function examplesOfPage() {
  return [...document.querySelectorAll("figure.example[data-command]")].map((figure) => {
    const link = figure.querySelector("a.open");
    return { text: figure.querySelector("code").textContent, href: link.href, label: link.text };
  });
}

/** The comments `;=>` and `;!!` give lines of the output and parts of errors. */
function assertShows(shown, text) {
  let position = 0;
  for (const [, wanted] of text.matchAll(/;(?:=>|!!) *(.*)/g)) {
    position = shown.indexOf(wanted.trim(), position);
    assert.ok(position >= 0, `no ${wanted} in\n${shown}\nfrom\n${text}`);
  }
  assert.equal(shown.match(/^error: /gm)?.length, text.match(/;!!/g)?.length, shown);
}

test("every example", async () => {
  const bench = await site.visit();
  const examples = [];
  for (const chapter of CHAPTERS) {
    await bench.page.goto(`${site.address}book/${chapter}`);
    examples.push(...(await bench.page.evaluate(examplesOfPage)));
  }
  assert.ok(examples.length > 30);
  for (const { text, href, label } of examples) {
    await bench.page.goto(href);
    await bench.page.waitForURL((address) => address.hash === "");
    const tool = /press (\w+)/.exec(label)?.[1];
    if (tool === "Step") {
      await bench.click(tool);
      await bench.click("Back to the editor");
    } else {
      assertShows(tool ? await bench.use(tool) : await bench.run(), text);
    }
  }
  assert.deepEqual(await bench.programs(), []);
  bench.assertNoComplaints();
});

test("an exercise opens with its statement at first, and later with the answer", async () => {
  const bench = await site.visit();
  const chapter = CHAPTERS.find((name) => name.endsWith("-exercises.html"));
  const follow = async () => {
    await bench.page.goto(`${site.address}book/${chapter}`);
    await bench.page.locator('a[href$="exercise=implies"]').click();
    await bench.sees("#exercise-view", "(implies premise conclusion)");
  };
  await follow();
  await bench.append(await bench.page.locator("details .listing").textContent(), "eval.scm");
  await follow();
  await bench.click("Check my answer");
  await bench.sees("#grade", "Solved");
});
