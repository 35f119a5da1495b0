// The tree of the calls that one top-level form makes of the program's procedures, with their
// arguments and results. A call appears when it is made, in a place that does not change.
/* global svg, svgText, classes, shorten, textWidth */
/* exported CallTree */

/** A larger tree shows only the pending calls, and the latest that each of them has made. */
const MOST_CALLS = 700;
const MOST_LEVELS = 40;
const MOST_SIBLINGS = 8;
/** In a recursion with more calls than this, helpers that call nothing start out hidden. */
const CROWD = 40;
const CALL_HEIGHT = 42;
const LEVEL_HEIGHT = 62;
const CALL_GAP = 8;
const SMALL_TEXT = 13 / 15;

/**
 * @typedef {object} CallNode
 * @property {Step} step An `apply`, or the top-level form.
 * @property {CallNode} [parent]
 * @property {CallNode[]} children
 * @property {Step} [ending] The step at which it gives its result.
 */

/**
 * @typedef {object} Branch A call as it is laid out.
 * @property {CallNode} node
 * @property {string} text
 * @property {number} width
 * @property {number} offset From its parent's middle to its own.
 * @property {Branch[]} branches
 * @property {number[]} left How far each level, from its own down, reaches from its middle.
 * @property {number[]} right
 */

class CallTree {
  /** @param {Timeline} timeline */
  constructor(timeline) {
    /** @type {Map<Step, CallNode>} */
    this.nodes = new Map();
    /** @type {CallNode[]} For each step, the innermost call that is running. */
    this.running = [];
    /** @type {CallNode[]} The forms that make any call. */
    this.roots = [];
    for (const step of timeline.steps.slice(0, -1)) this.add(step);
    const calls = [...this.nodes.values()].filter(({ step }) => step.call);
    this.names = new Set(calls.map(({ step }) => step.name ?? ""));
    const callers = new Set(calls.map(({ parent }) => parent?.step.name));
    const isRecursive = calls.some(({ step, parent }) => step.name === parent?.step.name);
    const isCrowded = isRecursive && calls.length > CROWD;
    this.hidden = new Set([...this.names].filter((name) => isCrowded && !callers.has(name)));
  }

  /** @param {Step} step */
  add(step) {
    let node = step.parent && this.running[step.parent.index];
    if (!node || step.call) {
      const parent = node;
      node = { step, parent, children: [] };
      this.nodes.set(step, node);
      parent?.children.push(node);
      if (parent && !parent.parent && parent.children.length === 1) this.roots.push(parent);
    }
    this.running.push(node);
    if (step.kind !== "return") return;
    // A tail call's result is also that of each call that it replaced.
    for (let call = step.ended; call; call = call.replaced) this.finish(call, step);
    if (step.subject === step.top) this.finish(step.top, step);
  }

  /**
   * @param {Step} call
   * @param {Step} ending
   */
  finish(call, ending) {
    const node = this.nodes.get(call);
    if (node) node.ending ??= ending;
  }

  /**
   * @param {PicturePane} pane
   * @param {number} position
   */
  draw(pane, position) {
    const root = this.roots.findLast(({ step }) => step.index <= position);
    if (!root) {
      const hint = svgText("caption", 4, 14, "No procedure of the program's has been called yet.");
      return pane.show("Call tree", { width: 480, height: 28 }, [hint], []);
    }
    /** @type {CallNode[]} */
    const path = [];
    /** @type {CallNode | undefined} */
    let node = this.running[Math.min(position, this.running.length - 1)];
    for (; node; node = node.parent) if (!this.isHidden(node)) path.push(node);
    const tree = this.choose(root, path.at(-1) === root ? path : [root], position);
    const left = Math.min(...tree.left) - 2;
    const width = Math.max(...tree.right) + 2 - left;
    const height = (tree.left.length - 1) * LEVEL_HEIGHT + CALL_HEIGHT + 4;
    /** @type {SVGElement[]} */
    const parts = [];
    drawBranch(tree, { x: -left, y: 2 }, { position, path, parts });
    return pane.show("Call tree", { width, height }, parts, [".call-node", ".running"]);
  }

  /** @param {CallNode} node */
  isHidden({ step }) {
    return step.call !== undefined && this.hidden.has(step.name ?? "");
  }

  /**
   * The calls of a hidden procedure give their place to those that they make.
   * @param {CallNode} node
   */
  childrenOf(node) {
    const shown = [];
    const waiting = node.children.toReversed();
    for (let child = waiting.pop(); child; child = waiting.pop()) {
      if (this.isHidden(child)) waiting.push(...child.children.toReversed());
      else shown.push(child);
    }
    return shown;
  }

