// Makes a layout's arrows. Those to the next pair, to an element and to a parent are straight or
// nearly so. Each of the others is the cheapest path on a grid, where a box is a wall, a bend
// costs a little and a crossing costs much. Arrows with one target may join.
/* global GRID, ROW, pointerX, Maze, door, exitsOf, doorsOf, doorsOfFrame */
/* exported makeArrows */

/**
 * @typedef {[number, number]} Point
 * @typedef {{x: number, y: number, width: number, height: number}} Rectangle
 */

/**
 * @typedef {object} Arrow
 * @property {"pointer" | "shared" | "parent" | "environment"} kind
 * @property {number} target The number of the object that it leads to.
 * @property {Point[]} points
 * @property {boolean} lit
 * @property {number} [shade] Arrows to different shared objects are told apart by colour.
 */

/** @typedef {{arrow: Arrow, exits: Door[], entrances: Door[]}} Errand */

const SHADES = 3;
const FEW_ERRANDS = 7;
/** With more long arrows than this, a procedure far from its frame has only its tag. */
const MOST_ERRANDS = 20;

/**
 * Most steps move nothing, so the latest routes are kept under all that they depended on.
 * @type {Map<string, {paths: Point[][], hasCrossing: boolean}>}
 */
const knownRoutes = new Map();

/**
 * `mayUntangle` says that arrows cross, but are few enough to be worth another try.
 * @param {Layout} layout
 * @param {boolean} longestFirst
 */
function makeArrows(layout, longestFirst) {
  const { straight, errands } = planArrows(layout);
  if (longestFirst) errands.reverse();
  const { left, right, height } = layout;
  const walls = [
    { x: 0, y: 0, width: right - 2 * GRID, height },
    ...layout.panels.map(({ y, height }) => ({ x: left, y, width: right - left, height })),
    ...[...layout.boxes.all.values()].map(({ x, y, width, height }) => ({ x, y, width, height })),
  ];
  const fixed = straight.map(({ target, points }) => ({ target, points }));
  const ends = errands.map(({ arrow, exits, entrances }) => [arrow.target, exits, entrances]);
  const question = JSON.stringify([walls, fixed, ends]);
  const routes = knownRoutes.get(question) ?? findRoutes(layout, walls, straight, errands);
  if (knownRoutes.size > 40) knownRoutes.clear();
  knownRoutes.set(question, routes);
  const routed = errands.map(({ arrow }, index) => ({ ...arrow, points: routes.paths[index] }));
  const { hasCrossing } = routes;
  const arrows = [...parentArrows(layout), ...straight, ...routed];
  return { arrows, hasCrossing, mayUntangle: hasCrossing && errands.length <= FEW_ERRANDS };
}

/**
 * @param {Layout} layout
 * @param {Rectangle[]} walls
 * @param {Arrow[]} straight
 * @param {Errand[]} errands
 */
function findRoutes({ width, height }, walls, straight, errands) {
  const margin = GRID * (2 + Math.min(errands.length, 12));
  // Among many arrows, long detours confuse more than the crossings that they save.
  const crossingCost = errands.length <= FEW_ERRANDS ? 110 : 24;
  const maze = new Maze(width + margin, height + 4 * GRID, walls, crossingCost);
  for (const { target, points } of straight) maze.occupy(target, points);
  const paths = errands.map((it) => maze.route(it.arrow.target, it.exits, it.entrances));
  return { paths, hasCrossing: maze.hasCrossing };
}

/**
 * A lookup lights the arrows that it follows, and no more.
 * @param {Layout} layout
 * @returns {Arrow[]}
 */
function parentArrows(layout) {
  return layout.panels.flatMap(({ frame, y }) => {
    const parent = layout.panelOf(frame?.object.link);
    if (!frame || !parent?.frame) return [];
    const lane = layout.left - GRID * layout.generations(parent) - 6;
    const from = y + 7;
    const to = parent.y + ROW - 7;
    return {
      kind: "parent",
      target: parent.frame.object.number,
      points: [
        [layout.left, from],
        [lane, from],
        [lane, to],
        [layout.left, to],
      ],
      lit: layout.scene.lookup?.passed.includes(frame.object.number) ?? false,
    };
  });
}

/** @param {Layout} layout */
function planArrows(layout) {
  const { boxes, right } = layout;
  /** @type {Arrow[]} */
  const straight = [];
  /** @type {Errand[]} */
  const errands = [];
  /** @type {Set<Box>} */
  const atHome = new Set();
  /** @type {(part: Part, target: Box, points: Point[]) => Arrow} */
  const pointer = (part, target, points) => {
    const kind = boxes.ownedBy(part) ? "pointer" : "shared";
    const shade = kind === "shared" ? [...layout.shared].indexOf(target) % SHADES : undefined;
    return { kind, target: target.object.number, points, lit: part.changed, shade };
  };

  for (const { frame, variables } of layout.panels) {
    for (const { part, y } of variables) {
      const target = boxes.targetOf(part);
      if (!target) continue;
      const dot = right - GRID;
      if (!boxes.ownedBy(part)) {
        const exits = [door([dot, y + GRID], [right + GRID, y + GRID])];
        errands.push({ arrow: pointer(part, target, []), exits, entrances: doorsOf(target) });
      } else if (frame && target.object.link === frame.object.number) {
        // A procedure beside its own frame points straight back to it.
        atHome.add(target);
        straight.push(
          pointer(part, target, [
            [dot, y + 7],
            [target.x + 1, y + 7],
          ]),
        );
        straight.push(
          environmentArrow(target, [
            [target.x + 1, y + 17],
            [right, y + 17],
          ]),
        );
      } else {
        straight.push(
          pointer(part, target, [
            [dot, y + GRID],
            [target.x, y + GRID],
          ]),
        );
      }
    }
  }

  for (const box of boxes.all.values()) {
    for (const cell of box.cells) {
      const target = boxes.targetOf(cell.part);
      if (!target || !cell.part) continue;
      /** @type {Point} */
      const dot = [box.x + pointerX(cell), box.y + GRID];
      const isOwn = boxes.ownedBy(cell.part) !== undefined;
      if (isOwn && target.y === box.y) {
        straight.push(pointer(cell.part, target, [dot, [target.x, dot[1]]]));
      } else if (isOwn && target.x === dot[0] - GRID) {
        straight.push(pointer(cell.part, target, [dot, [dot[0], target.y]]));
      } else {
        const arrow = pointer(cell.part, target, []);
        errands.push({ arrow, exits: exitsOf(box, dot), entrances: doorsOf(target) });
      }
    }
    const home = layout.panelOf(box.object.link);
    if (home && !atHome.has(box)) {
      const arrow = environmentArrow(box, []);
      errands.push({ arrow, exits: doorsOf(box), entrances: doorsOfFrame(home, right) });
    }
  }
  // Short arrows go first, so that long ones go round them. A frame has several ways in, so the
  // arrows to frames can wait.
  /** @param {Errand} errand */
  const turn = (errand) => reach(errand) + (errand.arrow.kind === "environment" ? 1e6 : 0);
  errands.sort((one, other) => turn(one) - turn(other));
  if (errands.length <= MOST_ERRANDS) return { straight, errands };
  return { straight, errands: errands.filter(({ arrow }) => arrow.kind !== "environment") };
}

/**
 * @param {Box} box
 * @param {Point[]} points
 * @returns {Arrow}
 */
function environmentArrow(box, points) {
  return { kind: "environment", target: box.object.link ?? -1, points, lit: false };
}

/** @param {Errand} errand */
function reach({ exits: [{ outer: from }], entrances: [{ outer: to }] }) {
  return Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]);
}
