// Long lines wrap, and go on a little to the right of where they began, so that the indentation
// still shows the nesting.

import { Decoration, EditorView } from "@codemirror/view";

const HANGING_COLUMNS = 4;
/** Deeper than this, there might be no room left. */
const MOST_COLUMNS = 32;

const hanging = EditorView.decorations.of(({ state: { doc }, viewport }) => {
  const lines = [];
  const last = doc.lineAt(viewport.to).number;
  for (let number = doc.lineAt(viewport.from).number; number <= last; number += 1) {
    const { text, from } = doc.line(number);
    // A tab's width depends on where the line starts.
    if (text.includes("\t")) continue;
    const columns = Math.min(text.search(/[^ ]|$/) + HANGING_COLUMNS, MOST_COLUMNS);
    lines.push(Decoration.line({ attributes: { style: `--hang: ${columns}ch` } }).range(from));
  }
  return Decoration.set(lines);
});

export const wrapping = [EditorView.lineWrapping, hanging];
