// Check: the report card of an evaluator. That is the one in the tabs, or one that the program
// itself defines, as homework does.

import { button, element, fill } from "../dom.js";
import { hasEdits } from "../work/work.js";
import { showCard } from "./report-card.js";

/** @import { ToolRunner } from "./tool-runner.js" */

/** This only picks which is checked first. The engine finds the real entry point. */
const LOOKS_LIKE_EVALUATOR = /\(define\s+\(?(\S*eval|\S*interp|value|meaning)|\(load\s/i;

/**
 * @param {ToolRunner} runner
 * @param {HTMLElement} view
 */
export function useCheck(runner, view) {
  const { work } = runner.desk;
  const card = element("div");

  /** @param {boolean} isProgram */
  function check(isProgram) {
    ofProgram.ariaPressed = String(isProgram);
    ofTabs.ariaPressed = String(!isProgram);
    const request = { do: isProgram ? "check-program" : "check" };
    runner.run(request, card, "Trying programs on the evaluator", showCard);
  }

  const inUse = work.language === "scheme" ? "eval.scm" : work.language;
  const ofTabs = button(inUse, () => check(false));
  const ofProgram = button(work.name, () => check(true));
  const choice = element("span", { className: "group joined" }, ofTabs, ofProgram);
  fill(view, element("p", { className: "actions" }, "Check", choice), card);
  check(!hasEdits(work) && LOOKS_LIKE_EVALUATOR.test(work.program));
}
