// Making elements. Text from a program only ever goes into text nodes, so it stays text.
/* exported byId, input, html, svg, svgText, classes, shorten, textWidth, reveal */

/** @typedef {Node | string | false | undefined} Child */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function input(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {(string | false | undefined)[]} names */
function classes(...names) {
  return names.filter(Boolean).join(" ");
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {Child[]} children
 */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter(isPresent));
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children.filter(isPresent));
  return element;
}

/**
 * Text whose middle is at `y`. Not every viewer of a saved picture knows `dominant-baseline`.
 * @param {string} className
 * @param {number} x
 * @param {number} y
 * @param {Child[]} words
 */
function svgText(className, x, y, ...words) {
  return svg("text", { class: className, x, y: y + 5 }, ...words);
}

const measurer = document.createElement("canvas").getContext("2d");

/**
 * In a picture's own units, where the font's size is 15.
 * @param {string} text
 */
function textWidth(text) {
  if (!measurer) return text.length * 9;
  if (!measurer.font.includes("mono")) {
    const family = getComputedStyle(document.documentElement).getPropertyValue("--mono");
    measurer.font = `15px ${family}`;
  }
  return measurer.measureText(text).width;
}

/**
 * @param {Child} child
 * @returns {child is Node | string}
 */
function isPresent(child) {
  return child !== false && child !== undefined;
}

/**
 * @param {string} text
 * @param {number} most
 */
function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/**
 * Scrolls `pane` as little as will show from `first` to `last`, or else `first`.
 * @param {HTMLElement} pane
 * @param {Element} first
 * @param {Element} [last]
 */
function reveal(pane, first, last = first) {
  const view = pane.getBoundingClientRect();
  const [start, end] = [first.getBoundingClientRect(), last.getBoundingClientRect()];
  const margin = Math.min(64, Math.max(2, (pane.clientHeight - (end.bottom - start.top)) / 2));
  /** @type {(before: number, after: number) => number} */
  const distance = (before, after) => Math.min(before, Math.max(after, 0));
  pane.scrollTop += distance(
    start.top - margin - view.top,
    end.bottom + margin - view.top - pane.clientHeight,
  );
  pane.scrollLeft = 0;
  const moved = first.getBoundingClientRect();
  pane.scrollLeft = distance(
    moved.left - 40 - view.left,
    moved.right + 8 - view.left - pane.clientWidth,
  );
}
