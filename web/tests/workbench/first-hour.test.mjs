// A student's first hour, in one tab. Each step goes on from the one before.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Site } from "./support.mjs";

const COUNTDOWN = `(define (count-down n)
  (while (> n 0)
    (display n)
    (set! n (- n 1))))
(count-down 3)`;

const EVAL_WHILE = `
(define (eval-while exp env)
  (cond ((eval (cadr exp) env)
         (for-each (lambda (part) (eval part env)) (cddr exp))
         (eval-while exp env))
        (else #f)))
`;

let site;
let bench;
before(async () => {
  site = await Site.start();
  bench = await site.visit();
});
after(() => site.stop());

test("the first program runs, and the prompt has its definitions", async () => {
  assert.equal(await bench.run(), "120\n(1 2 6 24)");
  assert.equal(await bench.enter("(factorial 25)"), "15511210043330985984000000");
});

test("an error is marked in place with its advice, and goes when it is mended", async () => {
  const shown = await bench.run('(display "😀")\n(list "😀" (lenght \'(a b)))');
  assert.match(shown, /^😀\nerror: unbound variable: lenght\n --> program.scm:2:12/);
  assert.equal(await bench.text(".marked"), "lenght");
  assert.match(await bench.text(".advice"), /did you mean length\?/);

  await bench.page.getByRole("button", { name: "program.scm:2:12" }).first().click();
  for (let count = 0; count < "lenght".length; count += 1) await bench.press("Delete");
  await bench.page.keyboard.type("length");
  assert.equal(await bench.page.locator(".marked, .advice").count(), 0);
  assert.equal(await bench.run(), '😀\n("😀" 2)');
});

test("while is unknown until eval.scm has a clause for it", async () => {
  assert.match(await bench.run(COUNTDOWN), /unbound variable: while/);

  await bench.tab("eval.scm");
  await bench.editor("eval.scm").locator(".cm-line", { hasText: "((begin) " }).click();
  await bench.press("End");
  await bench.press("Enter");
  await bench.page.keyboard.type("((while) (eval-while exp env))");
  assert.match(await bench.text(".cm-changedLine"), /^ {11}\(\(while\)/);
  assert.ok(await bench.editor().isVisible(), "the program stays in view");
  assert.match(await bench.run(), /unbound variable: eval-while/);

  await bench.append(EVAL_WHILE.replace("(else #f)", "(else 'done)"), "eval.scm");
  assert.equal(await bench.run(), "321\ndone");
});

test("the exercise says what is wrong, and then that it is solved", async () => {
  await bench.click(/^Exercises/);
  await bench.click(/^while/);
  await bench.click("Check the evaluator that is open");
  await bench.sees("#grade", "Not yet: check 2 of");
  assert.match(await bench.text("#grade"), /expected\s+#f\s+but got\s+done/);
  assert.match(await bench.text("#progress"), /^0\//);

  await bench.append(EVAL_WHILE, "eval.scm");
  await bench.click("Check the evaluator that is open");
  await bench.sees("#grade", "Solved: all");
  assert.match(await bench.text("#progress"), /^1\//);
});

test("the stepper follows the edited evaluator", async () => {
  await bench.click("Step");
  const stepper = bench.page.frameLocator("#stepper iframe");
  await stepper.locator("#last").click();
  await stepper.locator("body", { hasText: "321" }).waitFor();
  await bench.press("Escape");
  await bench.page.locator("#stepper").waitFor({ state: "hidden" });
});

test("Compare shows that the kernel has no while", async () => {
  assert.match(await bench.use("Compare"), /differ on 1 of 2 forms, first on line 5/);
  assert.match(await bench.text("tr.differ"), /unbound variable: while\s+321\s+#f/);
});

test("Collapse turns while into a loop, which runs the same", async () => {
  await bench.use("Collapse");
  const code = await bench.text("#tool-view .listing");
  assert.match(code, /\(display n\)/);
  assert.doesNotMatch(code, /\(while /);
  await bench.page.getByLabel("collapsed").check();
  assert.equal(await bench.run(), "321\n#f");
});

test("a picture comes in order with the output", async () => {
  await bench.write(`(display "above") (paint (beside wave (flip-vert wave))) ${COUNTDOWN}`);
  assert.equal(await bench.run(), "above\nSave as SVG\n321\n#f");
  const image = bench.page.locator(".picture img");
  assert.ok(await image.evaluate((image) => image.decode().then(() => image.naturalWidth > 0)));
  assert.match(decodeURIComponent(await image.getAttribute("src")), /<line /);
});

test("a reload keeps the program, the evaluator, the settings and the progress", async () => {
  await bench.write(COUNTDOWN);
  await bench.page.reload();
  assert.equal(await bench.written(), COUNTDOWN);
  assert.ok(await bench.page.getByLabel("collapsed").isChecked());
  assert.match(await bench.text("#progress"), /^1\//);
  assert.equal(await bench.run(), "321\n#f");
  bench.assertNoComplaints();
});

test("a link gives a friend the program and the evaluator", async () => {
  const friend = await site.visit({ address: await bench.link() });
  await friend.sees("#notices", "from a link, with changes to eval.scm");
  assert.equal(await friend.written(), COUNTDOWN);
  assert.equal(await friend.run(), "321\n#f");
  friend.assertNoComplaints();
});
