// The line at the foot of the console: for the REPL's entries, and for a program that reads.

import { completionStatus, selectedCompletion } from "@codemirror/autocomplete";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { catalogue } from "../catalogue.js";
import { byId } from "../dom.js";
import { nameHelp } from "../editor/names.js";
import { isComplete } from "../editor/scheme.js";
import { typing } from "../editor/setup.js";

/**
 * @typedef {object} Receiver
 * @property {(text: string) => boolean} submit False if it cannot be taken now.
 * @property {() => void} endInput
 * @property {() => string} program For the names that it defines.
 */

export class Prompt {
  isForInput = false;
  /** @type {string[]} */
  #history = [];
  /** How many entries back the text is from. */
  #recalled = 0;
  #unsent = "";
  #hint = new Compartment();

  /** @param {Receiver} receiver */
  constructor(receiver) {
    this.receiver = receiver;
    const keys = keymap.of([
      { key: "Enter", run: () => this.#submit() },
      { key: "ArrowUp", run: () => this.#recall(1) },
      { key: "ArrowDown", run: () => this.#recall(-1) },
      { key: "Ctrl-d", run: () => this.#endInput() },
    ]);
    const names = nameHelp(catalogue.names, receiver.program);
    const extensions = [keys, typing("Prompt"), names, EditorView.lineWrapping, this.#hint.of([])];
    this.view = new EditorView({ state: EditorState.create({ extensions }) });
    byId("prompt").after(this.view.dom);
    byId("end-input").onclick = () => this.#endInput();
    this.setForInput(false);
  }

  /** @param {boolean} isForInput */
  setForInput(isForInput) {
    this.isForInput = isForInput;
    byId("entry").classList.toggle("for-input", isForInput);
    byId("prompt").textContent = isForInput ? "input" : ">";
    byId("end-input").hidden = !isForInput;
    const hint = isForInput ? "The program is waiting for a line" : "Try an expression";
    this.view.dispatch({ effects: this.#hint.reconfigure(placeholder(hint)) });
  }

  #submit() {
    const { state } = this.view;
    const text = state.doc.toString();
    if (selectedCompletion(state) || (!this.isForInput && !isComplete(text))) return false;
    if (!this.receiver.submit(text)) return true;
    if (text.trim() && text !== this.#history.at(-1)) this.#history.push(text);
    this.#recalled = 0;
    this.#replace("");
    return true;
  }

  /** Only from the first or last line, so that the keys still move within an entry. */
  #recall(/** @type {1 | -1} */ direction) {
    const { state } = this.view;
    const line = state.doc.lineAt(state.selection.main.head).number;
    const isAtEdge = line === (direction > 0 ? 1 : state.doc.lines);
    const wanted = this.#recalled + direction;
    if (!isAtEdge || completionStatus(state) === "active") return false;
    if (wanted < 0 || wanted > this.#history.length) return false;
    if (this.#recalled === 0) this.#unsent = state.doc.toString();
    this.#recalled = wanted;
    this.#replace(this.#history[this.#history.length - wanted] ?? this.#unsent);
    return true;
  }

  #endInput() {
    if (!this.isForInput) return false;
    this.receiver.endInput();
    return true;
  }

  /** @param {string} text */
  #replace(text) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: text.length } });
  }
}
