// An error or a warning, in the words of the command line, with its places made into links.

import { button, element } from "../dom.js";

/** @import { Editors } from "../editor/editors.js" */
/** @import { Problem } from "../engine/protocol.js" */

/**
 * @param {Pick<Problem, "severity" | "report">} problem
 * @param {Editors} editors
 */
export function report(problem, editors) {
  const [heading, ...lines] = problem.report.split("\n");
  const details = lines.map((line) => {
    return element("div", { className: kindOf(line) }, ...withLinks(line, editors));
  });
  const className = `report ${problem.severity}`;
  return element("div", { className }, element("strong", {}, heading), ...details);
}

/** @param {string} line */
function kindOf(line) {
  if (/^\s*= help:/.test(line)) return "help";
  if (/^\s*\|\s*[-^]/.test(line)) return "excerpt pointer";
  if (/^\s*\|\s*$/.test(line)) return "gap";
  return /^\s*\d*\s*\|/.test(line) ? "excerpt" : "detail";
}

/**
 * @param {string} line
 * @param {Editors} editors
 */
function withLinks(line, editors) {
  // A program's name may have spaces in it, so it is looked for as it is.
  const program = editors.desk.work.name.replace(/[^\w]/g, "\\$&");
  const places = new RegExp(`((?:${program}|(?:prelude/)?\\w+\\.scm):\\d+(?::\\d+)?)`);
  return line.split(places).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const [file, line, column = "1"] = piece.split(":");
    const place = { file, line: Number(line), column: Number(column), length: 0 };
    if (editors.fileAt(place) === undefined) return piece;
    return button(piece, () => editors.goTo(place), "link");
  });
}
