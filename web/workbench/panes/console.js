// Run, and the REPL that follows it. Each run has a new worker, so that the last one's memory is
// freed.

import { byId } from "../dom.js";
import { Engine } from "../engine/engine.js";
import { hasEdits, hasEvaluator } from "../work/work.js";
import { Prompt } from "./prompt.js";
import { showBusy, showDone, showView } from "./results.js";
import { Transcript } from "./transcript.js";

/** @import { Editors } from "../editor/editors.js" */
/** @import { EngineEvent, Request } from "../engine/protocol.js" */
/** @import { Desk } from "../work/desk.js" */
/** @import { Work } from "../work/work.js" */

/** An editor shows this many warnings; the console shows them all. */
const MOST_MARKED_WARNINGS = 10;

export class Console {
  /** What the program has been given to read since Run. */
  input = "";
  #engine = new Engine();
  /** The work as the REPL knows it, or null while it has no world. */
  #work = /** @type {Work | null} */ (null);
  #markedWarnings = 0;

  /**
   * @param {Desk} desk
   * @param {Editors} editors
   */
  constructor(desk, editors) {
    this.desk = desk;
    this.editors = editors;
    this.transcript = new Transcript(editors);
    this.prompt = new Prompt({
      submit: (text) => this.#submit(text),
      endInput: () => this.#giveInput("end"),
      program: () => desk.work.program,
    });
    desk.addEventListener("open", () => this.#reset());
    desk.addEventListener("change", () => this.#showWhetherStale());
  }

  run() {
    this.#reset();
    showView("console");
    this.#work = this.desk.work;
    if (hasEdits(this.#work) && !hasEvaluator(this.#work) && this.#work.language === "scheme") {
      this.#show([{ type: "note", text: "On the kernel, your evaluator plays no part." }]);
    }
    this.#serve({ do: "run", job: this.desk.job() });
  }

  stop() {
    this.#engine.stop();
  }

  focus() {
    showView("console");
    this.prompt.view.focus();
  }

  #reset() {
    this.#engine.end();
    this.#engine = new Engine();
    this.#work = null;
    this.input = "";
    this.transcript.clear();
    this.prompt.setForInput(false);
    byId("orientation").hidden = false;
    showDone(this, "");
  }

  /** @param {string} text */
  #submit(text) {
    if (this.prompt.isForInput) {
      this.transcript.showInput(text);
      this.input += `${text}\n`;
      this.#giveInput({ line: text });
      return true;
    }
    if (this.#engine.isBusy || !text.trim()) return false;
    this.transcript.showEntry(text);
    this.#work ??= { ...this.desk.work, program: "" };
    this.#serve({ do: "enter", text, job: this.desk.job() });
    return true;
  }

  /** @param {import("../engine/instance.js").Input} input */
  #giveInput(input) {
    this.prompt.setForInput(false);
    showBusy(this, "Running");
    this.#engine.giveInput(input);
  }

  /** @param {Request} request */
  async #serve(request) {
    const engine = this.#engine;
    const started = performance.now();
    const inputBefore = this.input;
    byId("orientation").hidden = true;
    this.editors.clearMarks();
    this.#markedWarnings = 0;
    this.#showWhetherStale();
    showBusy(this, "Running");
    const { result, problem, isLost } = await engine.ask(request, {
      onEvents: (events) => this.#show(events),
      onInputWanted: () => this.#askForInput(),
    });
    if (engine !== this.#engine) return;
    this.prompt.setForInput(false);
    if (problem) this.#show([{ type: "problem", problem }]);
    if (isLost) this.#show([{ type: "note", text: "The definitions so far are gone." }]);
    if (problem) this.#work = null;
    if (this.transcript.isEmpty) this.#show([{ type: "note", text: "No output, and no values." }]);
    const seconds = ((performance.now() - started) / 1000).toFixed(2);
    const finished = this.input === inputBefore ? `Finished in ${seconds} s` : "Finished";
    showDone(this, result?.finished ? finished : "Stopped");
  }

  #askForInput() {
    this.prompt.setForInput(true);
    showBusy(this, "Waiting for input");
    this.focus();
  }

  /** @param {EngineEvent[]} events */
  #show(events) {
    this.transcript.show(events);
    for (const event of events) {
      if (event.type !== "problem" || !this.#work) continue;
      const isWarning = event.problem.severity === "warning";
      if (isWarning) this.#markedWarnings += 1;
      if (isWarning && this.#markedWarnings > MOST_MARKED_WARNINGS) continue;
      this.editors.mark(event.problem, this.#work);
    }
  }

  #showWhetherStale() {
    /** @param {Work} work */
    function essence({ program, edits, language, depth, collapse, memory }) {
      return JSON.stringify([program, edits, language, depth, collapse, memory]);
    }
    byId("stale").hidden = !this.#work || essence(this.#work) === essence(this.desk.work);
  }
}
