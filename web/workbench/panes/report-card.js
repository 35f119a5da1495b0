// What Check found: the faults, each with a small program that shows it, and what is missing.

import { counted, element } from "../dom.js";
import { coloured } from "../editor/scheme.js";
import { outcome } from "./comparison.js";
import { clipped, listing, table, verdict } from "./parts.js";

/** @import { Row } from "./comparison.js" */

/**
 * @typedef {{ rule: string | null, program: string, form: Row }} Fault
 * @typedef {{ name: string, probe: Row | null }} Lack
 *
 * @typedef {object} Card The fields of `ouro check --json`, and the last four.
 * @property {"agree" | "differ" | "undecided"} verdict
 * @property {string} reference
 * @property {string} against
 * @property {number} programs
 * @property {number} undecided
 * @property {string[]} notes
 * @property {Fault[]} faults
 * @property {string[]} missing
 * @property {string[]} untested
 * @property {Lack[]} required Those missing features that are in the course subset.
 * @property {string} summary
 * @property {number} differing
 * @property {boolean} cut_short
 */

const MOODS = /** @type {const} */ ({ agree: "good", differ: "bad", undecided: "unsure" });

/** @param {Card} card */
export function showCard(card) {
  const { summary, notes, faults, missing, required, untested } = card;
  const optional = missing.filter((name) => !required.some((lack) => lack.name === name));
  return [
    verdict(MOODS[card.verdict], `${summary[0].toUpperCase()}${summary.slice(1)}.`),
    ...notes.map((text) => note(clipped(text, 300))),
    ...faults.flatMap((fault, index) => showFault(fault, index + 1, card)),
    required.length > 0 && table(["Missing", "Tried", "Gave"], required, lackRow),
    optional.length > 0 && note(`Missing, but only asked for by exercises: ${optional.join(", ")}`),
    untested.length > 0 && note(`Not tested: ${untested.join(", ")}`),
    card.cut_short && note("It is so slow that some tests were left out."),
    note(tally(card)),
  ];
}

/** @param {string} text */
function note(text) {
  return element("p", { className: "note" }, text);
}

/**
 * @param {Fault} fault
 * @param {number} number
 * @param {Card} card
 */
function showFault({ rule, program, form }, number, { reference, against }) {
  const results = element(
    "dl",
    { className: "results" },
    element("dt", {}, reference),
    element("dd", {}, ...outcome(form.kernel)),
    element("dt", {}, against),
    element("dd", {}, ...outcome(form.other)),
  );
  return [
    element("p", {}, element("b", {}, `Fault ${number}: `), rule ?? "This program shows it."),
    listing(program),
    form.source.trim() !== program.trim() && note(`Line ${form.line} gives:`),
    results,
  ];
}

/** @param {Lack} lack */
function lackRow({ name, probe }) {
  return element(
    "tr",
    {},
    element("td", {}, name),
    element("td", {}, probe && coloured(probe.source)),
    element("td", {}, ...(probe ? outcome(probe.other) : [])),
  );
}

/** @param {Card} card */
function tally({ programs, differing, undecided }) {
  const counts = [
    `${programs - differing - undecided} agree`,
    differing > 0 && `${differing} differ`,
    undecided > 0 && `${undecided} undecided`,
  ];
  return `${counted(programs, "generated program")}: ${counts.filter(Boolean).join(", ")}.`;
}
