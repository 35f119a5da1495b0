// Programs that read, or never end, or print markup; and the tools that the first hour leaves out.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { SITE, Site } from "./support.mjs";

const ASKS_TWICE = `(define secret (random 1000000))
(display secret) (newline)
(display "Name? ")
(define name (read-line))
(display "Age? ")
(list name (+ 1 (read)))`;

/** Makes the page's workers those of a browser that cannot pause WebAssembly. */
function withoutPausing() {
  addEventListener("DOMContentLoaded", () => {
    document.getElementById("worker").prepend("delete WebAssembly.Suspending;");
  });
}

let site;
before(async () => {
  site = await Site.start();
});
after(() => site.stop());

async function answer(bench, line) {
  await bench.sees("#status", "Waiting for input");
  await bench.type(line);
}

for (const [browser, script] of [
  ["can", undefined],
  ["cannot", withoutPausing],
]) {
  test(`a program reads what is typed, in a browser that ${browser} pause it`, async () => {
    const bench = await site.visit({ script });
    await bench.write(ASKS_TWICE);
    await bench.click("Run");
    await answer(bench, "Ada");
    await answer(bench, "36");
    const [secret, ...rest] = (await bench.settled()).split("\n");
    assert.deepEqual(rest, ["Name? Ada", "Age? 36", '("Ada" 37)']);

    await bench.enter("(define twice (* 2 secret))");
    await bench.type("(list twice (read))");
    await answer(bench, "(a");
    await answer(bench, "b)");
    assert.ok((await bench.settled()).endsWith(`\n(${2 * secret} (a b))`));

    await bench.type("(eof-object? (read))");
    await bench.click("End of input");
    assert.match(await bench.settled(), /\n#t$/);
    bench.assertNoComplaints();
  });
}

test("Stop reports where a loop was, and keeps the definitions", async () => {
  const bench = await site.visit();
  await bench.write('(define (spin) (spin))\n(display "started")\n(spin)');
  await bench.click("Run");
  await bench.sees("#transcript", "started");
  await bench.click("Stop");
  assert.match(await bench.settled(), /error: interrupted\n --> program.scm:1:/);
  assert.equal(await bench.enter("(procedure? spin)"), "#t");

  await bench.type("(read)");
  await bench.sees("#status", "Waiting for input");
  await bench.click("Stop");
  assert.match(await bench.settled(), /error: interrupted\n --> <stdin>:/);
  assert.equal(await bench.enter("(procedure? spin)"), "#t");
});

test("Stop ends a program that cannot be paused, and says what was lost", async () => {
  const bench = await site.visit({ script: withoutPausing });
  await bench.write('(display "started") (let loop () (loop))');
  await bench.click("Run");
  await bench.sees("#transcript", "started");
  await bench.click("Stop");
  assert.match(await bench.settled(), /error: interrupted\nThe definitions so far are gone/);
  assert.equal(await bench.enter("(+ 1 2)"), "3");
});

test("Stop ends a tool, whose evaluator may loop as it loads", async () => {
  const bench = await site.visit();
  await bench.tab("eval.scm");
  await bench.append("(let loop () (loop))", "eval.scm");
  await bench.click("Expand");
  await bench.click("Stop");
  await bench.sees("#tool-view", "interrupted");
});

test("endless recursion and a full memory give the usual reports", async () => {
  const bench = await site.visit();
  const recursion = await bench.run("(define (deep n) (+ 1 (deep n)))\n(deep 0)");
  assert.match(recursion, /recursion too deep: \d+ calls of deep.*does deep have a base case/s);
  const hoard = "(let loop ((all '())) (loop (cons (make-vector 1000) all)))";
  assert.match(await bench.run(hoard), /out of memory: the limit is 512 MB\n --> program.scm/);
  assert.equal(await bench.enter("(+ 1 2)"), "3");
  assert.match(await bench.run("(make-vector 10000000000)"), /^error: .*(too large|expected)/);
  const nested = `${"(+ 1 ".repeat(5000)}0${")".repeat(5000)}`;
  assert.equal(await bench.run(nested), "5000");
  bench.assertNoComplaints();
});

test("of endless output, the page keeps the start and the end", async () => {
  const bench = await site.visit();
  await bench.write("(let loop ((n 0)) (display n) (newline) (loop (+ n 1)))");
  await bench.click("Run");
  await bench.sees(".flood", "not shown");
  await bench.click("Stop");
  const shown = await bench.settled();
  assert.match(shown, /^0\n1\n2\n.*more characters not shown.*\d\nerror: interrupted/s);
  assert.ok(shown.length < 300_000);
  assert.ok((await bench.run("(make-string 5000000 #\\a)")).length < 300_000);
});

test("markup stays text, wherever it is shown", async () => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const program = `(display "${markup}") '|${markup}| (error "${markup}")`;
  const fields = new URLSearchParams({ v: 1, name: markup, program });
  const bench = await site.visit({ address: `${site.address}#${fields}` });
  await bench.sees("#notices", "from a link");
  assert.ok((await bench.run()).startsWith(`${markup}\n|${markup}|\nerror: ${markup}`));
  assert.ok((await bench.use("Compare")).includes(markup));
  assert.equal(await bench.page.locator("[onerror]").count(), 0);
  await bench.click("Step");
  const stepper = bench.page.frameLocator("#stepper iframe");
  await stepper.locator("#program", { hasText: markup }).waitFor();
  assert.equal(await stepper.locator("img").count(), 0);
  bench.assertNoComplaints();
});

