// Pieces that the tools' views share.

import { element } from "../dom.js";
import { coloured } from "../editor/scheme.js";

/** @import { Child } from "../dom.js" */

const MOST_ROWS = 500;
const LONGEST_TEXT = 2_000;

/**
 * @param {"good" | "bad" | "unsure"} mood
 * @param {Child[]} words
 */
export function verdict(mood, ...words) {
  return element("p", { className: `verdict ${mood}`, role: "status" }, ...words);
}

/** @param {string} text */
export function listing(text) {
  return element("pre", { className: "listing" }, coloured(text.trimEnd()));
}

/** @param {string} text */
export function clipped(text, longest = LONGEST_TEXT) {
  return text.length > longest ? `${text.slice(0, longest)} …` : text;
}

/**
 * @template Item
 * @param {string[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement} makeRow
 */
export function table(headings, items, makeRow) {
  const head = element("tr", {}, ...headings.map((text) => element("th", {}, text)));
  const body = element("tbody", {}, ...items.slice(0, MOST_ROWS).map(makeRow));
  const note = `The first ${MOST_ROWS} of ${items.length}.`;
  const caption = items.length > MOST_ROWS && element("caption", {}, note);
  return element("table", {}, caption, element("thead", {}, head), body);
}
