// Errors and warnings in an editor: the place is underlined, with the message and its advice below
// the line. They go when the text is changed.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { element } from "../dom.js";

/** @import { Text } from "@codemirror/state" */
/** @import { Place, Problem } from "../engine/protocol.js" */

const LONGEST_MESSAGE = 300;

/** @type {import("@codemirror/state").StateEffectType<Problem>} */
export const addMark = StateEffect.define();
export const clearMarks = StateEffect.define();

class Advice extends WidgetType {
  /** @param {Problem} problem */
  constructor(problem) {
    super();
    this.problem = problem;
  }

  toDOM() {
    const { severity, message, help } = this.problem;
    const lines = help.map((line) => element("div", {}, shortened(line)));
    const heading = element("strong", {}, shortened(message));
    return element("div", { className: `advice ${severity}` }, heading, ...lines);
  }
}

/** @param {string} text */
function shortened(text) {
  return text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
}

/**
 * The engine counts characters, and an editor UTF-16 units.
 * @param {Text} doc
 * @param {Place} place
 */
export function rangeOf(doc, { line: number, column, length }) {
  const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
  const characters = [...line.text];
  const from = line.from + characters.slice(0, column - 1).join("").length;
  const to = line.from + characters.slice(0, column - 1 + length).join("").length;
  return { from, to, lineEnd: line.to };
}

/** @param {Text} doc @param {Problem} problem */
function decorations(doc, problem) {
  if (!problem.place) return [];
  const { from, to, lineEnd } = rangeOf(doc, problem.place);
  const advice = Decoration.widget({ widget: new Advice(problem), block: true, side: 1 });
  const underline = Decoration.mark({ class: `marked ${problem.severity}` });
  return [advice.range(lineEnd), ...(from < to ? [underline.range(from, to)] : [])];
}

export const marks = StateField.define({
  create: () => Decoration.none,
  update(current, transaction) {
    let updated = transaction.docChanged ? Decoration.none : current;
    for (const effect of transaction.effects) {
      if (effect.is(clearMarks)) updated = Decoration.none;
      if (effect.is(addMark)) {
        updated = updated.update({
          add: decorations(transaction.newDoc, effect.value),
          sort: true,
        });
      }
    }
    return updated;
  },
  provide: (field) => EditorView.decorations.from(field),
});
