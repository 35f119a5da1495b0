// The keys.

import { element } from "../dom.js";
import { showDialog } from "../notices.js";

const KEYS = [
  ["Ctrl+Enter", "Run the program"],
  ["Ctrl+.", "Stop"],
  ["Ctrl+E", "Go between the editor and the prompt"],
  ["Ctrl+S", "Save to a file"],
  ["Tab", "Take a completion, or indent the line or the selection"],
  ["Esc, then Tab", "Leave the editor"],
  ["Ctrl+Space", "Complete a name, and say what it is for"],
  ["Ctrl+/", "Comment out, or back in"],
  ["Ctrl+F", "Find and replace"],
  ["Ctrl+Z", "Undo"],
  ["Up, Down", "At the prompt, recall an entry"],
];

export function showHelp() {
  const rows = KEYS.flatMap(([key, purpose]) => {
    return [element("dt", {}, element("kbd", {}, key)), element("dd", {}, purpose)];
  });
  showDialog(
    "Help",
    element(
      "p",
      {},
      "Ouro is a Scheme whose evaluator is written in Scheme. All of it runs in " +
        "this page, and nothing that you write leaves your browser.",
    ),
    element("dl", {}, ...rows),
    element(
      "p",
      { className: "note" },
      "On a Mac, Cmd takes the place of Ctrl. At the prompt, ",
      element("code", {}, ",help"),
      " lists the commands.",
    ),
  );
}
