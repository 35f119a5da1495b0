// Takes docs/workbench.png. SITE is the folder that web/build-site wrote.

import { fileURLToPath } from "node:url";
import { Site } from "../tests/workbench/support.mjs";

const PROGRAM = `(define n 1)
(while (< n 1000)
  (display n) (display " ")
  (set! n (* n 2)))

(paint (square-limit wave 3))`;

const CLAUSE = "((while) (eval-while (cadr exp) (cddr exp) env))";
const PROCEDURE = `

;; (while test body ...)
(define (eval-while test body env)
(when (eval test env)
(eval-sequence body env)
(eval-while test body env)))`;

const site = await Site.start();
const bench = await site.visit({ deviceScaleFactor: 1.5 });
await bench.write(PROGRAM);
await bench.tab("eval.scm");
const line = (hasText) => bench.editor("eval.scm").locator(".cm-line", { hasText }).first();
for (const [after, text] of [
  ["((begin) ", `\n${CLAUSE}`],
  ["(evlist (operands", PROCEDURE],
]) {
  await line(after).click();
  await bench.press("End");
  await bench.page.keyboard.type(text);
}
await line(";; The value of `exp`").evaluate((first) => {
  first.scrollIntoView();
  first.closest(".cm-scroller").scrollBy(0, -10);
});
await bench.run();
await bench.page.locator("#transcript").evaluate((log) => log.scrollTo(0, 0));
await bench.page.mouse.move(0, 0);
await bench.page.screenshot({
  path: fileURLToPath(new URL("../../docs/workbench.png", import.meta.url)),
});
await site.stop();
