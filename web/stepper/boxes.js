// Decides which objects get a box, which pointer each box is drawn at, and what is in its cells.
// Every other pointer to it is left for routing.js.
/* global shorten, textWidth, isEnvironment, indentCode */
/* exported Boxes, GRID, ROW, CODE_LINE, toGrid */

/** Every edge and every arrow lies on a grid of this pitch. */
const GRID = 12;
const ROW = 2 * GRID;
const CODE_LINE = 18;
const MOST_BOXES = 150;
const MOST_BOXES_OF_ONE = 70;
const MOST_CODE_LINES = 16;
const LONGEST_TITLE = 30;

/**
 * @typedef {object} Cell
 * @property {number} x From the box's left edge.
 * @property {number} width
 * @property {string} [text]
 * @property {string} [label]
 * @property {"title" | "empty" | "pointer" | "tag" | "value" | "code" | "named"} role
 * @property {Part} [part]
 */

/**
 * @typedef {object} Box
 * @property {RecordedObject} object
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {Cell[]} cells
 * @property {string[]} lines A procedure's body if that is shown, or a continuation's work.
 */

/** @param {number} length */
function toGrid(length) {
  return Math.ceil(length / GRID) * GRID;
}

class Boxes {
  /**
   * @param {Heap} heap
   * @param {Scene} scene
   */
  constructor(heap, scene) {
    this.heap = heap;
    this.scene = scene;
    /** @type {Map<number, Part>} The variable or cell at which each object is drawn. */
    this.owners = new Map();
    /** @type {Map<number, Part[]>} */
    this.contents = new Map();
    /** @type {Map<Reference, string>} */
    this.foldedNames = new Map();
    this.room = MOST_BOXES;
    for (const { object, parts, folded } of scene.frames) {
      for (const { value, label } of folded.toReversed()) this.foldedNames.set(value, label);
      // A procedure is drawn in the frame that made it, if it has a name there.
      for (const part of parts) if (this.linkOf(part) === object.number) this.claim(part, 1);
    }
    for (const frame of scene.frames) this.claimFor(frame);
    /** @type {Part[]} */
    this.inHand = [];
    for (const value of scene.inHand) {
      const part = { label: "", value, builtIn: false, changed: false };
      if (this.inHand.length < 6 && this.claim(part, MOST_BOXES_OF_ONE)) this.inHand.push(part);
    }
    this.all = new Map([...this.owners.keys()].map((number) => [number, this.makeBox(number)]));
  }

  /** @param {Part} part */
  linkOf({ value }) {
    return typeof value === "number" ? this.heap.objects[value].link : undefined;
  }

  /**
   * A variable that points into the middle of another's list lets that one go first.
   * @param {SceneFrame} frame
   */
  claimFor({ object, parts }) {
    // However much the others hold, the frame that is being looked at gets its share.
    if (object.number === this.scene.current) this.room = Math.max(this.room, MOST_BOXES / 3);
    const tails = new Set(parts.flatMap((part) => this.tailsOf(part.value)));
    for (const part of parts) if (!tails.has(part.value)) this.claim(part, MOST_BOXES_OF_ONE);
    for (const part of parts) this.claim(part, MOST_BOXES_OF_ONE);
  }

  /**
   * The pairs in the rest of a list, but for those that were there before it.
   * @param {Reference} start
   */
  tailsOf(start) {
    /** @type {(value: Reference) => Part[]} */
    const halves = (value) =>
      typeof value === "number" && this.heap.objects[value].kind === "pair"
        ? this.partsOf(value)
        : [];
    /** @type {Reference[]} */
    const tails = [];
    for (let rest = halves(start)[1]; rest && tails.length < MOST_BOXES_OF_ONE;) {
      if (rest.value === start) break;
      tails.push(rest.value);
      rest = halves(rest.value)[1];
    }
    /** @type {(value: Reference) => number} */
    const born = (value) => (typeof value === "number" ? this.heap.objects[value].born : -1);
    return tails.filter((tail) => born(tail) >= born(start));
  }

  /** @param {number} number */
  partsOf(number) {
    const parts = this.contents.get(number) ?? this.heap.parts(number, this.scene.step);
    this.contents.set(number, parts);
    return parts;
  }