  /**
   * @param {CallNode} root
   * @param {CallNode[]} path The calls that are pending, innermost first.
   * @param {number} position
   */
  choose(root, path, position) {
    const all = [root];
    for (const node of all) if (all.length <= MOST_CALLS) all.push(...this.childrenOf(node));
    const first = this.childrenOf(root);
    // A form that is nothing but a call needs no box of its own.
    const isOneCall = first.length === 1 && first[0].step.first === root.step;
    const top = isOneCall && first[0].step.index <= position ? first[0] : root;
    if (all.length <= MOST_CALLS) return layOut(top, (node) => this.childrenOf(node));
    const open = path.slice(0, MOST_LEVELS);
    /** @param {CallNode} node */
    const made = (node) => this.childrenOf(node).filter(({ step }) => step.index <= position);
    if (open.at(-1) === root) open.push(top);
    return layOut(open[open.length - 1], (node) =>
      open.includes(node) ? made(node).slice(-MOST_SIBLINGS) : [],
    );
  }
}

/**
 * The digits of floats would make a tree many times as wide. A call's tooltip has them all.
 * @param {string} text
 * @param {number} most
 */
function brief(text, most) {
  return shorten(text.replace(/(\d\.\d{4})\d{3,}/g, "$1…"), most);
}

/** @param {CallNode} node */
function resultText({ ending }) {
  return ending?.result === "#!unspecific" ? "no value" : brief(ending?.result ?? "", 24);
}

/**
 * Each subtree is pushed as far left as its neighbours' outlines allow (Reingold and Tilford).
 * @param {CallNode} node
 * @param {(node: CallNode) => CallNode[]} childrenOf
 * @returns {Branch}
 */
function layOut(node, childrenOf) {
  const children = childrenOf(node);
  const isCut =
    children.length === 0 && node.children.some(({ step }) => step.name === node.step.name);
  const text = brief(node.step.call ?? node.step.text ?? "", 48) + (isCut ? " ⋯" : "");
  const width = Math.max(textWidth(text), textWidth(resultText(node))) * SMALL_TEXT + 10;
  const branches = children.map((child) => layOut(child, childrenOf));
  /** @type {number[]} */
  const left = [];
  /** @type {number[]} */
  const right = [];
  for (const branch of branches) {
    const overlaps = branch.left.slice(0, right.length).map((edge, level) => right[level] - edge);
    branch.offset = overlaps.length === 0 ? 0 : Math.max(...overlaps) + CALL_GAP;
    branch.left.forEach((edge, level) => (left[level] ??= edge + branch.offset));
    branch.right.forEach((edge, level) => (right[level] = edge + branch.offset));
  }
  const middle = (branches.at(-1)?.offset ?? 0) / 2;
  for (const branch of branches) branch.offset -= middle;
  return {
    ...{ node, text, width, branches, offset: 0 },
    left: [-width / 2, ...left.map((edge) => edge - middle)],
    right: [width / 2, ...right.map((edge) => edge - middle)],
  };
}

/**
 * @param {Branch} branch
 * @param {{x: number, y: number}} at The middle of its top.
 * @param {{position: number, path: CallNode[], parts: SVGElement[]}} drawing
 */
function drawBranch({ node, text, width, branches }, { x, y }, drawing) {
  const { position, path, parts } = drawing;
  const isDone = node.ending !== undefined && node.ending.index <= position;
  const isPending = !isDone && path.includes(node);
  const isLatest = node.ending?.index === position && node.ending.ended === node.step;
  const state = classes(
    isPending && "pending",
    (isLatest || (isPending && node === path[0])) && "running",
  );
  parts.push(
    svg(
      "g",
      { class: `call-node ${state}`, "data-step": node.step.index },
      svg("title", {}, node.step.call ?? node.step.text, isDone && ` ⇒ ${node.ending?.result}`),
      svg("rect", { x: x - width / 2, y, width, height: CALL_HEIGHT, rx: 5 }),
      svgText("call middle", x, y + 11, text),
      isDone && svgText("result middle", x, y + 29, resultText(node)),
    ),
  );
  for (const branch of branches.filter((each) => each.node.step.index <= position)) {
    const to = { x: x + branch.offset, y: y + LEVEL_HEIGHT };
    const className = classes("edge", branch.node.step.replaced === node.step && "tail");
    parts.push(svg("path", { class: className, d: `M${x} ${y + CALL_HEIGHT}L${to.x} ${to.y}` }));
    drawBranch(branch, to, drawing);
  }
}
