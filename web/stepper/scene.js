// Chooses what the diagram shows at a step: which frames, in which order, with which variables.
/* global isEnvironment */
/* exported chooseScene */

const MOST_FRAMES = 24;
const MOST_VARIABLES = 60;

/**
 * @typedef {object} SceneFrame
 * @property {RecordedObject} object
 * @property {Part[]} parts
 * @property {Part[]} folded Procedures of a top level that are listed by name alone.
 * @property {boolean} hidesBuiltIns
 * @property {boolean} dead Nothing in sight leads to it any more.
 */

/**
 * @typedef {object} Scene
 * @property {number} step
 * @property {SceneFrame[]} frames
 * @property {number} omitted How many more frames there would be.
 * @property {number} [current] The environment of the step.
 * @property {number[]} inHand Objects that the evaluator holds, which may have no name yet.
 * @property {{name: string, found: number, passed: number[]}} [lookup]
 * @property {(procedure: number) => boolean} showsBody
 */

/**
 * @typedef {object} Choices What the reader has asked to see.
 * @property {boolean} builtIns
 * @property {boolean} deadFrames
 * @property {boolean} folding
 * @property {boolean} bodies
 * @property {Set<number>} clicked Procedures that are an exception to the last two.
 */

/**
 * @param {Heap} heap
 * @param {number} step
 * @param {Step[]} pending
 * @param {Choices} shown
 * @returns {Scene}
 */
function chooseScene(heap, step, pending, shown) {
  // Once a body is running, its arguments are in its frame.
  const inHand = pending.flatMap((call, depth) => [
    ...(call.values ?? []),
    ...((depth === 0 || call.form !== "compound" ? call.operands : undefined) ?? []),
    ...call.held,
  ]);
  const inUse = pending.flatMap((call) => call.subject.env ?? []);
  const global = heap.environments[0].number;
  // What is near the current environment comes first, and so is the last to be left out.
  const live = new Set([
    global,
    ...heap.reachable([...inUse.slice(0, 1), ...inHand.slice(0, 4)], step),
    ...heap.reachable([...inUse, ...inHand, global], step),
  ]);
  const wanted = [...live].map((number) => heap.objects[number]).filter(isEnvironment);
  if (shown.deadFrames) {
    const dead = heap.environments.filter(({ number, born }) => born <= step && !live.has(number));
    wanted.push(...dead.reverse());
  }
  const lookup = lookupAt(pending[0], heap);
  /** @param {number} procedure */
  const showsBody = (procedure) => shown.bodies !== shown.clicked.has(procedure);
  const frames = inTreeOrder(wanted.slice(0, MOST_FRAMES)).map((object) => {
    const all = heap.parts(object.number, step);
    const isTopLevel = object.kind === "global";
    /** @param {Part} part */
    const isFolded = ({ value }) =>
      isTopLevel &&
      shown.folding &&
      typeof value === "number" &&
      heap.objects[value].link === object.number &&
      !showsBody(value);
    const sought = lookup?.found === object.number ? lookup.name : undefined;
    return {
      object,
      parts: chooseParts(
        all.filter((part) => !isFolded(part)),
        shown.builtIns,
        sought,
      ),
      folded: all.filter(isFolded),
      hidesBuiltIns: isTopLevel && !shown.builtIns,
      dead: !live.has(object.number),
    };
  });
  const current = pending[0]?.subject.env;
  const omitted = wanted.length - frames.length;
  return { step, frames, omitted, current, inHand, lookup, showsBody };
}

/**
 * @param {Step | undefined} step
 * @param {Heap} heap
 */
function lookupAt(step, heap) {
  if (step?.found === undefined) return undefined;
  const { text = "", found, env } = step;
  return { name: text, found, passed: heap.framesBetween(env, found) };
}

/**
 * @param {Part[]} all
 * @param {boolean} showBuiltIns
 * @param {string | undefined} sought
 * @returns {Part[]}
 */
function chooseParts(all, showBuiltIns, sought) {
  const own = all.filter((part) => !part.builtIn);
  const parts = showBuiltIns ? [...all.filter((part) => part.builtIn), ...own] : own;
  const kept = parts.filter(
    (part, at) => part.changed || part.label === sought || at >= parts.length - MOST_VARIABLES,
  );
  if (kept.length === parts.length) return parts;
  const label = `${parts.length - kept.length} more`;
  return [{ label, value: "…", builtIn: true, changed: false }, ...kept];
}

/**
 * Each frame is followed by those inside it, oldest first.
 * @param {RecordedObject[]} frames
 */
function inTreeOrder(frames) {
  const oldestFirst = frames.toSorted((one, other) => one.born - other.born);
  /** @type {(frame: RecordedObject) => RecordedObject[]} */
  const family = (frame) => [
    frame,
    ...oldestFirst.filter((child) => child.link === frame.number).flatMap(family),
  ];
  return oldestFirst
    .filter((frame) => !frames.some((parent) => parent.number === frame.link))
    .flatMap(family);
}
