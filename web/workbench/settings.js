// The menus that say how the open work is run.

import { catalogue } from "./catalogue.js";
import { byId, element, fill } from "./dom.js";
import { showDialog } from "./notices.js";
import { MEMORY_LIMITS, USUAL_MEMORY } from "./work/work.js";

/** @import { Desk } from "./work/desk.js" */

const DEPTHS = ["1", "2", "3", "0", "bare"];

/** @param {string} depth */
function describeDepth(depth) {
  const names = { 0: "the kernel", 1: "the evaluator", bare: "the bare kernel" };
  return /** @type {Record<string, string>} */ (names)[depth] ?? `a tower of ${depth}`;
}

/** @param {Desk} desk */
export function addSettings(desk) {
  const language = /** @type {HTMLSelectElement} */ (byId("language"));
  const depth = /** @type {HTMLSelectElement} */ (byId("depth"));
  const collapse = /** @type {HTMLInputElement} */ (byId("collapse"));

  language.onchange = () => desk.change({ language: language.value });
  depth.onchange = () => desk.change({ depth: depth.value });
  collapse.onchange = () => desk.change({ collapse: collapse.checked });
  byId("more").onclick = () => showMore(desk);

  fill(language, ...catalogue.languages.map((value) => element("option", { value }, value)));
  desk.addEventListener("open", () => {
    const depths = [...new Set([...DEPTHS, desk.work.depth])];
    fill(depth, ...depths.map((value) => element("option", { value }, describeDepth(value))));
  });
  desk.addEventListener("change", () => {
    const { work } = desk;
    // Unless another language is chosen, a program may name its own.
    const named = /^#lang[ \t]+(\S{1,12})/m.exec(work.program);
    language.options[0].text = named ? `#lang ${named[1]}` : "scheme";
    language.value = work.language;
    depth.value = work.depth;
    collapse.checked = work.collapse;
    byId("more").classList.toggle("changed", work.onward || work.memory !== USUAL_MEMORY);
  });
}

/** @param {Desk} desk */
function showMore(desk) {
  const onward = element("input", { type: "checkbox", checked: desk.work.onward });
  onward.onchange = () => desk.change({ onward: onward.checked });
  const limits = MEMORY_LIMITS.map((value) => element("option", { value }, `${value} MB`));
  const memory = element("select", {}, ...limits);
  memory.value = desk.work.memory;
  memory.onchange = () => desk.change({ memory: memory.value });
  showDialog(
    `Running ${desk.work.name}`,
    element("p", {}, element("label", {}, onward, " After an error, go on to the next form")),
    element("p", {}, element("label", {}, "Memory limit ", memory)),
  );
}
