// Chooses what the diagram shows at a step: which frames, in which order, with which variables.
/* global isEnvironment */
/* exported chooseScene */

const MOST_FRAMES = 24;
const MOST_VARIABLES = 60;

/**
 * @typedef {object} SceneFrame
 * @property {RecordedObject} object
 * @property {Part[]} parts
 * @property {boolean} dead Nothing in sight leads to it any more.
 */

/**
 * @typedef {object} Scene
 * @property {number} step
 * @property {SceneFrame[]} frames
 * @property {number} omitted How many more frames there would be.
 * @property {number} [current] The environment of the step.
 * @property {number[]} inHand Objects that the evaluator holds, which may have no name yet.
 */

/**
 * @param {Heap} heap
 * @param {number} step
 * @param {Step[]} pending
 * @param {{builtIns: boolean, deadFrames: boolean}} shown
 * @returns {Scene}
 */
function chooseScene(heap, step, pending, shown) {
  const inHand = pending.flatMap((call) => [
    ...(call.values ?? []),
    ...(call.operands ?? []),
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
  const frames = inTreeOrder(wanted.slice(0, MOST_FRAMES)).map((object) => ({
    object,
    parts: chooseParts(heap.parts(object.number, step), shown.builtIns),
    dead: !live.has(object.number),
  }));
  const current = pending[0]?.subject.env;
  return { step, frames, omitted: wanted.length - frames.length, current, inHand };
}

/**
 * @param {Part[]} all
 * @param {boolean} showBuiltIns
 * @returns {Part[]}
 */
function chooseParts(all, showBuiltIns) {
  const own = all.filter((part) => !part.builtIn);
  const parts = showBuiltIns ? [...all.filter((part) => part.builtIn), ...own] : own;
  const kept = parts.filter((part, at) => part.changed || at >= parts.length - MOST_VARIABLES);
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
