// Interleavings: each way that a concurrent program can end, with an order that leads there.

import { counted, element } from "../dom.js";
import { clipped, table, verdict } from "./parts.js";

/**
 * @typedef {object} Outcome
 * @property {string} output
 * @property {string[]} schedule
 * @property {"finished" | "deadlock" | "error"} ending
 * @property {string | null} error
 * @property {{ name: string, value: string }[]} variables
 *
 * @typedef {{ complete: boolean, outcomes: Outcome[], limits: string[], notes: string[] }} Report
 */

/** @param {Report} report */
export function showInterleavings({ complete, outcomes, limits, notes }) {
  const count = counted(outcomes.length, "outcome");
  return [
    complete
      ? verdict("good", `${count}. Every order was tried.`)
      : verdict("unsure", `${count} so far. Not every order was tried.`),
    ...[...limits, ...notes].map((line) => element("p", { className: "note" }, line)),
    table(["Outcome", "A shortest order that leads to it"], outcomes, makeRow),
  ];
}

/** @param {Outcome} outcome */
function makeRow({ output, schedule, ending, error, variables }) {
  const values = variables.map(({ name, value }) => `${name} is ${value}`).join("\n");
  const failure = ending === "deadlock" ? ending : error && `error: ${error}`;
  const result = element(
    "td",
    {},
    output && element("pre", {}, clipped(output)),
    values && element("pre", { className: "value" }, clipped(values)),
    failure && element("pre", { className: "failure" }, clipped(failure)),
  );
  const order = element("pre", {}, clipped(schedule.join("\n"), 20_000));
  return element("tr", {}, result, element("td", {}, order));
}
