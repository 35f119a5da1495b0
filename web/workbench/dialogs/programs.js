// The dialogs that choose what to work on: the user's own programs, and the examples.

import { catalogue } from "../catalogue.js";
import { button, element } from "../dom.js";
import { closeDialog, showDialog } from "../notices.js";
import { withCode } from "../panes/markdown.js";
import { download } from "../work/files.js";
import { listWork, readRecord, removeRecord } from "../work/storage.js";
import { hasEdits, makeWork, programName } from "../work/work.js";

/** @import { Desk } from "../work/desk.js" */
/** @import { Stored } from "../work/storage.js" */

/** @type {Record<string, string>} */
const FOLDER_TITLES = {
  "": "Programs",
  comparing: "Evaluators to compare and check",
  dialects: "Other languages",
};

/** @param {Desk} desk */
export function showPrograms(desk) {
  const { stored, unreadable } = listWork();
  const startNew = () => {
    closeDialog();
    desk.add(makeWork({}));
  };
  const rows = [...stored.map((each) => storedRow(desk, each)), ...unreadable.map(unreadableRow)];
  showDialog(
    "My programs",
    element("p", { className: "actions" }, button("New program", startNew, "primary")),
    renaming(desk),
    element("ul", { className: "menu" }, ...rows),
    element(
      "p",
      { className: "note" },
      "Every change is kept in this browser as you type. Save keeps a copy that outlasts it.",
    ),
  );
}

/** @param {Desk} desk */
function renaming(desk) {
  const name = element("input", { value: desk.work.name, required: true, spellcheck: false });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    desk.change({ name: programName(name.value) });
    closeDialog();
  };
  const label = element("label", {}, "Name of the open program", name);
  return element("form", { className: "field", onsubmit }, label, element("button", {}, "Rename"));
}

/**
 * @param {Desk} desk
 * @param {Stored} stored
 */
function storedRow(desk, { id, work, savedAt }) {
  const open = () => {
    closeDialog();
    if (id !== desk.id) desk.open(work, id);
  };
  const remove = () => {
    if (!confirm(`Delete ${work.name}, with its changes to the evaluator?`)) return;
    removeRecord(id);
    const [latest] = listWork().stored;
    if (id === desk.id) desk.open(latest?.work ?? makeWork({}), latest?.id);
    showPrograms(desk);
  };
  const when = new Date(savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const ariaLabel = `Delete ${work.name}`;
  return element(
    "li",
    {},
    element(
      "button",
      { onclick: open },
      element("b", {}, work.name),
      element("span", {}, when, hasEdits(work) && ", with a changed evaluator"),
      id === desk.id && element("span", { className: "badge" }, "open"),
    ),
    element("button", { className: "quiet", ariaLabel, onclick: remove }, "Delete"),
  );
}

/** @param {string} id */
function unreadableRow(id) {
  const onclick = () => download("stored-work.json", readRecord(id) ?? "");
  return element(
    "li",
    {},
    element(
      "button",
      { onclick },
      element("b", {}, "Unreadable"),
      element("span", {}, "It is damaged, or from another version. Save it as it is."),
    ),
  );
}

/** @param {Desk} desk */
export function showExamples(desk) {
  const folders = new Set(catalogue.examples.map(({ folder }) => folder));
  showDialog(
    "Examples",
    ...[...folders].flatMap((folder) => {
      const examples = catalogue.examples.filter((example) => example.folder === folder);
      const rows = examples.map(({ name, summary, program }) => {
        const onclick = () => {
          closeDialog();
          desk.open(makeWork({ name, program }));
        };
        const parts = [element("b", {}, name), element("span", {}, ...withCode(summary))];
        return element("li", {}, element("button", { onclick }, ...parts));
      });
      const title = FOLDER_TITLES[folder] ?? folder[0].toUpperCase() + folder.slice(1);
      return [element("h3", {}, title), element("ul", { className: "menu" }, ...rows)];
    }),
  );
}
