// The search for an arrow's path: A* on the diagram's grid, among the boxes and earlier arrows.
/* global GRID */
/* exported Maze */

const BEND_COST = 3;
/** Running along an arrow to something else is the last resort. */
const OVERLAP_COST = 250;
/** Right, down, left and up. A direction's axis is its index modulo 2. */
const HEADINGS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/**
 * @param {Point} from
 * @param {Point} to
 */
function heading(from, to) {
  const across = Math.sign(to[0] - from[0]);
  const down = Math.sign(to[1] - from[1]);
  return HEADINGS.findIndex(([x, y]) => x === across && y === down);
}

class Maze {
  /**
   * @param {number} width
   * @param {number} height
   * @param {Rectangle[]} walls
   * @param {number} crossingCost How many grid steps out of its way an arrow goes to avoid one.
   */
  constructor(width, height, walls, crossingCost) {
    this.crossingCost = crossingCost;
    this.hasCrossing = false;
    this.columns = width / GRID + 1;
    this.rows = height / GRID + 1;
    this.walls = new Uint8Array(this.columns * this.rows);
    /** For each axis, the target of the arrow that runs through each point, or -1. */
    this.users = [0, 1].map(() => new Int32Array(this.walls.length).fill(-1));
    for (const { x, y, width, height } of walls) {
      for (let top = y; top <= y + height; top += GRID) {
        this.walls.fill(1, this.indexOf([x, top]), this.indexOf([x + width, top]) + 1);
      }
    }
  }

  /** @param {Point} point */
  indexOf([x, y]) {
    return Math.round(y / GRID) * this.columns + Math.round(x / GRID);
  }

  /**
   * @param {number} index
   * @returns {Point}
   */
  pointAt(index) {
    return [(index % this.columns) * GRID, Math.floor(index / this.columns) * GRID];
  }

  /**
   * @param {number} target
   * @param {Point[]} points
   */
  occupy(target, points) {
    points.slice(1).forEach((to, at) => {
      const axis = heading(points[at], to) % 2;
      const ends = [points[at], to].map((point) => this.indexOf(point));
      const stride = axis === 0 ? 1 : this.columns;
      for (let index = Math.min(...ends); index <= Math.max(...ends); index += stride) {
        this.hasCrossing ||= this.toll(target, index, axis) > 0;
        // A point that two arrows use is open to neither's companions.
        const user = this.users[axis][index];
        this.users[axis][index] = user === -1 || user === target ? target : -2;
      }
    });
  }

  /**
   * What it costs to be at a point, going along an axis.
   * @param {number} target
   * @param {number} index
   * @param {number} axis
   */
  toll(target, index, axis) {
    const along = this.users[axis][index];
    const across = this.users[1 - axis][index];
    const overlap = along === -1 || along === target ? 0 : OVERLAP_COST;
    return overlap + (across === -1 || across === target ? 0 : this.crossingCost);
  }

  /**
   * The corners of the cheapest path, which is then in the way of later ones.
   * @param {number} target
   * @param {Door[]} exits
   * @param {Door[]} entrances
   */
  route(target, exits, entrances) {
    const points = this.search(target, exits, entrances) ?? [exits[0].inner, entrances[0].inner];
    const corners = points.filter(
      (point, at) =>
        at === 0 ||
        at === points.length - 1 ||
        heading(points[at - 1], point) !== heading(point, points[at + 1]),
    );
    this.occupy(target, corners);
    return corners;
  }

  /**
   * A state is a point and a heading. Costs are small integers, so the queue is a list for each.
   * @param {number} target
   * @param {Door[]} exits
   * @param {Door[]} entrances
   */
  search(target, exits, entrances) {
    const { columns, rows, walls } = this;
    const goals = new Map(entrances.map((door) => [this.indexOf(door.outer), door]));
    const estimate = distanceTo(entrances.map(({ outer }) => outer));
    const costs = new Int32Array(walls.length * 4);
    const previous = new Int32Array(walls.length * 4);
    /** @type {number[][]} */
    const queues = [];
    /** @type {(index: number, way: number, cost: number, from: number) => void} */
    const reach = (index, way, cost, from) => {
      const state = index * 4 + way;
      const total = cost + 1 + this.toll(target, index, way % 2);
      if (walls[index] || (costs[state] > 0 && costs[state] <= total)) return;
      costs[state] = total;
      previous[state] = from;
      (queues[total + estimate(index % columns, Math.floor(index / columns))] ??= []).push(state);
    };
    exits.forEach(({ inner, outer, cost }, number) => {
      if (outer[1] >= 0) reach(this.indexOf(outer), heading(inner, outer), cost, -1 - number);
    });

    let best = { cost: Infinity, state: 0, door: entrances[0] };
    for (let level = 0; level < Math.min(queues.length, best.cost); level += 1) {
      for (const state of queues[level] ?? []) {
        const index = state >> 2;
        const way = state & 3;
        /** @param {number} next */
        const turning = (next) =>
          next === way ? 0 : BEND_COST + this.toll(target, index, next % 2);
        const door = goals.get(index);
        if (door && heading(door.inner, door.outer) !== way) {
          const cost = costs[state] + door.cost + turning(heading(door.outer, door.inner));
          if (cost < best.cost) best = { cost, state, door };
        }
        for (const next of [way, (way + 1) % 4, (way + 3) % 4]) {
          const column = (index % columns) + HEADINGS[next][0];
          const row = Math.floor(index / columns) + HEADINGS[next][1];
          if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
          reach(row * columns + column, next, costs[state] + turning(next), state);
        }
      }
    }
    if (best.cost === Infinity) return undefined;
    const points = [best.door.inner];
    let { state } = best;
    for (; state >= 0; state = previous[state]) points.push(this.pointAt(state >> 2));
    return [...points, exits[-1 - state].inner].reverse();
  }
}

/**
 * The fewest moves from a column and row to the rectangle around some points.
 * @param {Point[]} points
 * @returns {(column: number, row: number) => number}
 */
function distanceTo(points) {
  const columns = points.map(([x]) => x / GRID);
  const rows = points.map(([, y]) => y / GRID);
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  const [top, bottom] = [Math.min(...rows), Math.max(...rows)];
  return (column, row) =>
    Math.max(left - column, column - right, 0) + Math.max(top - row, row - bottom, 0);
}
