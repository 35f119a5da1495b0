// Gives a layout its coordinates and its arrows. An arrow that cannot go straight keeps to lanes
// where no box is: in the gaps between rows, in the gutter left of the frames (to parents), in the
// channel between frames and objects (to shared objects), and on the right (to environments).
// Arrows with one target share their lanes, and gaps widen to hold as many lanes as they need.
/* global ENTRY, textWidth */
/* exported Routing, ROW_HEIGHT */

const ROW_HEIGHT = 24;
const LANE = 7;
/** Room for an arrowhead. */
const HEAD = 11;
const SHADES = 3;

/**
 * @typedef {object} Arrow
 * @property {"pointer" | "parent" | "environment"} kind
 * @property {[number, number][]} points
 * @property {boolean} lit
 * @property {number} [shade] Arrows that may cross are told apart by colour.
 */

/** Parallel lanes, each holding stretches of rows that do not meet. */
class Lanes {
  constructor() {
    /** @type {Map<unknown, {low: number, high: number, lane: number}>} */
    this.stretches = new Map();
  }

  /**
   * @param {unknown} target
   * @param {number[]} rows
   */
  request(target, ...rows) {
    const { low, high } = this.stretches.get(target) ?? { low: Infinity, high: -Infinity };
    const stretch = { low: Math.min(low, ...rows), high: Math.max(high, ...rows), lane: -1 };
    this.stretches.set(target, stretch);
  }

  /**
   * Short stretches get the inner lanes, so that few arrows cross. Gives the number of lanes.
   * @param {(low: number, high: number) => number} [firstFree]
   */
  assign(firstFree = () => 0) {
    const all = [...this.stretches.values()].sort((a, b) => a.high - a.low - (b.high - b.low));
    for (const stretch of all) {
      const rivals = all.filter(({ low, high }) => low <= stretch.high && stretch.low <= high);
      let lane = firstFree(stretch.low, stretch.high);
      while (rivals.some((rival) => rival.lane === lane)) lane += 1;
      stretch.lane = lane;
    }
    return Math.max(0, ...all.map(({ lane }) => lane + 1));
  }

  /** @param {unknown} target */
  of(target) {
    return this.stretches.get(target)?.lane ?? 0;
  }
}

class Routing {
  /** @param {Layout} layout */
  constructor(layout) {
    this.layout = layout;
    this.panelOf = new Map(layout.panels.map((panel) => [panel.frame?.object.number ?? -1, panel]));
    this.gutter = new Lanes();
    this.channel = new Lanes();
    this.margin = new Lanes();
    /** @type {Box[][]} For the gap above each row, the targets that have a lane in it. */
    this.gaps = Array.from({ length: layout.rows + 1 }, () => []);
    const routes = layout.pointers.map((pointer) => this.reservePointer(pointer));
    const parents = this.reserveLinks(this.gutter, layout.panels, (panel) => panel.frame?.object);
    const boxes = [...layout.boxes.values()];
    const closures = this.reserveLinks(this.margin, boxes, (box) => box.object);
    this.routedTo = [...new Set(routes.flatMap((r) => (r.way === "routed" ? [r.target] : [])))];

    const gutterLanes = this.gutter.assign();
    this.left = 4 + (gutterLanes && HEAD + gutterLanes * (LANE + 2));
    this.right = this.left + Math.max(130, ...layout.panels.map(panelWidth));
    this.objectsLeft = this.right + 14 + this.channel.assign() * LANE + HEAD;
    const marginLanes = this.margin.assign((low, high) => Math.ceil(this.widest(low, high) / LANE));
    this.width = this.objectsLeft + Math.max(this.widest(0, Infinity), marginLanes * LANE + 6) + 6;
    this.tops = this.placeRows();
    this.height = this.tops[layout.rows] + 4;

    /** @type {Arrow[]} */
    this.arrows = [
      ...parents.map(({ from, to }) => this.parentArrow(from, to)),
      ...closures.map(({ from, to }) => this.environmentArrow(from, to)),
      ...routes.map((route) => this.pointerArrow(route)),
    ];
  }

  /**
   * Chooses the gaps by which a pointer leaves its row and reaches its target's, if it needs any.
   * @param {Pointer} pointer
   * @returns {Pointer & {leave?: number, arrive?: number}}
   */
  reservePointer(pointer) {
    const { row, x, target, way } = pointer;
    if (way !== "routed") return pointer;
    const isUp = target.row < row;
    const leave = x === undefined ? undefined : isUp ? row : row + 1;
    const near = target.row <= row ? target.row + 1 : target.row;
    const arrive = target.x === 0 && leave !== near ? undefined : near;
    for (const gap of [leave, arrive]) {
      if (gap !== undefined && !this.gaps[gap].includes(target)) this.gaps[gap].push(target);
    }
    if (leave === undefined || leave !== arrive) this.channel.request(target, row, target.row);
    return { ...pointer, leave, arrive };
  }

