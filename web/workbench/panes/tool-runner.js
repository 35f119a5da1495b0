// Runs one tool at a time, on a worker apart from the console's, whose definitions stay.

import { element, fill } from "../dom.js";
import { Engine } from "../engine/engine.js";
import { report } from "./report.js";
import { showBusy, showDone } from "./results.js";

/** @import { Editors } from "../editor/editors.js" */
/** @import { EngineEvent, Problem, Request } from "../engine/protocol.js" */
/** @import { Desk } from "../work/desk.js" */
/** @import { Console } from "./console.js" */

const CUT_SHORT = "\n;; The rest is too long to show.";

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
   * Gives the tool's result, with what it `printed`. If there is none, `view` says why.
   * @param {Request} request
   * @param {HTMLElement} view
   * @param {string} activity What is being done, in words.
   */
  async run(request, view, activity) {
    this.stop();
    const engine = new Engine();
    this.#engine = engine;
    const { work } = this.desk;
    const waiting = element("p", { className: "note" }, `${activity}…`);
    fill(view, waiting);
    this.editors.clearMarks();
    showBusy(engine, activity);
    const job = { ...this.desk.job(), input: this.console.input };
    let printed = "";
    const onEvents = (/** @type {EngineEvent[]} */ events) => {
      for (const event of events) {
        if (event.type === "output") printed += event.text;
        if (event.type === "flood" && !printed.endsWith(CUT_SHORT)) printed += CUT_SHORT;
      }
    };
    const { result, problem } = await engine.ask({ ...request, job }, { onEvents });
    engine.end();
    showDone(engine, "");
    const isStillWanted = waiting.isConnected;
    if (!isStillWanted) return undefined;
    fill(view, problem && this.report(problem));
    for (const found of [problem, result?.problem]) {
      if (found) this.editors.mark(found, work);
    }
    return result && { ...result, printed };
  }

  /** @param {Problem} problem */
  report(problem) {
    return report(problem, this.editors);
  }
}
