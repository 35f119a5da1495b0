// A pane that shows a picture. It fits the picture and follows its focus, until the reader drags
// or zooms it; and it saves the picture as a file.
/* global svg */
/* exported PicturePane */

/** Left to itself, a picture shrinks to no less than this, so that it can still be read. */
const LEAST_SCALE = 0.66;
const GREATEST_SCALE = 1.1;
const MARGIN = 8;
/** A press that moves further than this is a drag, and not a click. */
const DRAG_DISTANCE = 4;

/** What a saved picture needs of the page's style. */
const SAVED_STYLES = `fill stroke stroke-width stroke-dasharray stroke-linejoin opacity font-family
  font-size font-weight font-style text-anchor text-decoration-line`.split(/\s+/);

class PicturePane {
  /** @param {HTMLElement} pane */
  constructor(pane) {
    this.pane = pane;
    this.picture = svg("svg", {});
    this.size = { width: 1, height: 1 };
    this.x = MARGIN;
    this.y = MARGIN;
    this.scale = 1;
    this.isAutomatic = true;
    pane.addEventListener("pointerdown", (event) => this.drag(event));
    pane.addEventListener("wheel", (event) => this.turnWheel(event), { passive: false });
  }

  /**
   * The scale at which a picture of this size just fits, where 1 matches the page's text.
   * @param {{width: number, height: number}} size
   */
  fitFor({ width, height }) {
    const across = (this.pane.clientWidth - 2 * MARGIN) / width;
    const down = (this.pane.clientHeight - 2 * MARGIN) / height;
    return Math.max(0.01, Math.min(across, down) / this.usualScale());
  }

  usualScale() {
    return parseFloat(getComputedStyle(this.pane).fontSize) / 15;
  }

  /**
   * @param {string} label
   * @param {{width: number, height: number}} size
   * @param {Child[]} parts
   * @param {string[]} focus Selectors of what should be in sight, the most important last.
   */
  show(label, { width, height }, parts, focus) {
    const viewBox = `0 0 ${width} ${height}`;
    this.size = { width, height };
    this.picture = svg(
      "svg",
      { viewBox, width, height, role: "img", "aria-label": label },
      ...parts,
    );
    this.pane.replaceChildren(this.picture);
    if (this.isAutomatic) {
      const fit = Math.max(LEAST_SCALE, Math.min(this.fitFor(this.size), GREATEST_SCALE));
      this.scale = fit * this.usualScale();
      this.x = MARGIN;
      this.y = MARGIN;
    }
    this.place();
    for (const selector of focus) this.reveal(this.picture.querySelector(selector));
  }

  /** @param {Element | null} part */
  reveal(part) {
    if (!part) return;
    const view = this.pane.getBoundingClientRect();
    const { left, right, top, bottom } = part.getBoundingClientRect();
    /** @type {(before: number, after: number, room: number) => number} */
    const shift = (before, after, room) =>
      before < 0 ? room - before : after > 0 ? -Math.min(before, after + room) : 0;
    this.x += shift(left - view.left, right - view.right, view.width / 2.5);
    this.y += shift(top - view.top, bottom - view.bottom, 3 * MARGIN);
    this.place();
  }

  place() {
    this.picture.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
    const right = this.x + this.size.width * this.scale - this.pane.clientWidth;
    const bottom = this.y + this.size.height * this.scale - this.pane.clientHeight;
    this.pane.classList.toggle("clipped", Math.max(-this.x, -this.y, right, bottom) > 2 * MARGIN);
  }

  /**
   * Zooms about a point of the pane, or else its middle.
   * @param {number} factor
   */
  zoom(factor, x = this.pane.clientWidth / 2, y = this.pane.clientHeight / 2) {
    const scale = Math.max(0.03, Math.min(this.scale * factor, 5));
    this.x = x - ((x - this.x) * scale) / this.scale;
    this.y = y - ((y - this.y) * scale) / this.scale;
    this.scale = scale;
    this.isAutomatic = false;
    this.place();
  }

  /** Shows all of the picture, however small that is. The next step fits it as usual. */
  fit() {
    this.scale = Math.min(this.fitFor(this.size), GREATEST_SCALE) * this.usualScale();
    this.x = MARGIN;
    this.y = MARGIN;
    this.isAutomatic = true;
    this.place();
  }

  /**
   * Within another page the wheel scrolls that page, unless Ctrl is held.
   * @param {WheelEvent} event
   */
  turnWheel(event) {
    if (window.parent !== window && !event.ctrlKey) return;
    event.preventDefault();
    const view = this.pane.getBoundingClientRect();
    const factor = Math.exp(-Math.max(-25, Math.min(event.deltaY, 25)) / 150);
    this.zoom(factor, event.clientX - view.left, event.clientY - view.top);
  }

  /** @param {PointerEvent} press */
  drag(press) {
    if (press.button !== 0) return;
    const start = { x: this.x, y: this.y };
    this.pane.onpointermove = (event) => {
      const across = event.clientX - press.clientX;
      const down = event.clientY - press.clientY;
      const isDragging = this.pane.hasPointerCapture(event.pointerId);
      if (event.buttons === 0 || (!isDragging && Math.hypot(across, down) < DRAG_DISTANCE)) return;
      this.pane.setPointerCapture(event.pointerId);
      Object.assign(this, { x: start.x + across, y: start.y + down, isAutomatic: false });
      this.place();
    };
    this.pane.onpointerup = () => (this.pane.onpointermove = null);
  }

  /** @param {string} name */
  save(name) {
    const copy = /** @type {SVGElement} */ (this.picture.cloneNode(true));
    copy.removeAttribute("style");
    copyStyles(this.picture, copy, undefined);
    const fill = getComputedStyle(this.pane).backgroundColor;
    copy.prepend(svg("rect", { ...this.size, fill }));
    copy.setAttribute("xml:space", "preserve");
    const text = `${new XMLSerializer().serializeToString(copy)}\n`;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    link.download = name;
    link.click();
  }
}

/**
 * Writes on `copy` each style in which `original` differs from its parent.
 * @param {Element} original
 * @param {Element} copy
 * @param {CSSStyleDeclaration | undefined} outer
 */
function copyStyles(original, copy, outer) {
  const style = getComputedStyle(original);
  for (const name of SAVED_STYLES) {
    const value = style.getPropertyValue(name);
    const isUsual = name === "opacity" ? value === "1" : value === outer?.getPropertyValue(name);
    if (!isUsual) {
      copy.setAttribute(name.replace(/-line$/, ""), value === "rgba(0, 0, 0, 0)" ? "none" : value);
    }
  }
  [...original.children].forEach((child, index) => copyStyles(child, copy.children[index], style));
}
