// The stepper in a browser: what each pane shows, and where each control leads.

import assert from "node:assert/strict";
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { Browser, ouro } from "./support.mjs";

const RECURSION = "web/tests/programs/recursion.scm";

let browser;
let stepper;
before(async () => (browser = await Browser.start()));
after(() => browser.stop());
afterEach(() => assert.deepEqual(stepper.complaints, []));

async function open(words, options) {
  stepper = await browser.open(words, options);
}

test("set! shows in the right frame, and stepping back undoes it", async () => {
  await open(["examples/account.scm"]);
  const balances = () => Promise.all(["E1", "E2"].map((name) => stepper.variable(name, "balance")));
  await stepper.forwardTo("eval (set! balance (- balance amount)) in E7 ⇒");
  assert.deepEqual(await balances(), ["70", "25"]);
  assert.deepEqual(await stepper.texts('[data-name="E1"] .changed .before'), ["100"]);
  assert.equal(await stepper.marked(), "6:5 (set! balance (- balance amount))");
  assert.deepEqual(await stepper.texts("#stack .title"), ["(withdraw 30)", "top level"]);
  assert.deepEqual(await stepper.texts("#output"), ["25\n"]);
  await stepper.press("ArrowLeft");
  assert.deepEqual(await balances(), ["100", "25"]);
  await stepper.press("Home");
  assert.deepEqual([await stepper.frames(), await stepper.texts("#output")], [["global"], [""]]);
});

test("built-ins and dead frames are hidden until asked for", async () => {
  await open(["examples/account.scm"]);
  await stepper.press("End");
  assert.deepEqual(await stepper.frames(), ["global", "E1", "E2"]);
  assert.equal(await stepper.variable("global", "display"), undefined);
  await stepper.page.getByLabel("dead frames").check();
  await stepper.page.getByLabel("built-ins").check();
  assert.deepEqual(await stepper.texts(".dead .name"), ["E6", "E7", "E3", "E4", "E5"]);
  assert.equal(await stepper.variable("global", "display"), "#<procedure>");
});

test("buttons, keys, the slider and the address all move", async () => {
  await open([RECURSION]);
  const click = (name) => stepper.page.getByRole("button", { name }).first().click();
  await stepper.forwardTo("eval (= n 0) in E7");
  await click("Over");
  assert.equal(await stepper.now(), "eval (= n 0) in E7 ⇒ #f");
  await click("Out");
  assert.equal(await stepper.now(), "eval (factorial (- n 1)) in E6 ⇒ 24");
  await stepper.press("ArrowUp");
  assert.equal(await stepper.now(), "eval (factorial 5) in global ⇒ 120");
  await stepper.page.getByRole("slider").fill("1");
  await click("Forward");
  await click("Back");
  await stepper.press("ArrowRight");
  assert.match((await stepper.texts("#counter"))[0], /^step 3 of/);
  await stepper.page.getByRole("combobox").selectOption("apply only");
  await click("Forward");
  await click("Forward");
  assert.equal(await stepper.now(), "apply count-down to (2)");
  await stepper.page.goto(`${stepper.page.url()}#9`);
  await stepper.page.getByText(/^step 9 of/).waitFor();
});

test("a tail call replaces a pending call, and any other adds one", async () => {
  await open([RECURSION]);
  await stepper.forwardTo("apply loop to (0)");
  assert.match((await stepper.texts("#sentence"))[0], /tail call takes the place of \(loop 1\)/);
  assert.deepEqual(await stepper.texts("#stack .title"), ["(loop 0)"]);
  await stepper.forwardTo("apply factorial to (3)");
  const calls = ["(factorial 3)", "(factorial 4)", "(factorial 5)"];
  assert.deepEqual(await stepper.texts("#stack .title"), calls);
  assert.deepEqual(await stepper.texts("#stack .work"), ["(* 4 _)", "(* 5 _)"]);
});

