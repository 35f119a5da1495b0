// The ways to move: buttons, keys, the slider and the page's address.
/* global byId, input, STOPS, isAtBreakpoint, headingText */
/* exported Controls */

/** @type {Record<string, string>} The button for each key. A presenter's remote sends pages. */
const KEYS = {
  home: "first",
  arrowleft: "back",
  pageup: "back",
  arrowright: "forward",
  pagedown: "forward",
  arrowdown: "over",
  arrowup: "out",
  end: "last",
  c: "next-call",
  d: "next-change",
  b: "next-breakpoint",
  1: "diagram-tab",
  2: "process-tab",
  3: "tree-tab",
  "-": "smaller",
  "+": "larger",
  "=": "larger",
  t: "theme",
};

class Controls {
  /**
   * @param {Timeline} timeline
   * @param {SourceText[]} sources
   * @param {() => void} redraw
   */
  constructor(timeline, sources, redraw) {
    this.timeline = timeline;
    this.sources = sources;
    this.redraw = redraw;
    this.position = 0;
    /** @type {(direction: 1 | -1, isStop: (step: Step) => boolean) => number} */
    const seek = (direction, isStop) => timeline.next(this.position, direction, isStop);
    /** @type {Record<string, (direction: 1 | -1) => number>} With Shift, the last three go back. */
    this.moves = {
      first: () => 0,
      back: () => seek(-1, STOPS[input("stops").value]),
      forward: () => seek(1, STOPS[input("stops").value]),
      over: () => timeline.over(this.position),
      out: () => timeline.out(this.position),
      last: () => timeline.last,
      "next-call": (direction) => seek(direction, (step) => step.call !== undefined),
      "next-change": (direction) => seek(direction, (step) => timeline.changes.has(step.index)),
      "next-breakpoint": (direction) => seek(direction, (step) => isAtBreakpoint(step, sources)),
    };
    for (const [id, move] of Object.entries(this.moves)) {
      byId(id).onclick = (event) => {
        if (id === "next-breakpoint" && !this.hasBreakpoints()) return;
        this.goTo(move(event.shiftKey ? -1 : 1));
      };
    }
    input("slider").max = `${timeline.last}`;
    input("slider").oninput = () => this.goTo(Number(input("slider").value));
    addEventListener("keydown", pressKey);
  }

  hasBreakpoints() {
    return this.sources.some(({ breakpoints }) => breakpoints.size > 0);
  }

  /** @param {number} index */
  goTo(index) {
    this.position = Math.max(0, Math.min(this.timeline.last, index));
    this.show();
    this.redraw();
  }

  show() {
    const { position, timeline } = this;
    input("slider").value = `${position}`;
    byId("counter").textContent =
      position === timeline.last ? "the end" : `step ${position + 1} of ${timeline.last}`;
    for (const id of Object.keys(this.moves)) {
      const isAtEdge = position === (["first", "back"].includes(id) ? 0 : timeline.last);
      const isIdle = id === "next-breakpoint" && !this.hasBreakpoints();
      byId(id).setAttribute("aria-disabled", `${isAtEdge || isIdle}`);
    }
  }

  /**
   * The step that an address names: by its number, or by how its heading starts.
   * @param {URLSearchParams} address
   */
  stepAt(address) {
    const start = address.get("at");
    if (start) return this.timeline.steps.findIndex((step) => headingText(step).startsWith(start));
    const number = address.get("step") ?? [...address.keys()][0];
    return (parseInt(number, 10) || 1) - 1;
  }
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const key = event.key.toLowerCase();
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  const isChoosing = event.target === byId("stops") && ["arrowup", "arrowdown"].includes(key);
  if (isShortcut || isChoosing || !Object.hasOwn(KEYS, key)) return;
  event.preventDefault();
  byId(KEYS[key]).dispatchEvent(new MouseEvent("click", { shiftKey: event.shiftKey }));
}
