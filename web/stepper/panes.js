// The panes themselves: folding them, dragging the dividers between them, and the size and theme.
/* global html */
/* exported setUpPanes, toggleFold, resizeText, switchTheme */

const SMALLEST_PANE = 60;
/** @type {Record<string, number>} How far each key moves a divider. */
const NUDGES = { ArrowLeft: -24, ArrowUp: -24, ArrowRight: 24, ArrowDown: 24 };

/** @param {() => void} redraw */
function setUpPanes(redraw) {
  for (const fold of document.querySelectorAll("h2 .fold")) {
    fold.addEventListener("click", () => {
      toggleFold(fold.closest("section"));
      redraw();
    });
  }
  for (const group of document.querySelectorAll("main, .column, .beside")) {
    const [first, second] = /** @type {HTMLElement[]} */ ([...group.children]);
    first.after(makeDivider(first, second, !group.matches(".column"), redraw));
  }
}

/**
 * @param {HTMLElement} first
 * @param {HTMLElement} second
 * @param {boolean} isUpright
 * @param {() => void} redraw
 */
function makeDivider(first, second, isUpright, redraw) {
  const divider = html("div", `divider ${isUpright ? "upright" : "level"}`);
  const ariaOrientation = isUpright ? "vertical" : "horizontal";
  Object.assign(divider, {
    role: "separator",
    tabIndex: 0,
    ariaOrientation,
    title: "Drag to resize",
  });
  /** @param {number} distance */
  const move = (distance) => {
    const [one, other] = [first, second].map((it) =>
      isUpright ? it.offsetWidth : it.offsetHeight,
    );
    const size = Math.max(SMALLEST_PANE, Math.min(one + distance, one + other - SMALLEST_PANE));
    first.style.flexGrow = `${size}`;
    second.style.flexGrow = `${one + other - size}`;
    divider.ariaValueNow = `${Math.round((100 * size) / (one + other))}`;
    redraw();
  };
  divider.onpointerdown = (event) => divider.setPointerCapture(event.pointerId);
  divider.onpointermove = (event) => {
    if (!divider.hasPointerCapture(event.pointerId)) return;
    const { x, y, width, height } = divider.getBoundingClientRect();
    move(isUpright ? event.clientX - x - width / 2 : event.clientY - y - height / 2);
  };
  // A divider that has been dragged must not keep the arrow keys from stepping.
  divider.onpointerup = () => divider.blur();
  divider.onkeydown = (event) => {
    if (!Object.hasOwn(NUDGES, event.key)) return;
    event.stopPropagation();
    event.preventDefault();
    move(NUDGES[event.key]);
  };
  return divider;
}

/**
 * @param {Element | null} section
 * @param {boolean} [isFolded]
 */
function toggleFold(section, isFolded) {
  const folded = section?.classList.toggle("folded", isFolded);
  section?.querySelector(".fold")?.setAttribute("aria-expanded", `${!folded}`);
}

/** @param {number} factor */
function resizeText(factor) {
  const { style } = document.documentElement;
  const zoom = Number(style.getPropertyValue("--zoom") || 1) * factor;
  style.setProperty("--zoom", `${Math.max(0.7, Math.min(2, zoom))}`);
}

function switchTheme() {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
  style.colorScheme = isDark ? "light" : "dark";
}
