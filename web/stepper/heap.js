// The program's frames and data at any step. Every value that a part ever had is kept with its
// step, so going back is only a matter of asking about an earlier one.
/* exported Heap, isEnvironment */

/**
 * A variable, field or element as it is at one step.
 * @typedef {object} Part
 * @property {string} label
 * @property {Reference} value
 * @property {boolean} builtIn
 * @property {boolean} changed It was made or assigned at this very step.
 * @property {Reference} [before] The value that it then lost.
 */

/** @param {RecordedObject} object */
function isEnvironment(object) {
  return object.kind === "frame" || object.kind === "global";
}

class Heap {
  /** @param {Recording} recording */
  constructor(recording) {
    /** @type {RecordedObject[]} */
    this.objects = [];
    for (const object of recording.objects) this.objects[object.number] = object;
    /** @type {Map<number, Change[]>[]} For each object, the history of each part. */
    this.histories = this.objects.map(() => new Map());
    for (const change of recording.changes) {
      const parts = this.histories[change.object];
      if (!parts.has(change.key)) parts.set(change.key, []);
      parts.get(change.key)?.push(change);
    }
    this.environments = recording.objects.filter(isEnvironment);
    /** @type {Map<number, string>} */
    this.names = new Map();
    const counts = { frame: 0, global: 0 };
    for (const { number, kind } of this.environments) {
      const name = kind === "frame" ? `E${++counts.frame}` : `G${++counts.global}`;
      // The first top level is the program's own; others belong to libraries or to `eval`.
      this.names.set(number, name === "G1" ? "global" : name);
    }
  }

  /**
   * What an environment is called: global, E1, E2 and so on.
   * @param {number | undefined} number
   */
  nameOf(number) {
    return number === undefined ? undefined : this.names.get(number);
  }

  /**
   * The frames from `env` outward, up to but not including `last`.
   * @param {number | undefined} env
   * @param {number} last
   */
  framesBetween(env, last) {
    const frames = [];
    for (; env !== undefined && env !== last; env = this.objects[env].link) frames.push(env);
    return frames;
  }

  /**
   * @param {number} number
   * @param {number} step
   */
  parts(number, step) {
    const object = this.objects[number];
    /** @type {Part[]} */
    const parts = [];
    for (const history of this.histories[number].values()) {
      const at = history.findLastIndex((change) => change.step <= step);
      const change = history[at];
      if (change?.value === undefined) continue;
      parts.push({
        label: change.label ?? "",
        value: this.inline(change.value, step),
        builtIn: change.builtIn ?? false,
        changed: !change.builtIn && this.changedAt(change, step) && object.born < step,
        before: at > 0 && change.step === step ? history[at - 1].value : undefined,
      });
    }
    return parts;
  }

  /**
   * A string is drawn where it is held, so a change inside it is a change there.
   * @param {Change} change
   * @param {number} step
   */
  changedAt(change, step) {
    return change.step === step || this.textChange(change.value, step)?.step === step;
  }

  /**
   * @param {Reference} value
   * @param {number} step
   */
  inline(value, step) {
    return this.textChange(value, step)?.value ?? value;
  }

  /**
   * The latest state of a string or bytevector; nothing for any other value.
   * @param {Reference | undefined} value
   * @param {number} step
   */
  textChange(value, step) {
    if (typeof value !== "number" || this.objects[value].kind !== "text") return undefined;
    const [history] = this.histories[value].values();
    return history.findLast((change) => change.step <= step);
  }

  /**
   * The objects that can be reached from `roots`, nearest first.
   * @param {number[]} roots
   * @param {number} step
   */
  reachable(roots, step) {
    const found = new Set(roots);
    for (const number of found) {
      const { link, keeps = [] } = this.objects[number];
      for (const env of keeps) found.add(env);
      if (link !== undefined) found.add(link);
      for (const history of this.histories[number].values()) {
        const value = history.findLast((change) => change.step <= step)?.value;
        if (typeof value === "number") found.add(value);
      }
    }
    return found;
  }
}