test("the very variable, constant or operands are marked", async () => {
  const program = `; 😀 x
(define (f x)
  (let ((y x))
    (cond ((eq? x 'x) y)
          (x (+ x #;x x)))))
(f 1)`;
  await open(["-e", program]);
  for (const [step, mark] of [
    ["eval x", "3:12 x"],
    ["eval x", "4:17 x"],
    ["eval 'x", "4:19 'x"],
    ["evcon ((x", "5:11 (x (+ x #;x x))"],
    ["eval x", "5:12 x"],
    ["eval x", "5:17 x"],
    ["eval x", "5:23 x"],
    ["evlist ()", "5:24 )"],
  ]) {
    await stepper.forwardTo(step);
    assert.equal(await stepper.marked(), mark);
  }
});

test("a learner's evaluator is shown, and its dynamic scope drawn", async () => {
  const mine = join(browser.folder, "mine");
  ouro("prelude", mine);
  appendFileSync(
    join(mine, "eval.scm"),
    `(define lexical-eval eval)
     (define (eval exp env)
       (if (and (pair? exp) (not (memq (car exp) '(define lambda))))
           (apply (eval (car exp) env) (evlist (cdr exp) env) env)
           (lexical-eval exp env)))
     (define (apply procedure arguments caller)
       (eval-sequence (procedure-body procedure)
                      (extend-environment (bind-parameters procedure arguments) caller)))`,
  );
  await open(["--prelude", mine, "-e", "(define (g) x) (define (f x) (g)) (f 7)"]);
  await stepper.forwardTo("apply g");
  const [running] = await stepper.texts("#evaluator mark");
  assert.equal(running, "(define (apply procedure arguments caller)");
  await stepper.forwardTo("eval x in E2");
  assert.deepEqual(await stepper.frames(), ["global", "E1", "E2"]);
  assert.equal(await stepper.page.locator(".parent.lit").count(), 1);
});

test("an error is shown where it happened, with the calls that were pending", async () => {
  await open(["web/tests/programs/error.scm"]);
  await stepper.press("End");
  assert.match(await stepper.now(), /^error car: expected a pair/);
  assert.equal(await stepper.marked(), "4:10 (car items)");
  assert.equal((await stepper.texts("#stack .title")).length, 3);
  assert.equal(stepper.status, 1);
});

test("a program with no steps still has a page", async () => {
  await open(["-e", "\n  (if)"]);
  assert.match(await stepper.now(), /^error malformed if/);
  assert.equal(await stepper.marked(), "2:3 (if)");
});

test("a program's text stays text", async () => {
  const text = "</script><!--<script><b id=made>/* script */&amp;";
  const program = `(define |<i id=made>| "${text}") (display |<i id=made>|)`;
  await open(["-e", program]);
  await stepper.press("End");
  assert.deepEqual(await stepper.texts("#output"), [text]);
  assert.deepEqual(await stepper.texts("#program .line"), [`1${program}`]);
  assert.equal(await stepper.page.locator("#made").count(), 0);
});

test("light and dark follow the system until a key changes them", async () => {
  await open(["-e", "1"], { colorScheme: "dark" });
  const brightness = () =>
    stepper.page.evaluate(() => +getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]);
  assert.ok((await brightness()) < 50);
  await stepper.press("t");
  assert.ok((await brightness()) > 200);
});

test("50,000 steps with much data make a small file and a bounded page", async () => {
  await open(["-e", "(define (deep n data) (list (deep (+ n 1) (iota 20)) data)) (deep 0 0)"]);
  assert.ok(statSync(stepper.file).size < 15e6);
  assert.deepEqual(await stepper.texts("#counter"), ["step 1 of 50000"]);
  await stepper.press("End");
  assert.match(await stepper.now(), /^limit/);
  assert.match((await stepper.texts("#omitted"))[0], /^\d+ more frames/);
  for (const view of ["1", "2", "3"]) await stepper.press(view);
  assert.ok((await stepper.page.locator("*").count()) < 7000);
});