  /**
   * Gives a part's value a box at that part, unless it has one, and then all that it holds. A car
   * goes before its cdr, so a queue's last pair is drawn in the list and not at the rear pointer.
   * @param {Part} part
   * @param {number} most
   */
  claim(part, most) {
    const before = this.room;
    const waiting = [part];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { value } = next;
      if (this.room <= 0 || before - this.room >= most) break;
      if (typeof value !== "number" || this.owners.has(value)) continue;
      const object = this.heap.objects[value];
      if (this.foldedNames.has(value) || isEnvironment(object) || object.kind === "text") continue;
      this.owners.set(value, next);
      this.room -= 1;
      waiting.push(...this.partsOf(value).toReversed());
    }
    return this.room < before;
  }

  /**
   * The box that a part points to, if it has one.
   * @param {Part | undefined} part
   */
  targetOf(part) {
    return typeof part?.value === "number" ? this.all.get(part.value) : undefined;
  }

  /**
   * That box, if it is drawn at this part.
   * @param {Part | undefined} part
   */
  ownedBy(part) {
    const box = this.targetOf(part);
    return box && this.owners.get(box.object.number) === part ? box : undefined;
  }

  /**
   * What to write for a value, or nothing if it gets an arrow.
   * @param {Reference} value
   */
  textFor(value) {
    if (typeof value === "string") return shorten(value.replace(/^#<procedure /, "#<"), 24);
    if (this.foldedNames.has(value)) return `λ ${shorten(this.foldedNames.get(value) ?? "", 20)}`;
    if (isEnvironment(this.heap.objects[value])) return this.heap.nameOf(value);
    return this.owners.has(value) ? undefined : "…";
  }

  /**
   * What goes under a box's first line.
   * @param {RecordedObject} object
   */
  codeOf({ number, kind, title = "", code = [] }) {
    if (kind === "continuation") return title.length > LONGEST_TITLE ? [title] : [];
    return this.scene.showsBody(number) ? code : [];
  }

  /** @param {number} number */
  makeBox(number) {
    const object = this.heap.objects[number];
    const lines = bodyLines(this.codeOf(object));
    const height = ROW + (lines.length > 0 ? toGrid(lines.length * CODE_LINE + 4) : 0);
    /** @type {Box} */
    const box = { object, x: 0, y: 0, width: 0, height, cells: [], lines };
    for (const cell of this.cellsOf(object)) {
      const words = [cell.label, cell.role === "pointer" ? "•" : cell.text].filter(Boolean);
      const padding = object.kind === "pair" ? 6 : 14;
      const width = cell.role === "empty" ? ROW : toGrid(textWidth(words.join(" ")) + padding);
      box.cells.push({ ...cell, x: box.width, width: Math.max(ROW, width) });
      box.width += Math.max(ROW, width);
    }
    box.width = Math.max(box.width, ...lines.map((line) => toGrid(textWidth(line) * 0.87 + 18)));
    return box;
  }

  /**
   * @param {RecordedObject} object
   * @returns {Omit<Cell, "x" | "width">[]}
   */
  cellsOf({ number, kind, title, link }) {
    if (kind === "continuation") {
      const isShort = (title ?? "").length <= LONGEST_TITLE;
      return [{ role: "code", text: `↩ ${isShort ? title : "continuation"}` }];
    }
    if (kind === "procedure") {
      const text = `λ ${shorten(title ?? "", 30)}`;
      const env = this.heap.nameOf(link);
      return env
        ? [
            { role: "code", text },
            { role: "tag", text: env },
          ]
        : [{ role: "code", text }];
    }
    const isLabelled = kind !== "pair" && kind !== "vector";
    const cells = this.partsOf(number).map((part) => {
      const text = this.textFor(part.value);
      const label = isLabelled ? `${shorten(part.label, 14)}:` : undefined;
      /** @type {Cell["role"]} */
      let role = this.foldedNames.has(part.value) ? "named" : "value";
      if (text === undefined) role = "pointer";
      if (text === "()" && kind === "pair") role = "empty";
      return { role, text, label, part };
    });
    // A promise's state says what it is, and a stream has many.
    if (kind === "pair" || kind === "promise") return cells;
    return [{ role: "title", text: shorten(title ?? "#", 16) }, ...cells];
  }
}

/** @param {string[]} forms */
function bodyLines(forms) {
  const lines = forms.flatMap((form) => indentCode(form, 44)).map((line) => shorten(line, 60));
  return lines.length > MOST_CODE_LINES ? [...lines.slice(0, MOST_CODE_LINES - 1), "…"] : lines;
}
