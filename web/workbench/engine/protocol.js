// What the page and src/workbench say to each other, as JSON. The page sends a request; the
// engine tells of events as they happen, and then gives a reply.

/**
 * @typedef {object} Job What to run, and how.
 * @property {string} name
 * @property {string} program
 * @property {Record<string, string>} edits The evaluator's files that have been changed.
 * @property {string} language
 * @property {string} depth A number of evaluators, or "bare".
 * @property {boolean} collapse
 * @property {string} memory The limit, in megabytes.
 * @property {boolean} onward Whether Run goes on to the next form after an error.
 * @property {Record<string, string>} [files] What `load` and `open-input-file` can find.
 * @property {string} [input] Standard input for a tool. Run and the REPL ask for theirs.
 */

/**
 * @typedef {object} Request
 * @property {string} do What is asked for; src/workbench/mod.rs has the list.
 * @property {Job} [job]
 * @property {string} [text]
 * @property {string} [name]
 * @property {number[]} [bytes]
 */

/**
 * @typedef {object} Place Lines and columns count from 1, and in characters.
 * @property {string} file
 * @property {number} line
 * @property {number} column
 * @property {number} length
 */

/**
 * @typedef {object} Problem An error or a warning.
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {string[]} help
 * @property {string} report All that the command line would print.
 * @property {Place | null} place
 */

/**
 * @typedef {{ type: "output" | "error-output" | "value" | "note", text: string }} TextEvent
 * @typedef {{ type: "picture", svg: string }} PictureEvent
 * @typedef {{ type: "problem", problem: Problem }} ProblemEvent
 * @typedef {{ type: "flood", omitted: number, text: string }} FloodEvent
 *   Stands for all that is past the limit on output. Each replaces the one before.
 * @typedef {TextEvent | PictureEvent | ProblemEvent | FloodEvent} EngineEvent
 */

/**
 * @typedef {object} Reply
 * @property {any} [result] Its shape depends on the request.
 * @property {Problem} [problem] Why there is no result.
 * @property {boolean} [isLost] The engine is gone, with the definitions that it held.
 */

/**
 * A problem that arose outside the engine, in the form of the engine's own.
 * @param {string} message
 * @param {string[]} help
 * @returns {Problem}
 */
export function problem(message, help = []) {
  const report = [`error: ${message}`, ...help.map((line) => `  = help: ${line}`)].join("\n");
  return { severity: "error", message, help, report, place: null };
}
