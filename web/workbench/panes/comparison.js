// Compare: each form on the kernel and on the evaluator. docs/comparing.md lists the fields.

import { button, counted, element } from "../dom.js";
import { coloured } from "../editor/scheme.js";
import { clipped, table, verdict } from "./parts.js";

/** @import { Problem } from "../engine/protocol.js" */
/** @import { ToolRunner } from "./tool-runner.js" */

/**
 * @typedef {object} Outcome
 * @property {string} output
 * @property {string} error_output
 * @property {Record<string, string>} written
 * @property {string} [value]
 * @property {string} [error]
 * @property {string} [limit]
 * @property {number} [exit]
 *
 * @typedef {object} Row
 * @property {number | null} line
 * @property {number | null} column
 * @property {string} source
 * @property {"agree" | "differ" | "undecided"} verdict
 * @property {Outcome} kernel
 * @property {Outcome} other
 *
 * @typedef {{ file: string, against: string, forms: Row[], problem: Problem | null }} Comparison
 */

/**
 * @param {Comparison} comparison
 * @param {ToolRunner} runner
 */
export function showComparison({ file, against, forms, problem }, runner) {
  /** @param {Row} row */
  function makeRow({ line, column, source, verdict, kernel, other }) {
    const place = { file, line: line ?? 1, column: column ?? 1, length: 0 };
    const [firstLine, ...rest] = source.split("\n");
    const form = coloured(clipped(firstLine, 120) + (rest.length > 0 ? " …" : ""));
    const flag = verdict !== "agree" && element("b", { className: "flag" }, FLAGS[verdict]);
    return element(
      "tr",
      { className: verdict },
      element(
        "td",
        {},
        button(String(line ?? ""), () => runner.editors.goTo(place), "link"),
      ),
      element("td", {}, form, flag),
      element("td", {}, ...outcome(kernel)),
      element("td", {}, ...outcome(other)),
    );
  }
  return [
    summary(forms, against, problem !== null),
    problem && runner.report(problem),
    forms.length > 0 && table(["Line", "Form", "kernel", against], forms, makeRow),
  ];
}

const FLAGS = { differ: "differs", undecided: "undecided" };

/**
 * @param {Row[]} forms
 * @param {string} against
 * @param {boolean} isCutShort
 */
function summary(forms, against, isCutShort) {
  const differing = forms.filter((row) => row.verdict === "differ");
  const all = counted(forms.length, "form");
  if (differing.length > 0) {
    const where = `${differing.length} of ${all}, first on line ${differing[0].line}`;
    return verdict("bad", `The kernel and ${against} differ on ${where}.`);
  }
  if (isCutShort || forms.some((row) => row.verdict === "undecided")) {
    return verdict("unsure", "Undecided: the comparison did not reach the end.");
  }
  return verdict("good", `The kernel and ${against} agree on ${all}.`);
}

/** @param {Outcome} outcome */
export function outcome({ output, error_output, written, value, error, limit, exit }) {
  const files = Object.entries(written).map(([name, text]) => `${name}: ${text}`);
  const pieces = [
    ...[output, ...files].map((text) => ["output", text]),
    ["error-output", error_output],
    ["value", value],
    ["failure", error === undefined ? limit : `error: ${error}`],
    ["note", exit === undefined ? "" : `exit with status ${exit}`],
  ];
  return pieces.map(([className, text]) => {
    return text && element("pre", { className }, clipped(text));
  });
}
