// The diagram's geometry, at every step of several programs.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Browser } from "./support.mjs";

let browser;
before(async () => (browser = await Browser.start()));
after(() => browser.stop());

/** Runs in the page. Steps to the end, and lists all that overlaps or crosses on the way. */
function findFaults() {
  const all = (selector) => [...document.querySelectorAll(`#diagram ${selector}`)];
  const bounds = (element) => element.getBoundingClientRect();
  const meet = (a, b) =>
    a.left + 2 < b.right && b.left + 2 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const touch = (a, b) =>
    a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
  const faults = { overlaps: [], crossings: [] };
  const checked = new Set();
  const forward = document.getElementById("forward");
  for (let step = 1; forward.ariaDisabled !== "true"; step += 1) {
    forward.click();
    const picture = new XMLSerializer().serializeToString(document.querySelector("svg"));
    if (checked.has(picture)) continue;
    checked.add(picture);
    const complain = (what, it) => faults.overlaps.push(`${step}: ${what} ${it.textContent}`);
    for (const selector of [".body", "text"]) {
      const [elements, boxes] = [all(selector), all(selector).map(bounds)];
      boxes.forEach((box, at) => {
        if (boxes.slice(at + 1).some((other) => meet(box, other))) complain("meets", elements[at]);
      });
    }
    for (const text of all("text")) {
      const [inner, outer] = [text, text.closest("svg > g").querySelector(".body")].map(bounds);
      if (inner.right > outer.right) complain("sticks out", text);
    }
    const bodies = all(".body").map(bounds);
    const stretches = all("polyline").flatMap((line) => {
      const points = [...line.points].map((point) => point.matrixTransform(line.getScreenCTM()));
      const { target } = line.parentNode.dataset;
      return points.slice(1).map((end, at) => {
        const { x, y } = points[at];
        const span = new DOMRect(x, y, end.x - x, end.y - y);
        const isHome = (box) => at === 0 && meet(new DOMRect(x, y), box);
        if (bodies.some((box) => meet(span, box) && !isHome(box))) complain("goes through", line);
        return { span, target, isLevel: span.height === 0 };
      });
    });
    // Arrows with one target may join.
    stretches.forEach((one, at) => {
      for (const other of stretches.slice(at + 1)) {
        if (one.target === other.target || !touch(one.span, other.span)) continue;
        const list = one.isLevel === other.isLevel ? faults.overlaps : faults.crossings;
        list.push(`${step}: the arrows to ${one.target} and ${other.target}`);
      }
    });
  }
  return faults;
}

/** Runs in the page. Each arrow of a kind, as the texts of the boxes at its ends. */
function readArrows(kind) {
  const nameAt = (line, point) => {
    const { x, y } = point.matrixTransform(line.getScreenCTM());
    const found = [...document.querySelectorAll(".box, .frame")].find((element) => {
      const box = element.querySelector(".body").getBoundingClientRect();
      return box.left - 2 < x && x < box.right + 2 && box.top - 2 < y && y < box.bottom + 2;
    });
    return found.dataset.name ?? found.querySelector("text")?.textContent ?? "pair";
  };
  return [...document.querySelectorAll(`.arrow.${kind}`)].map((arrow) =>
    [...arrow.querySelectorAll("polyline, polygon")]
      .map((line) => nameAt(line, line.points[0]))
      .join(" > "),
  );
}

const program = (name) => `web/tests/programs/${name}.scm`;

for (const file of ["examples/account.scm", ...["lists", "mixed"].map(program)]) {
  test(`nothing overlaps in ${file}`, async () => {
    const { page, complaints } = await browser.open([file]);
    await page.getByLabel("bodies").setChecked(file.includes("account"));
    assert.deepEqual((await page.evaluate(findFaults)).overlaps, []);
    assert.ok((await page.locator("#diagram .box").count()) > 0);
    assert.deepEqual(complaints, []);
  });
}

for (const file of ["queue", "table", "recursion", "error"].map(program)) {
  test(`nothing overlaps or crosses in ${file}`, async () => {
    const { page } = await browser.open([file]);
    assert.deepEqual(await page.evaluate(findFaults), { overlaps: [], crossings: [] });
    assert.equal(await page.locator("#diagram.clipped").count(), 0);
  });
}

test("the search for faults does notice a crossing", async () => {
  const { page } = await browser.open([
    "-e",
    "(define (f x) (lambda () x)) (define a (f 1)) (define b (f 2))",
  ]);
  assert.notDeepEqual((await page.evaluate(findFaults)).crossings, []);
});

test("a list runs to the right, and its elements hang below", async () => {
  const stepper = await browser.open(["-e", "(define a '(1 2 (x) 4 5 6 7 8))"]);
  await stepper.press("End");
  const boxes = await Promise.all(
    (await stepper.page.locator(".pair").all()).map((it) => it.boundingBox()),
  );
  const [element] = boxes.splice(3, 1);
  assert.equal(boxes.length, 8);
  assert.ok(boxes.every(({ x, y }, at) => y === boxes[0].y && (at === 0 || x > boxes[at - 1].x)));
  assert.ok(element.x === boxes[2].x && element.y > boxes[2].y);
  assert.equal(await stepper.page.locator("#diagram.clipped").count(), 0);
});

