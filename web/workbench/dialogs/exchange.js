// Work going in and out: Open, Save and Share.

import { button, counted, element } from "../dom.js";
import { notify, showDialog } from "../notices.js";
import { EVALUATOR_FOLDER, archive, download, readFiles } from "../work/files.js";
import { linkFragment } from "../work/link.js";
import { hasEdits } from "../work/work.js";

/** @import { Desk } from "../work/desk.js" */

/** @param {Desk} desk */
export function chooseFiles(desk) {
  const chooser = element("input", { type: "file", multiple: true });
  chooser.onchange = () => openFiles(desk, [...(chooser.files ?? [])]);
  chooser.click();
}

/**
 * Files become new work, beside what is there.
 * @param {Desk} desk
 * @param {File[]} files
 */
export async function openFiles(desk, files) {
  if (files.length === 0) return;
  try {
    const { works, warnings } = await readFiles(files, desk.work);
    for (const work of works) {
      if (!desk.add(work) || desk.isAtRisk) return;
    }
    const what = works.length > 1 ? counted(works.length, "program") : desk.work.name;
    const changed = Object.keys(desk.work.edits).join(", ");
    const words = `Opened ${what}${changed && `, with changes to ${changed}`}.`;
    notify([words, ...warnings].join(" "), { isWarning: warnings.length > 0 });
  } catch (error) {
    notify(`Nothing was opened: ${/** @type {Error} */ (error).message}.`, { isWarning: true });
  }
}

/** @param {Desk} desk */
export function showSaving({ work }) {
  /** @param {string} name @param {string} purpose @param {() => BlobPart} content */
  function row(name, purpose, content) {
    const onclick = () => download(name, content());
    const parts = [element("b", {}, name), element("span", {}, purpose)];
    return element("li", {}, element("button", { onclick }, ...parts));
  }
  const archiveName = work.name.replace(/\.[^.]*$/, ".zip");
  const edited = Object.entries(work.edits);
  showDialog(
    "Save to a file",
    element(
      "ul",
      { className: "menu" },
      row(archiveName, "The program and the evaluator's four files", () => archive(work)),
      row(work.name, "The program alone", () => work.program),
      ...edited.map(([name, text]) => row(name, "Your version of this file", () => text)),
    ),
    element("p", {}, "Open takes any of these back. At a terminal, unpack the zip file and run:"),
    element("pre", { className: "listing" }, commandFor(work)),
  );
}

/** @param {import("../work/work.js").Work} work */
function commandFor({ name, language, depth, collapse }) {
  const level = { 0: "--kernel", 1: "", bare: "--bare" }[depth] ?? `--depth ${depth}`;
  const words = [
    `ouro --prelude ${EVALUATOR_FOLDER}`,
    language !== "scheme" && `--lang ${language}`,
    level,
    collapse && "--collapse",
    /^\w[\w.-]*$/.test(name) ? name : `'./${name.replaceAll("'", "'\\''")}'`,
  ];
  return words.filter(Boolean).join(" ");
}

/** @param {Desk} desk */
export async function showSharing({ work }) {
  const value = location.href.split("#")[0] + (await linkFragment(work));
  const link = element("input", { value, readOnly: true, onfocus: () => link.select() });
  const outcome = element("p", { role: "status", className: "note" });
  const copy = async () => {
    link.select();
    try {
      await navigator.clipboard.writeText(value);
      outcome.textContent = "Copied.";
    } catch {
      outcome.textContent = "The browser will not copy it for you. It is selected: press Ctrl+C.";
    }
  };
  const holds = hasEdits(work) ? `${work.name} and your changes to the evaluator` : work.name;
  showDialog(
    "Share",
    element("p", {}, `The link itself holds ${holds}, as they are now. Nothing is uploaded.`),
    element(
      "div",
      { className: "field" },
      element("label", {}, "Link", link),
      button("Copy", copy, "primary"),
    ),
    location.protocol === "file:" &&
      element("p", {}, "This page is a file, so the link works only where that file is."),
    outcome,
  );
}
