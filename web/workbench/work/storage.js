// What the browser keeps. docs/workbench.md describes the format. Each piece of work has a key of
// its own, so that two tabs never write over each other's.

import { makeWork } from "./work.js";

/** @import { Work } from "./work.js" */
/** @typedef {{ id: string, work: Work, savedAt: number }} Stored */

const VERSION = 1;
const PREFIX = "ouro:";
const WORK_PREFIX = `${PREFIX}work:`;

/**
 * A browser may refuse a page its storage, which then has nothing in it.
 * @template Value
 * @param {() => Value} read
 */
function ifAllowed(read) {
  try {
    return read();
  } catch {
    return null;
  }
}

/** The text that is stored for a piece of work. @param {string} id */
export function readRecord(id) {
  return ifAllowed(() => localStorage.getItem(WORK_PREFIX + id));
}

/**
 * Gives the text that it stored. Throws if the browser would not keep it.
 * @param {string} id
 * @param {Work} work
 */
export function writeRecord(id, work) {
  const record = JSON.stringify({ version: VERSION, savedAt: Date.now(), ...work });
  localStorage.setItem(WORK_PREFIX + id, record);
  return record;
}

/** @param {string} id */
export function removeRecord(id) {
  localStorage.removeItem(WORK_PREFIX + id);
}

/** Null if it is missing, damaged or of another version. @param {string} id */
export function readWork(id) {
  return ifAllowed(() => {
    const fields = JSON.parse(readRecord(id) ?? "");
    if (fields.version !== VERSION) return null;
    return { id, work: makeWork(fields), savedAt: Number(fields.savedAt) || 0 };
  });
}

/** All stored work, the latest first, and the ids of records that this version cannot read. */
export function listWork() {
  const keys = ifAllowed(() => Object.keys(localStorage)) ?? [];
  /** @type {Stored[]} */
  const stored = [];
  /** @type {string[]} */
  const unreadable = [];
  for (const key of keys.filter((key) => key.startsWith(WORK_PREFIX))) {
    const id = key.slice(WORK_PREFIX.length);
    const found = readWork(id);
    if (found) stored.push(found);
    else unreadable.push(id);
  }
  stored.sort((one, other) => other.savedAt - one.savedAt);
  return { stored, unreadable };
}

export function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** @param {string} name */
export function readSetting(name) {
  return ifAllowed(() => localStorage.getItem(PREFIX + name));
}

/** @param {string} name @param {string} value */
export function writeSetting(name, value) {
  ifAllowed(() => localStorage.setItem(PREFIX + name, value));
}

/**
 * What this tab had open before it was reloaded, if that is still to be had.
 * @returns {{ id: string | null, work: Work } | null}
 */
export function readTabsWork() {
  return ifAllowed(() => {
    const { id, draft } = JSON.parse(sessionStorage.getItem(`${PREFIX}open`) ?? "");
    return id ? readWork(id) : { id, work: makeWork(draft) };
  });
}

/** @param {string | null} id @param {Work} work */
export function writeTabsWork(id, work) {
  const open = id ? { id } : { id, draft: work };
  ifAllowed(() => sessionStorage.setItem(`${PREFIX}open`, JSON.stringify(open)));
}
