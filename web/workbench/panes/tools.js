// The tools on the toolbar. To add one, give it a row here and a request in src/workbench.

import { button, byId, element, fill } from "../dom.js";
import { hasEvaluator } from "../work/work.js";
import { useCheck } from "./checking.js";
import { showComparison } from "./comparison.js";
import { showInterleavings } from "./interleavings.js";
import { listing } from "./parts.js";
import { showView } from "./results.js";
import { showStepper } from "./stepper.js";

/** @import { Child } from "../dom.js" */
/** @import { ToolRunner } from "./tool-runner.js" */

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} purpose
 * @property {(runner: ToolRunner, view: HTMLElement) => void} use
 */

/**
 * The usual way of a tool: one request, whose result is shown.
 * @param {string} request
 * @param {string} activity
 * @param {(result: any, runner: ToolRunner) => Child[]} show
 * @returns {Tool["use"]}
 */
function asking(request, activity, show) {
  return (runner, view) =>
    runner.run({ do: request }, view, activity, (result) => show(result, runner));
}

/** @param {{ page: string }} result @param {ToolRunner} runner */
function showSteps({ page }, { desk }) {
  const open = () => showStepper(page, desk.work.name);
  open();
  return [element("p", {}, button("Show these steps again", open))];
}

/** @param {{ printed: string }} result @param {ToolRunner} runner */
function showExpansion({ printed }, { desk }) {
  const receiver = hasEvaluator(desk.work) ? "the evaluator" : "the kernel";
  return [element("p", {}, `The program, as ${receiver} gets it:`), listing(printed)];
}

/** @param {{ printed: string }} result */
function showCollapsed({ printed }) {
  const lead =
    "What is left when the evaluator is specialised to this program. " +
    "To run it at the kernel's speed, tick “collapsed”.";
  return [element("p", {}, lead), listing(printed)];
}

/** @type {Tool[]} */
const TOOLS = [
  {
    name: "Step",
    purpose: "Watch the evaluator run the program, with environment diagrams.",
    use: asking("step", "Recording the steps", showSteps),
  },
  {
    name: "Compare",
    purpose: "Run each form on the evaluator and on the kernel, side by side.",
    use: asking("compare", "Comparing", showComparison),
  },
  {
    name: "Check",
    purpose: "Find the bugs in an evaluator: your eval.scm, or one that you wrote.",
    use: useCheck,
  },
  {
    name: "Expand",
    purpose: "See the program as the evaluator gets it, with its macros rewritten.",
    use: asking("expand", "Expanding", showExpansion),
  },
  {
    name: "Collapse",
    purpose: "Turn the evaluator into a compiler, and see the code that it makes.",
    use: asking("collapse", "Collapsing", showCollapsed),
  },
  {
    name: "Interleavings",
    purpose: "List every way that a program with parallel-execute can end.",
    use: asking("interleavings", "Trying every order", showInterleavings),
  },
];

/** @param {ToolRunner} runner */
export function addTools(runner) {
  const view = byId("tool-view");
  for (const { name, purpose, use } of TOOLS) {
    const onclick = () => {
      byId("tool-tab").textContent = name;
      showView("tool");
      use(runner, view);
    };
    byId("tools").append(element("button", { title: purpose, onclick }, name));
    byId("tool-purposes").append(element("dt", {}, name), element("dd", {}, purpose));
  }
  runner.desk.addEventListener("open", () => {
    fill(view);
    byId("tool-tab").hidden = true;
    showView("console");
  });
}
