// Lays a scene out in rows. Frames stand in a column on the left. Beside a variable comes what it
// holds: a list runs along its row, and what its cells point to goes in the rows below.
//
// The cells of a row take their turns from right to left, so the arrow down from a cell passes
// to the left of all that is between. An object that is met again is not drawn again: the
// pointer to it is left for routing.js.
/* global shorten, isEnvironment */
/* exported Layout, ENTRY, textWidth */

const DIAGRAM_FONT = 15;
const LEAST_CELL = 32;
const PADDING = 8;
const LINK_LENGTH = 20;
/** How far from a box's left edge an arrow enters its top or bottom. */
const ENTRY = 8;
/** A list that gets this wide goes on in another row. */
const WRAP_WIDTH = 330;
/** The most characters of a variable's name and value together. */
const LINE_LENGTH = 22;
const MOST_BOXES = 150;

/**
 * @typedef {object} Cell
 * @property {number} x From the box's left edge.
 * @property {number} width
 * @property {string} [text]
 * @property {string} [label]
 * @property {"title" | "empty" | "pointer" | "tag" | "value" | "code"} role
 * @property {Part} [part]
 */

/**
 * @typedef {object} Box
 * @property {RecordedObject} object
 * @property {number} row
 * @property {number} x From the left edge of the objects' area.
 * @property {number} width
 * @property {Cell[]} cells
 */

/**
 * @typedef {object} Variable
 * @property {Part} part
 * @property {number} row
 * @property {string} label
 * @property {string} [text] Absent if it points to a box.
 * @property {string} [before]
 */

/**
 * @typedef {object} Panel A frame or, with none, the values in hand.
 * @property {SceneFrame} [frame]
 * @property {string} name
 * @property {string} title
 * @property {number} row
 * @property {Variable[]} variables
 */

/**
 * @typedef {object} Pointer
 * @property {number} row
 * @property {number} [x] Absent for a variable.
 * @property {Box} target
 * @property {"along" | "down" | "routed"} way
 * @property {boolean} changed
 */

const measurer = document.createElement("canvas").getContext("2d");

/** @param {string} text */
function textWidth(text) {
  if (!measurer) return text.length * DIAGRAM_FONT * 0.6;
  if (!measurer.font.includes("mono")) {
    const family = getComputedStyle(document.documentElement).getPropertyValue("--mono");
    measurer.font = `${DIAGRAM_FONT}px ${family}`;
  }
  return measurer.measureText(text).width;
}

class Layout {
  /**
   * @param {Heap} heap
   * @param {Scene} scene
   */
  constructor(heap, scene) {
    this.heap = heap;
    this.scene = scene;
    this.rows = 0;
    /** @type {Map<number, Box>} */
    this.boxes = new Map();
    /** @type {{row: number, x?: number, number: number, changed: boolean}[]} */
    this.postponed = [];
    /** @type {Pointer[]} */
    this.pointers = [];
    /** @type {Map<number, Part>} A procedure is drawn in the frame that made it, if named there. */
    this.homes = new Map();
    for (const { object, parts } of scene.frames) {
      for (const part of parts.toReversed()) {
        const { value } = part;
        if (typeof value === "number" && heap.objects[value].link === object.number) {
          this.homes.set(value, part);
        }
      }
    }
    this.room = MOST_BOXES;
    this.panels = scene.frames.map((frame) => this.placeFrame(frame));
    this.placeValuesInHand();
    for (const { number, ...from } of this.postponed) {
      const target = this.boxes.get(number);
      if (target) this.pointers.push({ ...from, target, way: "routed" });
    }
  }

  /**
   * @param {SceneFrame} frame
   * @returns {Panel}
   */
  placeFrame(frame) {
    const { number, kind, title } = frame.object;
    const name = this.heap.nameOf(number) ?? "";
    const row = this.rows++;
    // However much the others hold, the frame that is being looked at gets its share.
    if (number === this.scene.current) this.room = Math.max(this.room, MOST_BOXES / 3);
    const variables = frame.parts.map((part) => this.placeVariable(part));
    const caption = kind === "frame" ? title : name === "global" ? "" : "another top level";
    return { frame, name, title: shorten(caption ?? "", 20), row, variables };
  }

  placeValuesInHand() {
    /** @type {Panel} */
    const panel = { name: "", title: "in hand", row: this.rows++, variables: [] };
    for (const value of this.scene.inHand) {
      const isDrawable = this.heap.objects[value].kind !== "text" && !this.boxes.has(value);
      if (!isDrawable || this.room <= 0 || panel.variables.length >= 6) continue;
      const part = { label: "", value, builtIn: false, changed: false };
      panel.variables.push(this.placeVariable(part));
    }
    if (panel.variables.length > 0) this.panels.push(panel);
    else this.rows -= 1;
  }

  /**
   * @param {Part} part
   * @returns {Variable}
   */
  placeVariable(part) {
    const row = this.rows++;
    const isNamesake = part.value === `#<procedure ${part.label}>`;
    const full = isNamesake ? "#<procedure>" : this.textFor(part.value);
    if (full === undefined) this.point(part, { row }, "along", () => [row, 0]);
    const label = shorten(part.label, LINE_LENGTH - Math.min(full?.length ?? 1, 10));
    const text = full && shorten(full, LINE_LENGTH - label.length);
    const before = typeof part.before === "string" ? shorten(part.before, 8) : undefined;
    return { part, row, label, text, before };
  }