  /**
   * Reserves lanes from each of `sources` to the frame that it is linked to, if that is drawn.
   * @template {{row: number}} Source
   * @param {Lanes} lanes
   * @param {Source[]} sources
   * @param {(source: Source) => RecordedObject | undefined} objectOf
   */
  reserveLinks(lanes, sources, objectOf) {
    return sources.flatMap((from) => {
      const to = this.panelOf.get(objectOf(from)?.link ?? NaN);
      if (!to) return [];
      lanes.request(to, from.row, to.row);
      return [{ from, to }];
    });
  }

  /**
   * How far right the boxes of these rows reach.
   * @param {number} low
   * @param {number} high
   */
  widest(low, high) {
    const boxes = [...this.layout.boxes.values()].filter(({ row }) => low <= row && row <= high);
    return Math.max(0, ...boxes.map((box) => box.x + box.width));
  }

  /** The top of each row, and then the bottom of the last gap. */
  placeRows() {
    const { panels, pointers } = this.layout;
    const titles = new Set(panels.map((panel) => panel.row));
    const entered = new Set(pointers.filter((p) => p.way === "down").map((p) => p.target.row));
    let y = -ROW_HEIGHT - 6;
    return this.gaps.map((lanes, row) => {
      const least = titles.has(row) ? 13 : entered.has(row) ? HEAD + 3 : 6;
      const needed = lanes.length && 2 * (HEAD + 2) + (lanes.length - 1) * LANE;
      y += ROW_HEIGHT + Math.max(least, needed);
      return y;
    });
  }

  /** @param {number} row */
  middle(row) {
    return this.tops[row] + ROW_HEIGHT / 2;
  }

  /**
   * @param {Panel} child
   * @param {Panel} parent
   * @returns {Arrow}
   */
  parentArrow(child, parent) {
    const x = this.left - HEAD - 4 - this.gutter.of(parent) * (LANE + 2);
    const [from, to] = [this.middle(child.row) - 6, this.middle(parent.row) + 6];
    /** @type {Arrow["points"]} */
    const points = [[this.left, from], [x, from], [x, to], [this.left, to]];
    return { kind: "parent", lit: this.isSearched(child), points };
  }

  /**
   * Whether a panel is part of the current environment.
   * @param {Panel} panel
   */
  isSearched(panel) {
    let frame = this.panelOf.get(this.layout.scene.current ?? NaN);
    while (frame && frame !== panel) frame = this.panelOf.get(frame.frame?.object.link ?? NaN);
    return frame === panel;
  }

  /**
   * @param {Box} box
   * @param {Panel} panel
   * @returns {Arrow}
   */
  environmentArrow(box, panel) {
    const [start, x] = [box.x + box.width, this.margin.of(panel) * LANE + 10].map(
      (offset) => this.objectsLeft + offset,
    );
    const [from, to] = [this.middle(box.row), this.middle(panel.row)];
    /** @type {Arrow["points"]} */
    const points = [[start, from], [x, from], [x, to], [this.right, to]];
    return { kind: "environment", lit: false, points };
  }

  /**
   * @param {Pointer & {leave?: number, arrive?: number}} pointer
   * @returns {Arrow}
   */
  pointerArrow({ row, x, target, way, changed, leave, arrive }) {
    const startX = x === undefined ? this.right - 14 : this.objectsLeft + x;
    const startY = this.middle(row);
    const [left, top] = [this.objectsLeft + target.x, this.tops[target.row]];
    /** @param {number} gap */
    const lane = (gap) => this.tops[gap] - HEAD - 2 - this.gaps[gap].indexOf(target) * LANE;
    /** @type {Arrow["points"]} */
    const points = [[startX, startY]];
    if (way === "routed") {
      const out = leave === undefined ? startY : lane(leave);
      const back = arrive === undefined ? this.middle(target.row) : lane(arrive);
      const channel = this.objectsLeft - HEAD - 6 - this.channel.of(target) * LANE;
      if (leave !== undefined) points.push([startX, out]);
      if (out !== back) points.push([channel, out], [channel, back]);
      if (arrive === undefined) points.push([left, back]);
      else points.push([left + ENTRY, back], [left + ENTRY, back < top ? top : top + ROW_HEIGHT]);
    } else {
      points.push(way === "down" ? [startX, top] : [left, startY]);
    }
    const shade = way === "routed" ? this.routedTo.indexOf(target) % SHADES : undefined;
    return { kind: "pointer", lit: changed, points, shade };
  }
}

/** @param {Panel} panel */
function panelWidth({ name, title, variables }) {
  const lines = variables.map(({ label, before, text }) =>
    [`${label}:`, before, text ?? "•"].filter(Boolean).join(" "),
  );
  return Math.max(...[`${name}  ${title}`, ...lines].map(textWidth)) + 26;
}
