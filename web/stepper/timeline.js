// The steps in order: who waits for whom at each, and where each button leads.
/* exported Timeline, STOPS */

/**
 * A call and the tail calls after it make a chain, which returns once.
 * @typedef {object} Links
 * @property {number} index
 * @property {number} depth How many chains are waiting.
 * @property {Step} first The call that started this chain.
 * @property {Step} subject The call that is shown: for a return, the one that returns.
 * @property {Step} [waiting] The call that waits for this chain.
 * @property {Step} [activation] The latest call of a compound procedure in this chain.
 * @property {Step} [replaced] For such a call, the one before it, which it ends.
 * @property {Step} [latest] For the first of a chain, the latest such call that has been added.
 * @property {Step} [ended] For a return, the last such call in its chain.
 * @property {Step} [parent] The step that made this call.
 * @property {Step} top The top-level form that this step is part of.
 * @property {number} [frame] For a call of a compound procedure, the frame that it made.
 * @property {boolean} [hasOperands] `evlist` evaluated its operands, as a lazy one would not.
 * @property {number[]} held Objects that the waiting call has been given and still needs.
 * @property {number} [total] For operands and clauses, how many the form has.
 * @typedef {RecordedStep & Links} Step
 */

/** @type {Record<string, (step: Step) => boolean>} */
const STOPS = {
  every: () => true,
  expressions: (step) => !["evlist", "evcon"].includes(step.subject.kind),
  calls: (step) => step.kind === "apply" || (step.kind === "return" && step.depth === 0),
};

class Timeline {
  /** @param {Recording} recording */
  constructor(recording) {
    /** @type {Step[]} */
    this.steps = [];
    for (const recorded of recording.steps) this.add(recorded);
    /** The steps at which a frame or an object is made, or one of its parts changes. */
    this.changes = new Set([
      ...recording.objects.filter(({ kind }) => kind !== "text").map(({ born }) => born),
      ...recording.changes.filter(({ builtIn }) => !builtIn).map(({ step }) => step),
    ]);
    // The last step is how the program ended. If it was stopped, its calls are still pending.
    const last = this.steps.at(-1);
    const wasStopped = recording.ending.kind !== "end" && last && !isFinished(last);
    const end = this.add({ kind: "end" });
    if (wasStopped) {
      const { subject, waiting, activation, held, depth } = last;
      Object.assign(end, { subject, waiting, activation, held, depth });
    }
    this.last = end.index;
  }

  /** @param {RecordedStep} recorded */
  add(recorded) {
    const previous = this.steps.at(-1);
    const caller = recorded.caller === undefined ? undefined : this.steps[recorded.caller];
    const step = /** @type {Step} */ (recorded);
    Object.assign(step, { index: this.steps.length, first: step, subject: step, held: [] });
    Object.assign(step, { parent: caller, top: caller?.top ?? step });
    if (caller?.form === "compound" && caller.kind === "apply") caller.frame ??= step.env;
    if (caller?.kind === "evlist" && step.kind === "eval") caller.hasOperands = true;
    if (caller?.kind === "evlist" && caller.parent && step.kind === "eval") {
      caller.parent.hasOperands = true;
    }
    if (caller && (step.tail || step.kind === "return")) {
      const { depth, first, waiting, activation, held } = caller;
      Object.assign(step, { depth, first, waiting, activation, held });
      if (step.kind === "return") Object.assign(step, { subject: caller, ended: caller.latest });
    } else {
      Object.assign(step, { depth: caller ? caller.depth + 1 : 0, waiting: caller });
      // Operands are evaluated while the operator, or an earlier operand, is in hand.
      const isOperand = step.kind === "evlist" || caller?.kind === "evlist";
      // The procedure that a `let` stands for would only be clutter.
      if (isOperand && previous && previous.waiting === caller && !caller?.written) {
        step.held = [...previous.held, ...(previous.values ?? [])];
      }
    }
    if (step.call) {
      step.replaced = step.activation;
      step.activation = step;
      step.first.latest = step;
    }
    const isRest = caller?.kind === step.kind || step.kind === "eval";
    step.total = isRest && step.part && step.left !== undefined ? caller?.total : step.left;
    this.steps.push(step);
    return step;
  }

  /**
   * The step and the calls that wait for it, innermost first.
   * @param {number} index
   */
  pending(index) {
    /** @type {Step[]} */
    const calls = [];
    /** @type {Step | undefined} */
    let step = this.steps[index];
    for (; step && step.subject.kind !== "end"; step = step.waiting) calls.push(step);
    return calls;
  }

  /**
   * The nearest step to stop at in one direction, or else the first or the last.
   * @param {number} index
   * @param {1 | -1} direction
   * @param {(step: Step) => boolean} isStop
   */
  next(index, direction, isStop) {
    let next = index + direction;
    while (next > 0 && next < this.last && !isStop(this.steps[next])) next += direction;
    return next;
  }

  /**
   * Where this step has its value or, if it has it already, the next step.
   * @param {number} index
   */
  over(index) {
    const step = this.steps[index];
    return step.result === undefined ? this.endOf(step, index) : index + 1;
  }

  /**
   * Where the innermost pending procedure returns or, if there is none, the top-level form.
   * @param {number} index
   */
  out(index) {
    const calls = this.pending(index).filter((step) => step.result === undefined);
    const call = calls.find((step) => step.activation);
    const outer = call ?? calls.at(-1);
    return outer ? this.endOf(outer, index) : index + 1;
  }

  /**
   * The first step after `index` at which the chain of `call` returns or has been jumped out of.
   * @param {Step} call
   * @param {number} index
   */
  endOf(call, index) {
    /** @param {Step} step */
    const goesOn = (step) =>
      step.depth > call.depth || (step.first === call.first && step.kind !== "return");
    let next = index + 1;
    while (next < this.last && goesOn(this.steps[next])) next += 1;
    return next;
  }
}

/** @param {Step} step */
function isFinished(step) {
  return step.depth === 0 && step.result !== undefined;
}
