// The tabs and editors for the program and the evaluator's files. On a wide screen the program
// stays in view beside whichever of those is open.

import { isolateHistory, undo } from "@codemirror/commands";
import { diff } from "@codemirror/merge";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { catalogue, originals } from "../catalogue.js";
import { addArrowKeys, button, byId, element, selectTab } from "../dom.js";
import { clearNotice, notify } from "../notices.js";
import { changedFiles, textOf } from "../work/work.js";
import { addMark, clearMarks, rangeOf } from "./marks.js";
import { nameHelp } from "./names.js";
import { changeMarks, fileEditing } from "./setup.js";

/** @import { Place, Problem } from "../engine/protocol.js" */
/** @import { Desk } from "../work/desk.js" */
/** @import { Work } from "../work/work.js" */
/** @typedef {{ tab: HTMLElement, host: HTMLElement, view: EditorView }} Editor */

/** Stands for the program, whatever its name is. */
export const PROGRAM = "";

/** On a change that the desk knows of already. */
const fromDesk = Annotation.define();

export class Editors {
  /** @type {Map<string, Editor>} */
  #editors = new Map();
  #chosen = PROGRAM;

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    for (const file of [PROGRAM, ...originals.keys()]) this.#add(file);
    addArrowKeys(byId("files"));
    byId("restore").onclick = () => this.#restore();
    desk.addEventListener("open", () => this.#startAfresh());
    desk.addEventListener("change", () => this.#catchUp());
  }

  /** @param {string} file */
  show(file) {
    this.#chosen = file;
    selectTab(this.#editor(file).tab);
    byId("workspace").classList.toggle("with-evaluator", file !== PROGRAM);
    for (const name of originals.keys()) this.#editor(name).host.hidden = name !== file;
    byId("restore").hidden = !(file in this.desk.work.edits);
  }

  focus() {
    this.#editor(this.#chosen).view.focus();
  }

  /**
   * Puts the cursor at a place that a report names.
   * @param {Place} place
   */
  goTo(place) {
    const file = this.fileAt(place);
    if (file === undefined) return;
    const { view } = this.#editor(file);
    if (!view.dom.checkVisibility()) this.show(file);
    const { from } = rangeOf(view.state.doc, place);
    const effects = EditorView.scrollIntoView(from, { y: "center" });
    view.dispatch({ selection: { anchor: from }, effects });
    view.focus();
  }

  /** Which editor holds a place, if any does. @param {Place} place */
  fileAt({ file }) {
    if (file === this.desk.work.name) return PROGRAM;
    const name = file.replace(/^prelude\//, "");
    return originals.has(name) ? name : undefined;
  }

  /**
   * Marks a problem, unless its file has changed since `work` was run.
   * @param {Problem} problem
   * @param {Work} work
   */
  mark(problem, work) {
    const file = problem.place ? this.fileAt(problem.place) : undefined;
    if (!problem.place || file === undefined) return;
    const { view } = this.#editor(file);
    if (view.state.doc.toString() !== textOf(work, file || work.name)) return;
    view.dispatch({ effects: addMark.of(problem) });
    if (problem.severity !== "error") return;
    if (!view.dom.checkVisibility()) this.show(file);
    const { from } = rangeOf(view.state.doc, problem.place);
    view.dispatch({ effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  clearMarks() {
    for (const { view } of this.#editors.values()) view.dispatch({ effects: clearMarks.of(null) });
  }

  /** @param {string} file */
  #editor(file) {
    return /** @type {Editor} */ (this.#editors.get(file));
  }

  /** @param {string} file */
  #text(file) {
    return textOf(this.desk.work, file || this.desk.work.name) ?? "";
  }

  /** @param {string} file */
  #add(file) {
    const tab = button(file, () => this.show(file));
    tab.role = "tab";
    byId("files").append(tab);
    const host = element("div", { className: "editor" });
    byId(file === PROGRAM ? "program" : "evaluator").append(host);
    this.#editors.set(file, { tab, host, view: new EditorView({ parent: host }) });
  }

  /** Other work has been opened, so there is nothing to undo. */
  #startAfresh() {
    for (const [file, { view }] of this.#editors) {
      view.setState(EditorState.create({ doc: this.#text(file), extensions: this.#parts(file) }));
      view.scrollDOM.scrollTo(0, 0);
    }
    const [firstEdited] = Object.keys(this.desk.work.edits);
    this.show(this.desk.work.exercise ? (firstEdited ?? "eval.scm") : PROGRAM);
  }

  /** @param {string} file */
  #parts(file) {
    const listener = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((each) => each.annotation(fromDesk))) {
        this.#store(file, state.doc.toString());
      }
    });
    if (file === PROGRAM) {
      return [fileEditing("Program"), nameHelp(catalogue.names, () => ""), listener];
    }
    const names = [...new Set([...catalogue.names, ...catalogue.evaluatorNames])];
    const marks = changeMarks(originals.get(file) ?? "");
    return [fileEditing(file), nameHelp(names, () => ""), marks, listener];
  }

  /** @param {string} file @param {string} text */
  #store(file, text) {
    if (file === PROGRAM) this.desk.change({ program: text });
    else this.desk.change({ edits: changedFiles({ ...this.desk.work.edits, [file]: text }) });
  }

  #catchUp() {
    const { name, edits } = this.desk.work;
    for (const [file, { tab }] of this.#editors) {
      this.#replace(file, this.#text(file), fromDesk.of(true));
      tab.classList.toggle("changed", file in edits);
      tab.ariaLabel = file in edits ? `${file}, changed` : null;
    }
    this.#editor(PROGRAM).tab.textContent = name;
    byId("program-name").textContent = name;
    byId("restore").hidden = !(this.#chosen in edits);
  }

  /**
   * Changes only what differs, so that the cursor and the view stay where they are.
   * @param {string} file
   * @param {string} text
   * @param {Annotation<any>} annotations
   */
  #replace(file, text, annotations) {
    const { view } = this.#editor(file);
    const before = view.state.doc.toString();
    if (before === text) return;
    const changes = diff(before, text, { scanLimit: 500 }).map(({ fromA, toA, fromB, toB }) => {
      return { from: fromA, to: toA, insert: text.slice(fromB, toB) };
    });
    view.dispatch({ changes, annotations });
  }

  #restore() {
    const file = this.#chosen;
    const { view } = this.#editor(file);
    this.#replace(file, originals.get(file) ?? "", isolateHistory.of("full"));
    view.focus();
    const action = button("Undo", () => {
      clearNotice();
      undo(view);
    });
    notify(`${file} is the original again.`, { action });
  }
}
