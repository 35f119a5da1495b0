// What the editors are made of.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { unifiedMergeView } from "@codemirror/merge";
import { search, searchKeymap } from "@codemirror/search";
import * as view from "@codemirror/view";
import { element } from "../dom.js";
import { marks } from "./marks.js";
import { takeCompletion } from "./names.js";
import { reindent, scheme } from "./scheme.js";
import { wrapping } from "./wrapping.js";

/** Mod-Enter runs the program, wherever the focus is. */
const usualKeys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");

/** For any place where Scheme is typed. @param {string} label */
export function typing(label) {
  return [
    scheme,
    history(),
    bracketMatching({ brackets: "()[]", maxScanDistance: 100_000 }),
    view.highlightSpecialChars(),
    view.tooltips({ parent: document.body }),
    view.keymap.of([{ key: "Tab", run: takeCompletion }, ...usualKeys, ...historyKeymap]),
    view.EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** For a whole file. @param {string} label */
export function fileEditing(label) {
  return [
    typing(label),
    marks,
    wrapping,
    search({ top: true }),
    view.lineNumbers(),
    view.highlightActiveLineGutter(),
    view.keymap.of([{ key: "Tab", run: reindent }, ...searchKeymap]),
  ];
}

/** Marks each difference from `original`, with a button that undoes it. @param {string} original */
export function changeMarks(original) {
  return unifiedMergeView({
    original,
    allowInlineDiffs: true,
    mergeControls(type, action) {
      if (type === "accept") return element("span");
      const title = "Put back what was here";
      return element("button", { className: "revert", title, onclick: action }, "Revert");
    },
  });
}
