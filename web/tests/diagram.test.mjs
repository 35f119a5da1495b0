// The diagram's geometry, at every step of several programs.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Browser } from "./support.mjs";

let browser;
before(async () => (browser = await Browser.start()));
after(() => browser.stop());

/** Runs in the page. Steps to the end, and lists all that overlaps on the way. */
function findOverlaps() {
  const all = (selector) => [...document.querySelectorAll(`#diagram ${selector}`)];
  const bounds = (element) => element.getBoundingClientRect();
  const meet = (a, b) =>
    a.left + 2 < b.right && b.left + 2 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  const faults = [];
  const checked = new Set();
  const forward = document.getElementById("forward");
  for (let step = 1; forward.ariaDisabled !== "true"; step += 1) {
    forward.click();
    const picture = new XMLSerializer().serializeToString(document.querySelector("svg"));
    if (checked.has(picture)) continue;
    checked.add(picture);
    const complain = (what, element) => faults.push(`${step}: ${what} ${element.textContent}`);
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
    for (const line of all("polyline")) {
      const points = [...line.points].map((point) => point.matrixTransform(line.getScreenCTM()));
      points.slice(1).forEach((end, at) => {
        const { x, y } = points[at];
        const stretch = new DOMRect(x, y, end.x - x, end.y - y);
        const isHome = (box) => at === 0 && meet(new DOMRect(x, y), box);
        if (bodies.some((box) => meet(stretch, box) && !isHome(box))) complain("crosses", line);
      });
    }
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

const PROGRAMS = ["recursion", "lists", "mixed", "error"].map((n) => `web/tests/programs/${n}.scm`);

for (const program of ["examples/account.scm", ...PROGRAMS]) {
  test(`nothing overlaps in ${program}`, async () => {
    const { page, complaints } = await browser.open([program]);
    assert.deepEqual(await page.evaluate(findOverlaps), []);
    assert.ok((await page.locator("#diagram .box").count()) > 0);
    assert.deepEqual(complaints, []);
  });
}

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
  const pointers = async () => (await stepper.page.evaluate(readArrows, "pointer")).sort();
  await stepper.forwardTo("eval (set-cdr! (cdr a) a) in global ⇒");
  assert.deepEqual(await pointers(), ["0 > 2", "1 > 2", "2 > 1", "global > 0", "global > 1"]);
  await stepper.press("ArrowLeft");
  assert.deepEqual(await pointers(), ["0 > 2", "1 > 2", "global > 0", "global > 1"]);
});
