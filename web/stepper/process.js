// The process: a line for each call and return so far, with all that was pending at the time.
/* global html, classes, reveal */
/* exported Process */

const MOST_LINES = 150;
const MOST_CONTEXTS = 200;

class Process {
  /** @param {Recording} recording */
  constructor({ lines, contexts }) {
    this.lines = lines;
    this.contexts = contexts;
    /** @type {number[]} How many contexts each one is, with those around it. */
    this.depths = [];
    for (const { outer } of contexts) this.depths.push(this.depthOf(outer) + 1);
  }

  /** @param {number | undefined} context */
  depthOf(context) {
    return context === undefined ? 0 : this.depths[context];
  }

  /**
   * The text on each side of a value that `context` waits for, but none of that of `outside`.
   * @param {number | undefined} context
   * @param {number} [outside]
   */
  around(context, outside) {
    let before = "";
    let after = "";
    const depth = this.depthOf(context) - this.depthOf(outside);
    for (let count = 0; context !== undefined && count < depth; count += 1) {
      if (count === MOST_CONTEXTS) return { before: `… ${before}`, after: `${after} …` };
      before = this.contexts[context].before + before;
      after += this.contexts[context].after;
      context = this.contexts[context].outer;
    }
    return { before, after };
  }

  /**
   * @param {HTMLElement} pane
   * @param {number} position
   */
  draw(pane, position) {
    const end = this.lines.findLastIndex((line) => line.step <= position) + 1;
    const start = Math.max(0, end - MOST_LINES);
    const drawn = this.lines.slice(start, end).map((line) => this.drawLine(line));
    if (start > 0) drawn.unshift(html("div", "remark", `; ${start} earlier lines`));
    if (end === 0) drawn.push(html("div", "remark", "; a line is added at each call and return"));
    pane.replaceChildren(html("div", "lines", ...drawn));
    const latest = drawn.at(-1);
    latest?.classList.add("latest");
    if (latest) reveal(pane, latest.querySelector(".focus") ?? latest);
  }

  /** @param {Line} line */
  drawLine({ kind, step, text, context }) {
    if (kind === "remark") return html("div", "remark", `; ${text}`);
    const { before, after } = this.around(context);
    const line = html("div", classes("stage", kind), before, html("span", "focus", text), after);
    line.dataset.step = `${step}`;
    return line;
  }
}
