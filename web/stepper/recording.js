// The shape of a recording, as prelude/tools/trace/record.scm makes it. Fields that would be
// false are left out.
/* exported readRecording */

/**
 * A stretch of text: the number of a source, a start and an end.
 * @typedef {[number, number, number]} Place
 */

/**
 * The number of an object that can be drawn, or the text of any other value.
 * @typedef {number | string} Reference
 */

/**
 * A call of one of the evaluator's four procedures, or a return from one.
 * @typedef {object} RecordedStep
 * @property {"eval" | "apply" | "evcon" | "evlist" | "return" | "end"} kind
 * @property {string} [text] What the call is about.
 * @property {number} [caller] The step that made this call; for a return, the one that returns.
 * @property {boolean} [tail] The call takes its caller's place.
 * @property {Place} [place]
 * @property {boolean} [part] The step is about only a part of the form at `place`.
 * @property {number} [left] How many operands or clauses there are from that part on.
 * @property {number} [env]
 * @property {Place} [clause] The branch that the evaluator took next.
 * @property {string} [form] For `eval` of a list, its first word. For `apply`, one of `compound`,
 *   `primitive` and `continuation`.
 * @property {string} [written] The macro that the expression was made from.
 * @property {boolean} [variable] The expression is a name.
 * @property {number} [found] The environment whose first frame had that name.
 * @property {string} [name] For `apply`, what the procedure is called.
 * @property {string} [call] For a call of the program's own, with its arguments: (factorial 3).
 * @property {number} [context] What waits for such a call.
 * @property {number[]} [operands] For `apply`, the objects among procedure and arguments.
 * @property {string} [result] For a return, or a call that had its value at once.
 * @property {number[]} [values] The objects in that result.
 */

/**
 * @typedef {object} RecordedObject
 * @property {number} number
 * @property {"global" | "frame" | "procedure" | "pair" | "vector" | "record" | "table"
 *   | "promise" | "text" | "continuation"} kind
 * @property {number} born The step at which it was first seen.
 * @property {string} [title] What made a frame, a procedure's parameters, a record's type, or
 *   what a continuation would resume.
 * @property {string} [name]
 * @property {string[]} [code] The forms of a procedure's body.
 * @property {number[]} [keeps] The environments that a continuation would go back to.
 * @property {number} [link] A frame's parent, or a procedure's environment.
 */

/**
 * A variable, field or element gets a value or, with none, goes.
 * @typedef {object} Change
 * @property {number} step
 * @property {number} object
 * @property {number} key
 * @property {string} [label]
 * @property {Reference} [value]
 * @property {boolean} [builtIn]
 */

/**
 * Work that waits for a value, as the text on each side of it, within the context `outer`.
 * @typedef {object} Context
 * @property {string} before
 * @property {string} after
 * @property {number} [outer]
 */

/**
 * A line of the process: `text` within a context.
 * @typedef {object} Line
 * @property {number} step
 * @property {"form" | "call" | "return" | "remark"} kind
 * @property {string} text
 * @property {number} [context]
 */

/**
 * @typedef {object} Ending
 * @property {"end" | "exit" | "limit" | "error"} kind
 * @property {string} message
 * @property {string[]} [help]
 * @property {{file: string, line: number, column: number} | null} [location]
 */

/**
 * @typedef {object} Recording
 * @property {{name: string, text: string, firstLine: number}[]} sources
 * @property {{place: Place}} program
 * @property {{kind: string, place?: Place}[]} evaluator Where each of the four is defined.
 * @property {RecordedStep[]} steps
 * @property {Line[]} lines
 * @property {Context[]} contexts
 * @property {string} [trouble] Why frames are missing.
 * @property {RecordedObject[]} objects
 * @property {Change[]} changes
 * @property {{step: number, text: string}[]} output
 * @property {Ending} ending
 */

/** @returns {Recording} */
function readRecording() {
  return JSON.parse(document.getElementById("recording")?.textContent ?? "");
}
