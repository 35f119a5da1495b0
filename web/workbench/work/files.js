// Work as files: the program, and a folder of the evaluator's files that `ouro --prelude` takes.

import { strToU8, unzipSync, zipSync } from "fflate";
import { catalogue, originals } from "../catalogue.js";
import { element } from "../dom.js";
import { lookUp } from "../engine/engine.js";
import { makeWork, textOf } from "./work.js";

/** @import { Work } from "./work.js" */
/** @typedef {{ path: string, bytes: Uint8Array }} RawFile */

export const EVALUATOR_FOLDER = "evaluator";
/** In bytes. Browsers store about five million characters for a site. */
const LARGEST = 2 << 20;
const SOURCE_FILE = /\.(scm|ss|sch|sld|sls|rkt|lisp|lsp)$/i;

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Work} work */
export function archive(work) {
  const { manifest } = catalogue;
  const files = {
    [work.name]: strToU8(work.program),
    [`${EVALUATOR_FOLDER}/${manifest.name}`]: strToU8(manifest.text),
  };
  for (const name of originals.keys()) {
    files[`${EVALUATOR_FOLDER}/${name}`] = strToU8(textOf(work, name) ?? "");
  }
  return new Uint8Array(zipSync(files));
}

/**
 * A piece of work for each program among the files, all with the evaluator's files that are
 * among them. If there is no program, those go with `current`'s. Throws if a file is unreadable.
 * @param {File[]} files
 * @param {Work} current
 */
export async function readFiles(files, current) {
  const programs = [];
  const warnings = [];
  /** @type {Record<string, string>} */
  const edits = {};
  const wanted = files.filter(({ name }) => name !== catalogue.manifest.name);
  for (const { path, bytes } of (await Promise.all(wanted.map(unpack))).flat()) {
    const name = path.replace(/.*[\\/]/, "");
    const { result, problem } = await lookUp({ do: "decode", name, bytes: [...bytes] });
    if (problem) throw new Error(problem.message);
    if (result.warning) warnings.push(result.warning);
    if (!originals.has(name)) programs.push({ name, program: result.text });
    else if (name in edits) throw new Error(`there is more than one ${name}`);
    else edits[name] = result.text;
  }
  if (programs.length === 0) programs.push({ ...current, exercise: "" });
  return { works: programs.map((program) => makeWork({ ...program, edits })), warnings };
}

/**
 * @param {File} file
 * @returns {Promise<RawFile[]>}
 */
async function unpack(file) {
  const tooLarge = new Error(`${file.name} holds more than ${LARGEST >> 20} MB`);
  if (file.size > LARGEST) throw tooLarge;
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!/\.zip$/i.test(file.name)) return [{ path: file.name, bytes }];
  let size = 0;
  /** @param {import("fflate").UnzipFileInfo} entry */
  function filter({ name, originalSize }) {
    const isWanted = SOURCE_FILE.test(name) && !/(^|\/)\.[^./]/.test(name);
    if (isWanted) size += originalSize;
    return isWanted && size <= LARGEST;
  }
  let entries;
  try {
    entries = Object.entries(unzipSync(bytes, { filter }));
  } catch {
    throw new Error(`${file.name} is not a zip file, or is damaged`);
  }
  if (size > LARGEST) throw tooLarge;
  if (entries.length === 0) throw new Error(`${file.name} holds no Scheme files`);
  return entries.map(([path, bytes]) => ({ path, bytes }));
}
