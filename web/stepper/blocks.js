// Arranges data as SICP's figures do: a list runs to the right, and its elements hang below.
//
// An element's block starts under its cell and reaches only rightward and down. So if it is put
// below all the later ones that it would meet, no arrow down from the list can cross anything.
/* global GRID, ROW */
/* exported arrangeBlock, pointerX, GAP */

/** Between boxes there is room for an arrowhead, and for one lane of the grid. */
const GAP = 2 * GRID;
/** A longer list goes on in another row. */
const LONGEST_ROW = 16;

/**
 * @typedef {object} Block
 * @property {{box: Box, x: number, y: number}[]} members
 * @property {number} width
 * @property {number} height
 */

/**
 * Where a cell's pointer starts, from the left edge of its box.
 * @param {Cell} cell
 */
function pointerX(cell) {
  return cell.x + cell.width - GRID;
}

/**
 * @param {Boxes} boxes
 * @param {Box} first
 * @param {number} spread A list stretches so that an element this wide can be beside the next.
 * @returns {Block}
 */
function arrangeBlock(boxes, first, spread) {
  const row = [first];
  let rest = nextInRow(boxes, first);
  for (; rest && row.length < LONGEST_ROW; rest = nextInRow(boxes, rest)) row.push(rest);

  /** @type {Block} */
  const block = { members: [], width: 0, height: 0 };
  /** @type {{inner: Block, x: number, y: number}[]} */
  const hanging = [];
  let x = 0;
  for (const box of row) {
    const next = nextInRow(boxes, box);
    const elements = box.cells.flatMap((cell) => {
      const element = boxes.ownedBy(cell.part);
      return element && element !== next ? [{ element, left: pointerX(cell) - GRID }] : [];
    });
    const previous = hanging.at(-1);
    if (elements.length > 0 && previous && previous.inner.width <= spread) {
      x = Math.max(x, previous.x + previous.inner.width + GRID - elements[0].left);
    }
    addBlock(block, { members: [{ box, x: 0, y: 0 }], width: box.width, height: box.height }, x, 0);
    for (const { element, left } of elements) {
      hanging.push({ inner: arrangeBlock(boxes, element, spread), x: x + left, y: 0 });
    }
    x += box.width + GAP;
  }

  const top = Math.max(ROW, block.height) + GAP;
  for (let index = hanging.length - 1; index >= 0; index -= 1) {
    const one = hanging[index];
    const inTheWay = hanging.slice(index + 1).filter(({ x }) => x < one.x + one.inner.width + GRID);
    one.y = Math.max(top, ...inTheWay.map(({ y, inner }) => y + inner.height + GAP));
    addBlock(block, one.inner, one.x, one.y);
  }
  if (rest) addBlock(block, arrangeBlock(boxes, rest, spread), 0, block.height + GAP);
  return block;
}

/**
 * The rest of a list or of a stream.
 * @param {Boxes} boxes
 * @param {Box} box
 */
function nextInRow(boxes, { object, cells }) {
  const isLink = object.kind === "pair" || object.kind === "promise";
  return isLink ? boxes.ownedBy(cells.at(-1)?.part) : undefined;
}

/**
 * @param {Block} block
 * @param {Block} inner
 * @param {number} left
 * @param {number} top
 */
function addBlock(block, inner, left, top) {
  block.members.push(...inner.members.map(({ box, x, y }) => ({ box, x: left + x, y: top + y })));
  block.width = Math.max(block.width, left + inner.width);
  block.height = Math.max(block.height, top + inner.height);
}
