// Gives the frames and the data their places. Frames stand in a column on the left, and beside a
// variable comes the block of what it holds.
/* global shorten, textWidth, toGrid, arrangeBlock, GRID, ROW, GAP */
/* exported Layout */

/** The most characters of a variable's name and value together. */
const LINE_LENGTH = 30;
const MOST_NAME_ROWS = 4;
/** The widths that elements may have and still be side by side, from the roomiest layout on. */
const SPREADS = [Infinity, 220, 130, 0];

/**
 * @typedef {object} Variable
 * @property {Part} part
 * @property {number} y
 * @property {string} label
 * @property {string} [text] Absent if it points to a box.
 * @property {string} [before]
 * @property {boolean} found
 */

/**
 * @typedef {object} Name One of the list of a top level's procedures.
 * @property {string} text
 * @property {number} x From the frame's left edge.
 * @property {number} row
 * @property {Part} [part]
 * @property {boolean} [found]
 */

/**
 * @typedef {object} Panel A frame or, with none, the values in hand.
 * @property {SceneFrame} [frame]
 * @property {string} name
 * @property {string} title
 * @property {number} y
 * @property {number} height
 * @property {Name[]} names
 * @property {Variable[]} variables
 */

class Layout {
  /**
   * @param {Boxes} boxes
   * @param {(size: {width: number, height: number}) => number} fitFor
   * @param {boolean} nests Variables are put in the order that lets their arrows nest.
   */
  constructor(boxes, fitFor, nests) {
    this.nests = nests;
    this.boxes = boxes;
    this.scene = boxes.scene;
    this.panels = this.scene.frames.map((frame) => this.makePanel(frame));
    if (boxes.inHand.length > 0) {
      const variables = boxes.inHand.map((part) => this.makeVariable(part, undefined));
      this.panels.push({ name: "", title: "in hand", y: 0, height: 0, names: [], variables });
    }
    const hasNames = this.scene.frames.some(({ folded }) => folded.length > 2);
    const frameWidth = toGrid(Math.max(hasNames ? 240 : 130, ...this.panels.map(panelWidth)));
    for (const panel of this.panels) panel.names = this.listNames(panel.frame, frameWidth);
    this.left = GRID * (1 + Math.max(0, ...this.panels.map((panel) => this.generations(panel))));
    this.right = this.left + frameWidth;
    this.shared = this.findShared();
    // The gap between frames and data has a lane for each of a few arrows that go far.
    const hasClosure = [...boxes.all.values()].some((box) => this.isAwayFromHome(box));
    this.dataLeft = this.right + GAP + GRID * Math.min(this.shared.size + Number(hasClosure), 3);
    this.width = 0;
    this.height = 0;
    const fits = SPREADS.map((spread) => Math.min(1, fitFor(this.place(spread))));
    this.place(SPREADS[fits.findIndex((fit) => fit >= 0.95 * Math.max(...fits))]);
  }

  /** @param {number | undefined} number */
  panelOf(number) {
    return this.panels.find(({ frame }) => frame && frame.object.number === number);
  }

  /**
   * How many levels of frames there are inside this one.
   * @param {Panel} panel
   * @returns {number}
   */
  generations({ frame }) {
    const children = this.panels.filter(
      (it) => frame && it.frame?.object.link === frame.object.number,
    );
    return Math.max(0, ...children.map((child) => 1 + this.generations(child)));
  }

  /**
   * Whether this is a procedure that is not drawn beside its own frame.
   * @param {Box} box
   */
  isAwayFromHome({ object }) {
    const owner = this.boxes.owners.get(object.number);
    const home = this.panelOf(object.link);
    return home !== undefined && !home.variables.some(({ part }) => part === owner);
  }

  /** The boxes that some pointer leads to from afar. */
  findShared() {
    const variables = this.panels.flatMap((panel) => panel.variables);
    const cells = [...this.boxes.all.values()].flatMap((box) => box.cells);
    const far = [...variables, ...cells].filter(({ part }) => !this.boxes.ownedBy(part));
    return new Set(far.flatMap(({ part }) => this.boxes.targetOf(part) ?? []));
  }

  /**
   * @param {SceneFrame} frame
   * @returns {Panel}
   */
  makePanel(frame) {
    const { number, kind, title } = frame.object;
    const name = this.boxes.heap.nameOf(number) ?? "";
    const caption = kind === "frame" ? title : name === "global" ? "" : "another top level";
    const sought = this.scene.lookup?.found === number ? this.scene.lookup.name : undefined;
    const variables = this.inDrawingOrder(frame).map((part) => this.makeVariable(part, sought));
    if (frame.hidesBuiltIns) {
      const isOwn = [...frame.parts, ...frame.folded].some(({ label }) => label === sought);
      const text = sought === undefined || isOwn ? "…" : shorten(sought, 14);
      const part = { label: "built-ins", value: text, builtIn: true, changed: false };
      variables.unshift({ part, y: 0, label: "built-ins", text, found: text !== "…" });
    }
    return {
      frame,
      name,
      title: shorten(caption ?? "", 24),
      y: 0,
      height: 0,
      names: [],
      variables,
    };
  }

