// A piece of work: a program, the changes to the evaluator that go with it, and how to run them.

import { catalogue, originals } from "../catalogue.js";

/**
 * @typedef {object} Work
 * @property {string} name The program's file name.
 * @property {string} program
 * @property {Record<string, string>} edits The whole text of each evaluator file that is changed.
 * @property {string} language
 * @property {string} depth A number of evaluators, or "bare".
 * @property {boolean} collapse
 * @property {string} memory The limit, in megabytes.
 * @property {boolean} onward Whether Run goes on to the next form after an error.
 * @property {string} exercise The one that it answers, or "".
 */

const LONGEST_NAME = 80;

export const MEMORY_LIMITS = ["16", "128", "512", "1024"];
/** Little enough for a tablet, whose browser ends a page that takes much more. */
export const USUAL_MEMORY = "512";

/**
 * Makes work from fields that may have come from anywhere. Throws if one makes no sense.
 * @param {Record<string, any>} fields
 * @returns {Work}
 */
export function makeWork(fields) {
  const { name = "", program = "", edits = {}, exercise = "" } = fields;
  const { language = "scheme", depth = "1", collapse = false } = fields;
  const { memory = USUAL_MEMORY, onward = false } = fields;
  const texts = [name, program, language, depth, memory, exercise, ...Object.values(edits)];
  if (texts.some((text) => typeof text !== "string")) throw new Error("it is damaged");
  if (!catalogue.languages.includes(language)) throw noSuch("language", language);
  if (!/^(\d|bare)$/.test(depth)) throw noSuch("depth", depth);
  if (!MEMORY_LIMITS.includes(memory)) throw noSuch("memory limit", memory);
  return {
    name: programName(name),
    program: withPlainLines(program),
    edits: changedFiles(edits),
    language,
    depth,
    collapse: collapse === true,
    memory,
    onward: onward === true,
    exercise,
  };
}

/** @param {string} kind @param {string} name */
export function noSuch(kind, name) {
  return new Error(`there is no ${kind} ${name.slice(0, LONGEST_NAME)}`);
}

/**
 * A name that any file system takes, and that no file of the evaluator has.
 * @param {string} wanted
 */
export function programName(wanted) {
  const plain = wanted
    .replace(/[\\/:*?"<>|\p{C}]/gu, "-")
    .replace(/^[.\s]+/, "")
    .trim();
  const stem = [...plain].slice(0, LONGEST_NAME).join("") || "program";
  const name = /\.[a-z]+$/i.test(stem) ? stem : `${stem}.scm`;
  return originals.has(name) ? `my-${name}` : name;
}

/**
 * The texts that differ from the originals.
 * @param {Record<string, string>} texts
 */
export function changedFiles(texts) {
  /** @type {Record<string, string>} */
  const edits = {};
  for (const [name, text] of Object.entries(texts)) {
    if (!originals.has(name)) throw noSuch("evaluator file", name);
    if (withPlainLines(text) !== originals.get(name)) edits[name] = withPlainLines(text);
  }
  return edits;
}

/**
 * The text of the program or of one of the evaluator's files, if `file` names either.
 * @param {Work} work
 * @param {string} file
 */
export function textOf(work, file) {
  if (file === work.name) return work.program;
  return originals.has(file) ? (work.edits[file] ?? originals.get(file)) : undefined;
}

/** @param {Work} work */
export function hasEdits(work) {
  return Object.keys(work.edits).length > 0;
}

/** @param {Work} work */
export function hasEvaluator({ depth }) {
  return depth !== "0" && depth !== "bare";
}

/** @param {string} text */
function withPlainLines(text) {
  return text.replace(/\r\n?/g, "\n");
}
