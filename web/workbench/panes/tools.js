// The tools on the toolbar. To add one, give it a row here and a request in src/workbench.

import { button, byId, element, fill } from "../dom.js";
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
 * @property {string} activity
 * @property {(result: any, runner: ToolRunner) => Child[]} show
 */

/** @type {Tool[]} */
const TOOLS = [
  {
    name: "Step",
    purpose: "Watch the evaluator run the program, with environment diagrams.",
    activity: "Recording the steps",
    show({ page }, { desk }) {
      const open = () => showStepper(page, desk.work.name);
      open();
      return [element("p", {}, button("Show these steps again", open))];
    },
  },
  {
    name: "Compare",
    purpose: "Run each form on the evaluator and on the kernel, side by side.",
    activity: "Comparing",
    show: showComparison,
  },
  {
    name: "Expand",
    purpose: "See the program as the evaluator gets it, with its macros rewritten.",
    activity: "Expanding",
    show({ printed }, { desk }) {
      const receiver = ["0", "bare"].includes(desk.work.depth) ? "the kernel" : "the evaluator";
      return [element("p", {}, `The program, as ${receiver} gets it:`), listing(printed)];
    },
  },
  {
    name: "Collapse",
    purpose: "Turn the evaluator into a compiler, and see the code that it makes.",
    activity: "Collapsing",
    show({ printed }) {
      const lead =
        "What is left when the evaluator is specialised to this program. " +
        "To run it at the kernel's speed, tick “collapsed”.";
      return [element("p", {}, lead), listing(printed)];
    },
  },
  {
    name: "Interleavings",
    purpose: "List every way that a program with parallel-execute can end.",
    activity: "Trying every order",
    show: showInterleavings,
  },
];

/** @param {ToolRunner} runner */
export function addTools(runner) {
  const view = byId("tool-view");

  /** @param {Tool} tool */
  async function use({ name, activity, show }) {
    byId("tool-tab").textContent = name;
    showView("tool");
    const result = await runner.run({ do: name.toLowerCase() }, view, activity);
    if (result) fill(view, ...show(result, runner));
  }

  for (const tool of TOOLS) {
    const { name, purpose } = tool;
    byId("tools").append(element("button", { title: purpose, onclick: () => use(tool) }, name));
    byId("tool-purposes").append(element("dt", {}, name), element("dd", {}, purpose));
  }
  runner.desk.addEventListener("open", () => {
    fill(view);
    byId("tool-tab").hidden = true;
    showView("console");
  });
}
