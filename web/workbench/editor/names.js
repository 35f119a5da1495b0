// Completing names, and saying what the built-in ones are for. Neither runs anything of the user's.

import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { hoverTooltip } from "@codemirror/view";
import { element } from "../dom.js";
import { lookUp } from "../engine/engine.js";
import { NAME } from "./scheme.js";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorView } from "@codemirror/view" */

const DEFINITION = new RegExp(`\\(define(?:-syntax|-macro)?\\s+\\(*(${NAME.source})`, "g");
const LEAST_TYPED = 3;

/**
 * @param {string[]} builtIn
 * @param {() => string} otherText Definitions that are in view besides the editor's own.
 */
export function nameHelp(builtIn, otherText) {
  /** @param {string} text */
  function ownNames(text) {
    const definitions = `${text}\n${otherText()}`.matchAll(DEFINITION);
    return new Set(Array.from(definitions, (found) => found[1]));
  }

  /** @param {CompletionContext} context */
  function complete(context) {
    const typed = context.matchBefore(NAME);
    if (!context.explicit && (typed?.text.length ?? 0) < LEAST_TYPED) return null;
    if (context.tokenBefore(["comment", "string", "number", "atom", "def"])) return null;
    const own = ownNames(context.state.doc.toString());
    const options = [
      ...Array.from(own, (label) => ({ label, boost: 1 })),
      ...builtIn.filter((name) => !own.has(name)).map((label) => ({ label, info: describe })),
    ].filter(({ label }) => label.includes(typed?.text ?? ""));
    const isFinished = options.some(({ label }) => label === typed?.text);
    if (isFinished && !context.explicit) return null;
    return { from: typed?.from ?? context.pos, options };
  }

  const hover = hoverTooltip(
    async ({ state }, position, side) => {
      const { from, to, name } = syntaxTree(state).resolveInner(position, side);
      const label = state.sliceDoc(from, to);
      if (!["variableName", "keyword"].includes(name) || !builtIn.includes(label)) return null;
      if (ownNames(state.doc.toString()).has(label)) return null;
      const dom = await describe({ label });
      return dom && { pos: from, end: to, create: () => ({ dom }) };
    },
    { hoverTime: 600, hideOnChange: true },
  );

  // With nothing selected at first, Enter still starts a new line.
  return [autocompletion({ override: [complete], selectOnOpen: false, icons: false }), hover];
}

/** @param {{ label: string }} completion */
async function describe({ label }) {
  const { result } = await lookUp({ do: "describe", name: label });
  return result ? element("pre", { className: "description" }, result.trimEnd()) : null;
}

/** Takes the selected completion, or else the first. @param {EditorView} view */
export function takeCompletion(view) {
  if (completionStatus(view.state) !== "active") return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}