test("a lookup marks the frames that it passed and the binding, and stops there", async () => {
  const stepper = await browser.open([
    "-e",
    "(define x 0) ((((lambda (x) (lambda (y) (lambda (z) x))) 1) 2) 3)",
  ]);
  await stepper.forwardTo("eval x");
  assert.deepEqual(await stepper.texts(".passed .name"), ["E2", "E3"]);
  assert.deepEqual(await stepper.texts('[data-name="E1"] .found .value'), ["1"]);
  assert.deepEqual(await stepper.page.evaluate(readArrows, "parent.lit"), ["E2 > E1", "E3 > E2"]);
  const sentence = "Look up x: it is not in E3 or E2, so go outward and find it in E1.";
  assert.deepEqual(await stepper.texts("#sentence"), [sentence]);
});

test("global procedures are folded, and a click shows one with its body", async () => {
  const stepper = await browser.open([program("queue")]);
  await stepper.press("End");
  assert.deepEqual(await stepper.texts(".folded-name text"), [
    "empty-queue",
    "new-last!",
    "enqueue!",
    "dequeue!",
  ]);
  assert.equal(await stepper.page.locator(".procedure").count(), 0);
  await stepper.page.locator('[data-name="dequeue!"]').click();
  assert.deepEqual(await stepper.texts(".procedure text.small"), ["(set-car! queue (cdar queue))"]);
});

test("a continuation shows what it would resume, and keeps its frames", async () => {
  const stepper = await browser.open([
    "-e",
    "(define k #f) (define (f n) (* n (call/cc (lambda (c) (set! k c) 1)))) (- (f 6))",
  ]);
  await stepper.press("End");
  assert.deepEqual(await stepper.texts(".continuation text"), ["↩ (- (* 6 _))"]);
  assert.equal(await stepper.variable("E1", "n"), "6");
});

test("the picture can be panned, zoomed and given more room", async () => {
  const { page } = await browser.open([program("table")]);
  await page.keyboard.press("End");
  const picture = () => page.locator("#diagram svg").boundingBox();
  const drag = async ({ x, y }, across) => {
    await page.mouse.move(x + 3, y + 3);
    await page.mouse.down();
    await page.mouse.move(x + 3 + across, y + 3, { steps: 2 });
    await page.mouse.up();
  };
  const first = await picture();
  await drag(first, 50);
  assert.equal(Math.round((await picture()).x - first.x), 50);
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.ok((await picture()).width > 1.2 * first.width);
  await page.getByRole("button", { name: "Fit" }).click();
  assert.deepEqual(await picture(), first);
  await drag(await page.locator("main > .divider").boundingBox(), -200);
  assert.ok((await picture()).width > 1.1 * first.width);
});

test("a saved picture needs nothing from the page", async () => {
  const stepper = await browser.open([program("table")]);
  await stepper.press("End");
  const file = join(browser.folder, "saved.svg");
  await (await stepper.savePicture()).saveAs(file);
  const fill = (it) => getComputedStyle(it).fill;
  const shown = await stepper.page.locator(".band").evaluate(fill);
  await stepper.page.goto(pathToFileURL(file).href);
  assert.equal(await stepper.page.locator(".band").evaluate(fill), shown);
  assert.ok((await stepper.texts("text")).includes("*table*"));
});

test("frames point to their parents, and procedures to their environments", async () => {
  const stepper = await browser.open(["-e", "(define (f x) (lambda (y) y)) ((f 1) 2)"]);
  await stepper.forwardTo("eval y");
  const read = (kind) => stepper.page.evaluate(readArrows, kind);
  assert.deepEqual(await read("parent"), ["E1 > global", "E2 > E1"]);
  await stepper.press("ArrowLeft");
  assert.deepEqual(await read("environment"), ["λ (x) > global", "λ (y) > E1"]);
});

test("shared and circular pairs are drawn once, and set-cdr! is undone", async () => {
  const program = "(define a (list 1 2)) (define b (cons 0 (cdr a))) (set-cdr! (cdr a) a)";
  const stepper = await browser.open(["-e", program]);
  const pointers = async () =>
    (await stepper.page.evaluate(readArrows, "pointer, .arrow.shared")).sort();
  await stepper.forwardTo("eval (set-cdr! (cdr a) a) in global ⇒");
  assert.deepEqual(await pointers(), ["0 > 2", "1 > 2", "2 > 1", "global > 0", "global > 1"]);
  await stepper.press("ArrowLeft");
  assert.deepEqual(await pointers(), ["0 > 2", "1 > 2", "global > 0", "global > 1"]);
});
