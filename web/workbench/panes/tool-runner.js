// Runs one tool at a time, on a worker apart from the console's, whose definitions stay.

import { element, fill } from "../dom.js";
import { Engine } from "../engine/engine.js";
import { report } from "./report.js";
import { showBusy, showDone } from "./results.js";

/** @import { Child } from "../dom.js" */
/** @import { Editors } from "../editor/editors.js" */
/** @import { EngineEvent, Problem, Request } from "../engine/protocol.js" */
/** @import { Desk } from "../work/desk.js" */
/** @import { Console } from "./console.js" */

const CUT_SHORT = "\n;; The rest is too long to show.";
const MOST_WARNINGS = 10;

/** What a tool tells of before its result. */
class Heard {
  printed = "";
  /** @type {Problem[]} */
  warnings = [];

  /** @param {EngineEvent[]} events */
  onEvents(events) {
    for (const event of events) {
      if (event.type === "output") this.printed += event.text;
      if (event.type === "flood" && !this.printed.endsWith(CUT_SHORT)) this.printed += CUT_SHORT;
      if (event.type === "problem") this.#warn(event.problem);
    }
  }

  /** A tool may start many worlds, which each give the same warning. @param {Problem} warning */
  #warn(warning) {
    const isNew = !this.warnings.some(({ report }) => report === warning.report);
    if (isNew && this.warnings.length < MOST_WARNINGS) this.warnings.push(warning);
  }
}

export class ToolRunner {
  #engine = new Engine();

  /**
   * @param {Desk} desk
   * @param {Editors} editors
   * @param {Console} console
   */
  constructor(desk, editors, console) {
    this.desk = desk;
    this.editors = editors;
    this.console = console;
    desk.addEventListener("open", () => this.stop());
  }

  stop() {
    this.#engine.end();
  }

  /**
   * Fills `view` with the tool's result, or with why there is none.
   * @param {Request} request
   * @param {HTMLElement} view
   * @param {string} activity What is being done, in words.
   * @param {(result: any) => Child[]} show The result also has what the tool `printed`.
   */
  async run(request, view, activity, show) {
    this.stop();
    const engine = new Engine();
    this.#engine = engine;
    const { work } = this.desk;
    const waiting = element("p", { className: "note" }, `${activity}…`);
    fill(view, waiting);
    this.editors.clearMarks();
    showBusy(engine, activity);

    const heard = new Heard();
    const job = { ...this.desk.job(), input: this.console.input };
    const { result, problem } = await engine.ask({ ...request, job }, heard);
    engine.end();
    showDone(engine, "");
    const isStillWanted = waiting.isConnected;
    if (!isStillWanted) return;

    const shown = problem ? [this.report(problem)] : show({ ...result, printed: heard.printed });
    fill(view, ...shown, ...heard.warnings.map((warning) => this.report(warning)));
    for (const found of [problem, result?.problem, ...heard.warnings]) {
      if (found) this.editors.mark(found, work);
    }
  }

  /** @param {Problem} problem */
  report(problem) {
    return report(problem, this.editors);
  }
}
