// The editor, the keyboard, and other screens.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Site } from "./support.mjs";

let site;
before(async () => {
  site = await Site.start();
});
after(() => site.stop());

test("lines are indented as they are typed, and again by Tab", async () => {
  const program = [
    "(define (f x)",
    '  (let ((a "(")',
    "        (b #\\())",
    "    (cond ((g x) ; (",
    "           '(1",
    "             2))",
    "          (else (list a",
    "                      b)))))",
  ];
  const flat = program.map((line) => line.trimStart()).join("\n");
  const bench = await site.visit();
  await bench.write("");
  await bench.press("Backspace");
  await bench.page.keyboard.type(flat);
  assert.equal(await bench.written(), program.join("\n"));
  assert.deepEqual(await bench.page.locator(".cm-matchingBracket").allTextContents(), ["(", ")"]);
  await bench.write(flat);
  await bench.press("Control+a");
  await bench.press("Tab");
  assert.equal(await bench.written(), program.join("\n"));
});

test("names are completed, the program's own too, and built-in ones are described", async () => {
  const bench = await site.visit();
  await bench.append("(string-upc");
  await bench.sees(".cm-tooltip-autocomplete", "string-upcase");
  // The list ignores keys for a moment after it opens.
  await bench.page.waitForTimeout(200);
  await bench.press("ArrowDown");
  await bench.sees(".description", "(string-upcase");
  await bench.press("Tab");
  await bench.page.keyboard.type(" factor");
  await bench.sees(".cm-tooltip-autocomplete", "factorial");
  await bench.page.waitForTimeout(200);
  await bench.press("Tab");
  assert.match(await bench.written(), /\(string-upcase factorial$/);
});

test("the prompt waits for closing brackets, recalls entries, and takes commands", async () => {
  const bench = await site.visit();
  await bench.type("(+ 1");
  await bench.page.keyboard.type("2)\n");
  assert.equal(await bench.settled(), "(+ 1\n   2)\n3");
  await bench.press("ArrowUp");
  assert.equal(await bench.written("Prompt"), "(+ 1\n   2)");
  assert.equal(await bench.enter(",expand (let ((a 1)) a)"), "((lambda (a) a) 1)");
  assert.match(await bench.enter(",doc assoc"), /Defined at/);
  assert.equal(await bench.enter("(car '()) (car '()) 'after"), "after");
  await bench.sees("#stale", "latest changes");
});

test("the keyboard alone reaches every control, and gets out of the editor", async () => {
  const bench = await site.visit();
  const reached = [];
  while (!reached.includes("Prompt") && reached.length < 40) {
    if (reached.at(-1) === "Program") await bench.press("Escape");
    await bench.press("Tab");
    const focused = () => {
      const { ariaLabel, id, textContent } = document.activeElement;
      return ariaLabel || id || textContent;
    };
    reached.push(await bench.page.evaluate(focused));
  }
  for (const name of ["examples", "share", "run", "Step", "language", "Program", "Prompt"]) {
    assert.ok(reached.includes(name), `${name} is not among ${reached}`);
  }
  await bench.press("Control+Enter");
  assert.match(await bench.settled(), /^120/);
  await bench.press("Control+e");
  await bench.page.keyboard.type(";");
  assert.match(await bench.written(), /^;;;;/);
  await bench.press("Shift+Tab");
  await bench.press("ArrowRight");
  assert.ok(await bench.editor("eval.scm").isVisible());
});

test("nothing is off the screen on a tablet, or with text for a projector", async () => {
  for (const [width, height, text] of [
    [768, 1024, "normal"],
    [1024, 768, "normal"],
    [1366, 768, "for a projector"],
  ]) {
    const bench = await site.visit({ viewport: { width, height }, hasTouch: text === "normal" });
    await bench.click("Display");
    await bench.page.getByLabel(text).check();
    await bench.click("Close");
    for (const selector of ["#help", "#run", "#more", "#program", "#entry"]) {
      const box = await bench.page.locator(selector).boundingBox();
      const isInside = box.x + box.width <= width && box.y + box.height <= height;
      assert.ok(isInside, `${selector} at ${width} by ${height}`);
    }
    assert.ok((await bench.page.locator("#program").boundingBox()).height > height / 3);
  }
});

test("colours follow the system, unless others are chosen", async () => {
  const bench = await site.visit({ colorScheme: "dark" });
  const redness = () => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]);
  assert.ok((await bench.page.evaluate(redness)) < 50);
  await bench.click("Display");
  await bench.page.getByLabel("light").check();
  await bench.page.reload();
  assert.ok((await bench.page.evaluate(redness)) > 200);
});