  /**
   * A frame has no order of its own. Variables whose values are also pointed to from above can come
   * first, in the opposite order to those pointers, so that the arrows nest. That is always done
   * for its own procedures, whose arrows from the global frame then need not pass any data.
   * @param {SceneFrame} frame
   */
  inDrawingOrder(frame) {
    const { frames } = this.scene;
    const earlier = frames.slice(0, this.nests ? frames.indexOf(frame) : 1);
    const above = earlier.flatMap((each) => (each === frame ? [] : each.parts));
    /** @param {Part} part */
    const mayMove = (part) =>
      this.nests ? this.boxes.targetOf(part) : this.boxes.linkOf(part) === frame.object.number;
    /** @param {Part} part */
    const rank = (part) =>
      mayMove(part) ? above.findLastIndex(({ value }) => value === part.value) : -1;
    return frame.parts.toSorted((one, other) => rank(other) - rank(one));
  }

  /**
   * @param {Part} part
   * @param {string | undefined} sought
   * @returns {Variable}
   */
  makeVariable(part, sought) {
    const isNamesake = part.value === `#<procedure ${part.label}>`;
    const full = isNamesake ? "#<procedure>" : this.boxes.textFor(part.value);
    const label = shorten(part.label, LINE_LENGTH - Math.min(full?.length ?? 1, 10));
    const text = full && shorten(full, LINE_LENGTH - label.length);
    const before = typeof part.before === "string" ? shorten(part.before, 8) : undefined;
    return { part, y: 0, label, text, before, found: part.label === sought };
  }

  /**
   * If they do not all fit, the newest are listed, and one that is looked up takes the last place.
   * @param {SceneFrame | undefined} frame
   * @param {number} width
   */
  listNames(frame, width) {
    const { lookup } = this.scene;
    const sought = frame && lookup?.found === frame.object.number ? lookup.name : undefined;
    const all = (frame?.folded ?? []).map((part) => ({ part, found: part.label === sought }));
    for (let count = Math.min(all.length, 20); count > 0; count -= 1) {
      const hidden = all.slice(0, all.length - count);
      const listed = [...all.slice(hidden.length), ...hidden.filter(({ found }) => found)];
      const more = all.length - listed.length;
      const names = fillRows(width, [
        { text: "λ" },
        ...listed.map((name) => ({ ...name, text: shorten(name.part.label, 20) })),
        ...(more > 0 ? [{ text: `+${more}` }] : []),
      ]);
      if (count === 1 || names[names.length - 1].row < MOST_NAME_ROWS) return names;
    }
    return [];
  }

  /** @param {number} spread */
  place(spread) {
    let y = GRID;
    /** Where the next block may start. A row with no block can be beside an earlier one. */
    let free = y;
    this.width = this.dataLeft;
    for (const panel of this.panels) {
      panel.y = y;
      y += ROW + ROW * (1 + (panel.names.at(-1)?.row ?? -1));
      for (const variable of panel.variables) {
        const box = this.boxes.ownedBy(variable.part);
        variable.y = box ? Math.max(y, free) : y;
        y = variable.y + ROW;
        if (box) free = this.placeBlock(arrangeBlock(this.boxes, box, spread), variable.y);
      }
      panel.height = y - panel.y;
      y += GRID;
      // A frame does not start so far above its first block that it would be mostly empty.
      const next = this.panels[this.panels.indexOf(panel) + 1];
      const hasPointer = next?.variables.some(({ part }) => this.boxes.targetOf(part));
      if (hasPointer) y = Math.max(y, free - ROW);
    }
    this.width += GRID;
    this.height = Math.max(y, free - GRID);
    return this;
  }

  /**
   * Gives where the next may start, leaving lanes if arrows are to come to this one.
   * @param {Block} block
   * @param {number} top
   */
  placeBlock({ members, width, height }, top) {
    for (const { box, x, y } of members) Object.assign(box, { x: this.dataLeft + x, y: top + y });
    this.width = Math.max(this.width, this.dataLeft + width);
    const isLone = members.length === 1 && members[0].box.object.kind === "procedure";
    const isShared = members.some(({ box }) => this.shared.has(box));
    return top + height + (isLone ? GRID : isShared ? GAP + GRID : GAP);
  }
}

/**
 * @param {number} width
 * @param {Omit<Name, "x" | "row">[]} names
 * @returns {Name[]}
 */
function fillRows(width, names) {
  let x = 8;
  let row = 0;
  return names.map((name, index) => {
    const size = textWidth(name.text) * 0.87;
    if (index > 1 && x + size > width - 6) {
      x = 8;
      row += 1;
    }
    x += size + 10;
    return { ...name, x: x - size - 10, row };
  });
}

/** @param {Panel} panel */
function panelWidth({ name, title, variables, frame }) {
  // The row for built-ins has a fixed width, so that a lookup does not move everything.
  const lines = variables.map(({ label, before, text }, index) =>
    frame?.hidesBuiltIns && index === 0
      ? "built-ins: ……………"
      : [`${label}:`, before, text ?? "•"].filter(Boolean).join(" "),
  );
  const names = frame?.folded.map(({ label }) => `λ ${shorten(label, 20)}`) ?? [];
  return Math.max(...[`${name} ${title} ✗`, ...lines, ...names].map(textWidth)) + 18;
}
