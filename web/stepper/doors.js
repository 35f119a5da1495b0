// Where an arrow may leave a cell, and where it may meet a box or a frame.
/* global GRID */
/* exported door, exitsOf, doorsOf, doorsOfFrame */

/**
 * @typedef {object} Door A way from inside or on a box to the grid point just outside it.
 * @property {Point} inner
 * @property {Point} outer
 * @property {number} cost
 */

/**
 * @param {Point} inner
 * @param {Point} outer
 * @returns {Door}
 */
function door(inner, outer, cost = 0) {
  return { inner, outer, cost };
}

/**
 * @param {Box} box
 * @param {Point} dot
 */
function exitsOf({ x, y, width, height }, dot) {
  const exits = [door(dot, [dot[0], y + height + GRID]), door(dot, [dot[0], y - GRID], 1)];
  if (dot[0] + GRID === x + width) exits.push(door(dot, [x + width + GRID, dot[1]], 1));
  if (dot[0] - GRID === x) exits.push(door(dot, [x - GRID, dot[1]], 1));
  return exits;
}

/**
 * An arrow leads to a whole pair, but it reads best at the car's end.
 * @param {Box} box
 */
function doorsOf({ x, y, width, height, object }) {
  const farCost = object.kind === "pair" ? 8 : 0;
  const doors = [
    door([x, y + GRID], [x - GRID, y + GRID]),
    door([x + width, y + GRID], [x + width + GRID, y + GRID], 2 * farCost),
  ];
  for (const [middle, cost] of [
    [x + GRID, 0],
    [x + width - GRID, farCost],
  ]) {
    doors.push(door([middle, y], [middle, y - GRID], cost));
    doors.push(door([middle, y + height], [middle, y + height + GRID], cost));
  }
  return doors;
}

/**
 * Only the title and the corners, since an arrow beside a variable would seem to lead to that.
 * @param {Panel} panel
 * @param {number} right
 */
function doorsOfFrame({ y, height }, right) {
  return [
    door([right, y + GRID], [right + GRID, y + GRID]),
    door([right - GRID, y], [right - GRID, y - GRID], 6),
    door([right, y + height], [right + GRID, y + height], 10),
    door([right - GRID, y + height], [right - GRID, y + height + GRID], 6),
  ];
}