test("the menus choose the language and the depth", async () => {
  const bench = await site.visit();
  await bench.page.getByLabel("Language").selectOption("lazy");
  assert.equal(await bench.run("((lambda (a b) a) 1 (car '()))"), "1");
  await bench.page.getByLabel("Language").selectOption("scheme");
  await bench.page.getByLabel("Run on").selectOption("the bare kernel");
  assert.match(await bench.run("(let ((a 1)) a)"), /unbound variable: let/);
  await bench.page.getByLabel("Run on").selectOption("a tower of 2");
  assert.equal(await bench.run(), "1");
});

test("a file of DrRacket's shows each value once, as Racket does", async () => {
  const bench = await site.visit();
  assert.equal(await bench.run("#lang racket\n(define a 1)\n(list a 'b)"), "'(1 b)");
  assert.equal(await bench.enter("(list a)"), "'(1)");
});

test("both sides of a comparison can write, read and load files", async () => {
  const bench = await site.visit();
  await bench.write(`(with-output-to-file "data.scm" (lambda () (write '(display 1))))
    (load "data.scm") (load "data.scm") (load "evaluator.scm") (delete-file "data.scm")
    (file-exists? "data.scm") (open-input-file "data.scm")`);
  assert.match(await bench.use("Compare"), /agree on 7 forms.*no such file/s);
  assert.match(await bench.run(), /^11\n#f\nerror: .*no such file/);
});

test("Interleavings lists the five endings of the book's race", async () => {
  const bench = await site.visit();
  await bench.write(`(define x 10)
    (parallel-execute (lambda () (set! x (* x x))) (lambda () (set! x (+ x 1))))
    (display x)`);
  assert.match(await bench.use("Interleavings"), /5 outcomes. Every order was tried.*reads x: 10/s);
  const outputs = await bench.page.locator("#tool-view td:first-child").allInnerTexts();
  assert.deepEqual(outputs.sort(), ["100", "101", "11", "110", "121"]);
});

test("Check finds the fault in an edit, and in an evaluator that is a program", async () => {
  const bench = await site.visit();
  assert.match(await bench.use("Check"), /No fault found/);
  await bench.tab("eval.scm");
  const bothBranches = "(eval (if-consequent exp) env) (eval-if-plainly exp env)";
  await bench.append(
    `(define eval-if-plainly eval-if) (define (eval-if exp env) ${bothBranches})`,
    "eval.scm",
  );
  assert.match(await bench.use("Check"), /Fault 1:.*\(if /s);

  await bench.click("Examples");
  await bench.click(/^dynamic-by-mistake/);
  assert.match(await bench.use("Check"), /Fault 1: Scope is lexical/);
});

test("the page works from disk", async () => {
  const bench = await site.visit({ address: pathToFileURL(join(SITE, "index.html")).href });
  assert.equal(await bench.run("(* 6 7)"), "42");
  await bench.page.reload();
  assert.equal(await bench.written(), "(* 6 7)");
  bench.assertNoComplaints();
});
