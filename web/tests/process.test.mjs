// What the page shows of a process: pending work, its lines, the call tree, and the ways to move.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { Browser, ouro } from "./support.mjs";

const FIB = `(define (fib n)
  (cond ((< n 2) n)
        (else (+ (fib (- n 1))
                 (fib (- n 2))))))
(fib 3)`;

let browser;
let stepper;
before(async () => (browser = await Browser.start()));
after(() => browser.stop());
afterEach(() => assert.deepEqual(stepper.complaints, []));

async function open(program) {
  stepper = await browser.open(["-e", program]);
}

test("the process view has the lines of --substitution, and each leads to its step", async () => {
  await open(FIB);
  await stepper.press("End");
  await stepper.press("2");
  const printed = ouro("trace", "--substitution", "-e", FIB).stdout.trimEnd().split("\n");
  assert.deepEqual(await stepper.texts(".stage"), printed);
  await stepper.page.getByText("(+ 1 (fib 1))").click();
  assert.equal(await stepper.now(), "apply fib to (1)");
  assert.equal((await stepper.texts(".stage")).at(-1), "(+ 1 (fib 1))");
});

test("the call tree grows, with arguments and results", async () => {
  await open(FIB);
  await stepper.press("3");
  await stepper.forwardTo("apply fib to (0)");
  const calls = ["(fib 3)", "(fib 2)", "(fib 1)", "1", "(fib 0)"];
  assert.deepEqual(await stepper.texts(".call-node text"), calls);
  assert.deepEqual(await stepper.texts(".pending .call"), ["(fib 3)", "(fib 2)", "(fib 0)"]);
  await stepper.press("End");
  assert.deepEqual(await stepper.texts(".call-node .result"), ["2", "1", "1", "0", "1"]);
});

test("all of (fib 12) is in the tree, and no call covers another", async () => {
  await open(FIB.replace("(fib 3)", "(fib 12)"));
  await stepper.press("End");
  await stepper.press("3");
  const boxes = await stepper.page
    .locator(".call-node rect")
    .evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
  assert.equal(boxes.length, 465);
  const covers = (a, b) => a !== b && a.top === b.top && a.left < b.right && b.left < a.right;
  assert.ok(!boxes.some((one) => boxes.some((other) => covers(one, other))));
});

test("pending calls are in the program's own words", async () => {
  await open(`(define (make) (lambda (n) (or (odd? n) (test n) 'neither)))
              (define (test n) #f) (define W2 (make)) (list (W2 70))`);
  await stepper.forwardTo("eval (or (odd? n) (test n) 'neither)");
  assert.match((await stepper.texts("#sentence"))[0], /made this or into a cond/);
  assert.deepEqual(await stepper.texts("#evaluator mark"), [
    "((cond) (evcon (cond-clauses exp) env))",
  ]);
  await stepper.forwardTo("apply test");
  assert.deepEqual(await stepper.texts("#stack .title"), ["(test 70)", "(W2 70)", "top level"]);
  assert.deepEqual(await stepper.texts("#stack .work"), ["(or _ 'neither)", "(list _)"]);
});

test("keys go to the next call and the next change, and back with Shift", async () => {
  await open("(define p (list 1)) (define (f x) (+ x 1) (set-car! p x)) (f (* 2 3)) (f 7)");
  const after = async (key) => (await stepper.press(key), stepper.now());
  assert.equal(await after("c"), "apply f to (6)");
  assert.equal(await after("d"), "eval (+ x 1) in E1");
  assert.match(await after("d"), /^eval \(f \(\* 2 3\)\) in global ⇒/);
  assert.equal(await after("c"), "apply f to (7)");
  assert.equal(await after("Shift+C"), "apply f to (6)");
});

test("a click sets a breakpoint, which stops once each time that its line is reached", async () => {
  await open(FIB);
  const click = (line) =>
    stepper.page
      .locator("#program .line")
      .nth(line - 1)
      .click();
  const next = async () => (await stepper.press("b"), stepper.now());
  await click(4);
  assert.equal(await next(), "eval (fib (- n 2)) in E2");
  assert.equal(await next(), "eval (fib (- n 2)) in E1");
  assert.equal(await stepper.page.locator(".breakpoint").count(), 1);
  await click(4);
  await click(1);
  assert.match(await next(), /^eval \(cond .* in E5$/);
  assert.match(await next(), /^end/);
});

test("the page works in a sandboxed frame", async () => {
  await open(FIB);
  const page = readFileSync(stepper.file, "utf8");
  await stepper.page.goto("about:blank");
  await stepper.page.evaluate((srcdoc) => {
    const frame = document.createElement("iframe");
    document.body.append(
      Object.assign(frame, { sandbox: "allow-scripts", srcdoc, width: 700, height: 600 }),
    );
  }, page);
  const frame = stepper.page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Next call" }).click();
  assert.deepEqual(await frame.locator("#stack .title").allTextContents(), ["(fib 3)"]);
});