  /**
   * What to write for a value, or nothing if it gets an arrow.
   * @param {Reference} value
   */
  textFor(value) {
    if (typeof value === "string") return shorten(value.replace(/^#<procedure /, "#<"), 18);
    if (isEnvironment(this.heap.objects[value])) return this.heap.nameOf(value);
    return this.room > 0 || this.boxes.has(value) || this.homes.has(value) ? undefined : "…";
  }

  /**
   * Draws an arrow to a part's value, and the value too unless it belongs elsewhere.
   * @param {Part} part
   * @param {{row: number, x?: number}} from
   * @param {Pointer["way"]} way
   * @param {() => [number, number]} findSpace Gives a row and an x.
   */
  point(part, from, way, findSpace) {
    const [number, changed] = [Number(part.value), part.changed];
    if (this.boxes.has(number) || (this.homes.get(number) ?? part) !== part) {
      this.postponed.push({ ...from, number, changed });
    } else {
      this.pointers.push({ ...from, target: this.placeRow(number, ...findSpace()), way, changed });
    }
  }

  /**
   * Places an object, with as much of the rest of its list as fits, and then what they hold.
   * @param {number} number
   * @param {number} row
   * @param {number} start
   */
  placeRow(number, row, start) {
    const boxes = [this.placeBox(number, row, start)];
    /** @type {Cell[]} */
    const followed = [];
    for (let box = boxes[0]; box.object.kind === "pair"; box = boxes[boxes.length - 1]) {
      const [, cell] = box.cells;
      const [next, x] = [Number(cell.part?.value), box.x + box.width + LINK_LENGTH];
      const isNew = cell.role === "pointer" && !this.boxes.has(next) && !this.homes.has(next);
      if (!isNew || (x > WRAP_WIDTH && boxes.length > 1)) break;
      const target = this.placeBox(next, row, x);
      const changed = cell.part?.changed ?? false;
      this.pointers.push({ row, x: centre(box, cell), target, way: "along", changed });
      boxes.push(target);
      followed.push(cell);
    }
    const loose = boxes
      .flatMap((box) => box.cells.map((cell) => ({ box, cell, x: centre(box, cell) })))
      .filter(({ cell }) => cell.role === "pointer" && !followed.includes(cell));
    // The rest of a list or stream, and what would start too far right, starts back at the left.
    const wrapped = loose.filter(
      ({ box: { object: { kind }, cells }, cell, x }) =>
        x > WRAP_WIDTH || kind === "promise" || (kind === "pair" && cell === cells[1]),
    );
    for (const { cell, x } of loose.filter((each) => !wrapped.includes(each)).reverse()) {
      if (cell.part) this.point(cell.part, { row, x }, "down", () => [this.rows++, x - ENTRY]);
    }
    for (const { cell, x } of wrapped) {
      if (cell.part) this.point(cell.part, { row, x }, "routed", () => [this.rows++, start]);
    }
    return boxes[0];
  }

  /**
   * @param {number} number
   * @param {number} row
   * @param {number} x
   */
  placeBox(number, row, x) {
    const object = this.heap.objects[number];
    /** @type {Box} */
    const box = { object, row, x, width: 0, cells: [] };
    this.boxes.set(number, box);
    this.room -= 1;
    for (const cell of this.cellsOf(object)) {
      const words = [cell.label, cell.role === "pointer" ? "•" : cell.text].filter(Boolean);
      const width = Math.max(LEAST_CELL, textWidth(words.join(" ")) + 2 * PADDING);
      box.cells.push({ ...cell, x: box.width, width });
      box.width += width;
    }
    return box;
  }

  /**
   * @param {RecordedObject} object
   * @returns {Omit<Cell, "x" | "width">[]}
   */
  cellsOf({ number, kind, title, link }) {
    if (kind === "procedure") {
      const text = `λ ${shorten(title ?? "", 18)}`;
      const env = this.heap.nameOf(link);
      return env ? [{ role: "code", text }, { role: "tag", text: env }] : [{ role: "code", text }];
    }
    const isLabelled = kind !== "pair" && kind !== "vector";
    const cells = this.heap.parts(number, this.scene.step).map((part) => {
      const text = this.textFor(part.value);
      const label = isLabelled ? `${shorten(part.label, 14)}:` : undefined;
      const isEmpty = text === "()" && kind === "pair";
      /** @type {Cell["role"]} */
      const role = text === undefined ? "pointer" : isEmpty ? "empty" : "value";
      return { role, text, label, part };
    });
    return kind === "pair" ? cells : [{ role: "title", text: shorten(title ?? "#", 16) }, ...cells];
  }
}

/**
 * Where a cell's pointer starts.
 * @param {Box} box
 * @param {Cell} cell
 */
function centre(box, cell) {
  return box.x + cell.x + cell.width - LEAST_CELL / 2;
}
