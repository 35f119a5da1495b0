// Draws the environment diagram as SVG, from the places that layout.js and routing.js chose.
/* global svg, reveal, Layout, Routing, ROW_HEIGHT, textWidth */
/* exported drawDiagram */

/** The diagram shrinks to fit its pane, but to no less than this; then it scrolls. */
const LEAST_SCALE = 0.72;

/**
 * @param {HTMLElement} pane
 * @param {Heap} heap
 * @param {Scene} scene
 */
function drawDiagram(pane, heap, scene) {
  const layout = new Layout(heap, scene);
  const routing = new Routing(layout);
  const { width, height } = routing;
  const arrows = routing.arrows.toSorted((one, other) => Number(one.lit) - Number(other.lit));
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Environment diagram" },
    ...layout.panels.map((panel) => drawPanel(panel, routing)),
    ...Array.from(layout.boxes.values(), (box) => drawBox(box, routing)),
    ...arrows.map(drawArrow),
  );
  const usual = parseFloat(getComputedStyle(pane).fontSize) / 14;
  const fit = Math.min((pane.offsetWidth - 30) / width, (pane.offsetHeight - 20) / height) / usual;
  picture.setAttribute("width", `${width * usual * Math.max(LEAST_SCALE, Math.min(fit, 1.1))}`);
  pane.replaceChildren(picture);
  for (const focus of [".frame.current", ".changed"]) {
    const found = pane.querySelector(focus);
    if (found) reveal(pane, found);
  }
}

/**
 * @param {string} className
 * @param {number} x
 * @param {number} y
 * @param {Child[]} words
 */
function drawText(className, x, y, ...words) {
  return svg("text", { class: className, x, y }, ...words);
}

/**
 * @param {Panel} panel
 * @param {Routing} routing
 */
function drawPanel({ frame, name, title, row, variables }, routing) {
  const [x, y, width] = [routing.left, routing.tops[row], routing.right - routing.left];
  const last = variables.at(-1);
  const height = ROW_HEIGHT + (last ? routing.tops[last.row] + 3 - y : 0);
  const isCurrent = frame && frame.object.number === routing.layout.scene.current;
  const states = [frame ? "frame" : "hand", isCurrent && "current", frame?.dead && "dead"];
  const link = frame?.object.link;
  const lostParent = link !== undefined && !routing.panelOf.has(link);
  return svg(
    "g",
    { class: states.filter(Boolean).join(" "), "data-name": name },
    lostParent && svg("title", {}, `Its parent, ${routing.layout.heap.nameOf(link)}, is not drawn`),
    svg("rect", { class: "body", x, y, width, height, rx: 5 }),
    svg("rect", { class: "band", x, y, width, height: ROW_HEIGHT, rx: 5 }),
    drawText("name", x + 8, routing.middle(row), name),
    drawText("caption", x + 8 + (name ? textWidth(`${name} `) : 0), routing.middle(row), title),
    lostParent && drawText("caption end", x - 2, routing.middle(row), "⋮"),
    ...variables.map((variable) => drawVariable(variable, routing)),
    svg("rect", { class: "outline", x, y, width, height, rx: 5 }),
  );
}

/**
 * @param {Variable} variable
 * @param {Routing} routing
 */
function drawVariable({ part, row, label, text, before }, routing) {
  const { left, right, tops } = routing;
  const [width, y] = [right - left - 6, routing.middle(row)];
  const states = ["variable", part.changed && "changed", part.builtIn && "built-in"];
  const oldEnd = right - 9 - textWidth(` ${text ?? "•"}`);
  return svg(
    "g",
    { class: states.filter(Boolean).join(" "), "data-name": part.label },
    svg("title", {}, text === undefined ? part.label : `${part.label}: ${part.value}`),
    svg("rect", { x: left + 3, y: tops[row], width, height: ROW_HEIGHT, rx: 3 }),
    label !== "" && drawText("label", left + 8, y, `${label}:`),
    before !== undefined && drawText("before end", oldEnd, y, before),
    text !== undefined && drawText("value end", right - 9, y, text),
  );
}

/**
 * @param {Box} box
 * @param {Routing} routing
 */
function drawBox({ object, row, x, width, cells }, routing) {
  const isProcedure = object.kind === "procedure";
  const code = `(lambda ${object.title} ${object.code?.slice(1)}`;
  const transform = `translate(${routing.objectsLeft + x} ${routing.tops[row]})`;
  return svg(
    "g",
    { class: `box ${object.kind}`, transform },
    isProcedure && svg("title", {}, object.name ? `${object.name}: ${code}` : code),
    svg("rect", { class: "body", width, height: ROW_HEIGHT, rx: isProcedure ? ROW_HEIGHT / 2 : 0 }),
    ...cells.map((cell) => drawCell(cell, isProcedure)),
  );
}

/**
 * @param {Cell} cell
 * @param {boolean} isRound
 */
function drawCell({ x, width, text, label, role, part }, isRound) {
  const [y, height] = [ROW_HEIGHT / 2, ROW_HEIGHT];
  const words = [label && svg("tspan", { class: "label" }, `${label} `), text];
  return svg(
    "g",
    { class: `cell ${role}${part?.changed ? " changed" : ""}` },
    typeof part?.value === "string" && svg("title", {}, part.value),
    isRound ? x > 0 && svg("path", { d: `M${x} 0v${height}` }) : svg("rect", { x, width, height }),
    role === "empty"
      ? svg("path", { d: `M${x} ${height}l${width} ${-height}` })
      : label
        ? drawText("", x + 8, y, ...words)
        : text !== undefined && drawText("middle", x + width / 2, y, text),
  );
}

/** @param {Arrow} arrow */
function drawArrow({ kind, points, lit, shade }) {
  const [[startX, startY], [fromX, fromY], [x, y]] = [points[0], ...points.slice(-2)];
  const [across, down] = [Math.sign(x - fromX), Math.sign(y - fromY)];
  const [baseX, baseY] = [x - 9 * across, y - 9 * down];
  const wings = [-4.5, 4.5].map((side) => `${baseX + side * down},${baseY + side * across}`);
  const line = [...points.slice(0, -1), [baseX, baseY]];
  return svg(
    "g",
    { class: `arrow ${kind}${lit ? " lit" : ""}${shade === undefined ? "" : ` shade-${shade}`}` },
    svg("polyline", { points: line.join(" ") }),
    svg("polygon", { points: `${x},${y} ${wings.join(" ")}` }),
    svg("circle", { cx: startX, cy: startY, r: kind === "pointer" ? 3.5 : 2.5 }),
  );
}
