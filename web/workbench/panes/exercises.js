// The exercises: their list, each one's statement, and the verdict on the learner's evaluator.

import { catalogue } from "../catalogue.js";
import { button, byId, element, fill } from "../dom.js";
import { listWork, readSetting, writeSetting } from "../work/storage.js";
import { hasEdits, makeWork } from "../work/work.js";
import { firstParagraph, markdown, withCode } from "./markdown.js";
import { clipped, listing, verdict } from "./parts.js";
import { report } from "./report.js";
import { showView } from "./results.js";

/** @import { Exercise } from "../catalogue.js" */
/** @import { Editors } from "../editor/editors.js" */
/** @import { ToolRunner } from "./tool-runner.js" */

/**
 * @typedef {object} Grade
 * @property {string[]} passed
 * @property {{ purpose: string, program: string, expected: string, actual: string } | null} failure
 * @property {number} total
 */

/** @param {Exercise} exercise */
function isSolved({ name }) {
  return readSetting(`solved:${name}`) !== null;
}

export class Exercises {
  #view = byId("exercise-view");
  #actions = element("p", { className: "actions" });
  /** Null while the list is shown. */
  #shown = /** @type {Exercise | null} */ (null);

  /** @param {ToolRunner} runner */
  constructor(runner) {
    this.runner = runner;
    this.desk = runner.desk;
    byId("exercises").onclick = () => {
      this.#showList();
      this.#bringForward();
    };
    this.desk.addEventListener("open", () => this.#showThatOfWork());
    this.desk.addEventListener("change", () => this.#offerActions());
    addEventListener("storage", () => this.#showProgress());
    this.#showProgress();
  }

  #bringForward() {
    showView("exercise");
    this.#view.scrollTo(0, 0);
    this.#view.focus();
  }

  #showProgress() {
    const { exercises } = catalogue;
    byId("progress").textContent = `${exercises.filter(isSolved).length}/${exercises.length}`;
  }

  #showThatOfWork() {
    const exercise = catalogue.exercises.find(({ name }) => name === this.desk.work.exercise);
    if (!exercise) return this.#showList();
    this.#showStatement(exercise);
    showView("exercise");
  }

  #showList() {
    this.#shown = null;
    const rows = catalogue.exercises.map((exercise) => {
      const onclick = () => {
        this.#showStatement(exercise);
        this.#bringForward();
      };
      return element(
        "li",
        {},
        element(
          "button",
          { onclick },
          element("b", {}, exercise.name),
          element("span", {}, ...firstParagraph(exercise.statement)),
          isSolved(exercise) && element("span", { className: "badge good" }, "solved"),
        ),
      );
    });
    const lead = "Each exercise changes the language, by changing the evaluator.";
    fill(this.#view, element("p", {}, lead), element("ul", { className: "menu" }, ...rows));
  }

  /** @param {Exercise} exercise */
  #showStatement(exercise) {
    this.#shown = exercise;
    const toList = () => byId("exercises").click();
    const solution = element(
      "details",
      {},
      element("summary", {}, "A solution"),
      listing(exercise.solution),
    );
    fill(
      this.#view,
      element(
        "header",
        {},
        element("h2", {}, exercise.name),
        button("All exercises", toList, "quiet"),
      ),
      ...markdown(exercise.statement),
      this.#actions,
      element("div", { id: "grade" }),
      solution,
    );
    fill(this.#actions);
    this.#offerActions();
  }

  /** Work that answers something else can be checked too, but the usual way is a fresh copy. */
  #offerActions() {
    const exercise = this.#shown;
    if (!exercise || this.#actions.contains(document.activeElement)) return;
    const check = () => this.#check(exercise);
    if (this.desk.work.exercise === exercise.name) {
      return fill(this.#actions, button("Check my answer", check, "primary"));
    }
    const begun = listWork().stored.find(({ work }) => work.exercise === exercise.name);
    const start = () => {
      if (begun) this.desk.open(begun.work, begun.id);
      else this.desk.open(exerciseWork(exercise.name));
      this.runner.editors.focus();
    };
    fill(
      this.#actions,
      button(
        begun ? `Go on with ${begun.work.name}` : "Start on a fresh evaluator",
        start,
        "primary",
      ),
      hasEdits(this.desk.work) && button("Check the evaluator that is open", check),
    );
  }

  /** @param {Exercise} exercise */
  async #check(exercise) {
    const { name } = exercise;
    const view = byId("grade");
    await this.runner.run({ do: "exercise", name }, view, `Checking ${name}`, (grade) => {
      if (!grade.failure) writeSetting(`solved:${name}`, new Date().toISOString());
      return showGrade(grade, name, this.runner.editors);
    });
    this.#showProgress();
    view.scrollIntoView({ block: "nearest" });
  }
}

/** @param {string} name */
export function exerciseWork(name) {
  const program = `;;; A place to try your answer to ${name}.\n\n`;
  return makeWork({ name: `${name}.scm`, program, exercise: name });
}

/**
 * @param {Grade} grade
 * @param {string} name
 * @param {Editors} editors
 */
function showGrade({ passed, failure, total }, name, editors) {
  const checks = passed.map((purpose) => element("li", {}, ...withCode(purpose)));
  const list = element("ul", { className: "checks" }, ...checks);
  if (!failure) return [verdict("good", `Solved: all ${total} checks of ${name} pass.`), list];
  const [actual, ...details] = clipped(failure.actual).split("\n\n");
  const results = element(
    "dl",
    { className: "results" },
    element("dt", {}, "expected"),
    element("dd", {}, element("pre", {}, failure.expected)),
    element("dt", {}, "but got"),
    element("dd", {}, element("pre", {}, actual)),
  );
  return [
    verdict("bad", `Not yet: check ${passed.length + 1} of ${total} failed.`),
    element("p", {}, ...withCode(failure.purpose)),
    listing(failure.program),
    results,
    details.length > 0 && report({ severity: "error", report: details.join("\n\n") }, editors),
    list,
  ];
}
