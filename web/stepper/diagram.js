// Draws the environment diagram as SVG, from the places that layout.js and routing.js chose.
/* global svg, svgText, classes, textWidth, Boxes, Layout, makeArrows, GRID, ROW, CODE_LINE */
/* exported drawDiagram */

/**
 * @param {PicturePane} pane
 * @param {Heap} heap
 * @param {Scene} scene
 */
function drawDiagram(pane, heap, scene) {
  const { layout, arrows } = arrange(pane, heap, scene);
  arrows.sort((one, other) => Number(one.lit) - Number(other.lit));
  const points = arrows.flatMap((arrow) => arrow.points);
  const width = Math.max(layout.width, ...points.map(([x]) => x + 4));
  const height = Math.max(layout.height, ...points.map(([, y]) => y + 4));
  const parts = [
    ...layout.panels.map((panel) => drawPanel(panel, layout)),
    ...Array.from(layout.boxes.all.values(), drawBox),
    ...arrows.map(drawArrow),
  ];
  const focus = [".frame.current", ".changed", ".found:not(.built-in, .folded-name)"];
  pane.show("Environment diagram", { width, height }, parts, focus);
}

/**
 * The plainest arrangement, unless its arrows cross and those of another do not.
 * @param {PicturePane} pane
 * @param {Heap} heap
 * @param {Scene} scene
 */
function arrange(pane, heap, scene) {
  /**
   * @param {boolean} nests
   * @param {boolean} longestFirst
   */
  const attempt = (nests, longestFirst) => {
    const layout = new Layout(new Boxes(heap, scene), (size) => pane.fitFor(size), nests);
    return { layout, ...makeArrows(layout, longestFirst) };
  };
  const plain = attempt(false, false);
  if (!plain.mayUntangle) return plain;
  for (const [nests, longestFirst] of [
    [false, true],
    [true, false],
    [true, true],
  ]) {
    const other = attempt(nests, longestFirst);
    if (!other.hasCrossing) return other;
  }
  return plain;
}

/**
 * @param {Panel} panel
 * @param {Layout} layout
 */
function drawPanel({ frame, name, title, y, height, names, variables }, layout) {
  const { left: x, right, scene } = layout;
  const width = right - x;
  const middle = y + GRID;
  const number = frame?.object.number ?? -1;
  const isPassed = scene.lookup?.passed.includes(number);
  const link = frame?.object.link;
  const hasLostParent = link !== undefined && !layout.panelOf(link);
  const className = classes(
    frame ? "frame" : "hand",
    number === scene.current && "current",
    frame?.dead && "dead",
    isPassed && "passed",
  );
  return svg(
    "g",
    { class: className, "data-name": name },
    hasLostParent &&
      svg("title", {}, `Its parent, ${layout.boxes.heap.nameOf(link)}, is not drawn`),
    svg("rect", { class: "body", x, y, width, height, rx: 5 }),
    svg("rect", { class: "band", x, y, width, height: ROW, rx: 5 }),
    svgText("name", x + 8, middle, name),
    svgText("caption", x + 8 + (name ? textWidth(`${name} `) : 0), middle, title),
    isPassed && svgText("miss end", right - 6, middle, "✗"),
    hasLostParent && svgText("caption end", x - 2, middle, "⋮"),
    ...names.map((each) => drawName(each, x, y + ROW)),
    ...variables.map((variable) => drawVariable(variable, layout)),
    svg("rect", { class: "outline", x, y, width, height, rx: 5 }),
  );
}

/**
 * @param {Name} name
 * @param {number} left
 * @param {number} top
 */
function drawName({ text, x, row, part, found }, left, top) {
  const y = top + row * ROW;
  if (!part) return svgText("caption small", left + x, y + GRID, text);
  const className = classes("folded-name", found && "found", part.changed && "changed");
  const width = textWidth(text) * 0.87 + 6;
  return svg(
    "g",
    { class: className, "data-name": part.label, "data-procedure": part.value },
    svg("title", {}, `${part.label}: click to draw it, with its body`),
    svg("rect", { x: left + x - 3, y: y + 2, width, height: ROW - 4, rx: 3 }),
    svgText("small", left + x, y + GRID, text),
  );
}

/**
 * @param {Variable} variable
 * @param {Layout} layout
 */
function drawVariable({ part, y, label, text, before, found }, { left, right }) {
  const states = [part.changed && "changed", part.builtIn && "built-in", found && "found"];
  const hasRoom = textWidth(`${label}: ${text ?? ""}`) < right - left - 14;
  const oldEnd = right - 8 - textWidth(` ${text ?? "•"}`);
  return svg(
    "g",
    { class: classes("variable", ...states), "data-name": part.label },
    typeof part.value === "string" && svg("title", {}, `${part.label}: ${part.value}`),
    svg("rect", { x: left + 3, y: y + 1, width: right - left - 6, height: ROW - 3, rx: 3 }),
    label !== "" && hasRoom && svgText("label", left + 8, y + GRID, `${label}:`),
    before !== undefined && svgText("before end", oldEnd, y + GRID, before),
    text !== undefined && svgText("value end", right - 8, y + GRID, text),
  );
}

/** @param {Box} box */
function drawBox({ object, x, y, width, height, cells, lines }) {
  const isRound = object.kind === "procedure" || object.kind === "continuation";
  const code = `(lambda ${object.title} ${object.code?.join(" ")})`;
  const box = svg(
    "g",
    { class: `box ${object.kind}`, transform: `translate(${x} ${y})` },
    object.kind === "procedure" && svg("title", {}, object.name ? `${object.name}: ${code}` : code),
    object.kind === "continuation" && svg("title", {}, `A continuation: ${object.title}`),
    svg("rect", { class: "body", width, height, rx: isRound ? 8 : 0 }),
    ...cells.map((cell) => drawCell(cell, isRound)),
    lines.length > 0 && svg("path", { class: "rule", d: `M0 ${ROW}h${width}` }),
    ...lines.map((line, index) => svgText("code small", 9, ROW + 11 + index * CODE_LINE, line)),
  );
  if (object.kind === "procedure") box.dataset.procedure = `${object.number}`;
  return box;
}

/**
 * @param {Cell} cell
 * @param {boolean} isRound
 */
function drawCell({ x, width, text, label, role, part }, isRound) {
  const words = [label && svg("tspan", { class: "label" }, `${label} `), text];
  const divider = x > 0 && svg("path", { d: `M${x} 0v${ROW}` });
  return svg(
    "g",
    { class: classes("cell", role, part?.changed && "changed") },
    typeof part?.value === "string" && svg("title", {}, part.value),
    isRound ? divider : svg("rect", { x, width, height: ROW }),
    role === "empty"
      ? svg("path", { d: `M${x} ${ROW}l${width} ${-ROW}` })
      : label
        ? svgText("", x + 6, GRID, ...words)
        : text !== undefined && svgText("middle", x + width / 2, GRID, text),
  );
}

/** @param {Arrow} arrow */
function drawArrow({ kind, target, points, lit, shade }) {
  const [startX, startY] = points[0];
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const across = Math.sign(x - fromX);
  const down = Math.sign(y - fromY);
  const base = [x - 8 * across, y - 8 * down];
  const wings = [-4, 4].map((side) => `${base[0] + side * down},${base[1] + side * across}`);
  const isPointer = kind === "pointer" || kind === "shared";
  return svg(
    "g",
    {
      class: classes("arrow", kind, shade !== undefined && `shade-${shade}`, lit && "lit"),
      "data-target": target,
    },
    svg("polyline", { points: [...points.slice(0, -1), base].join(" ") }),
    svg("polygon", { points: `${x},${y} ${wings.join(" ")}` }),
    svg("circle", { cx: startX, cy: startY, r: isPointer ? 3.5 : 2.5 }),
  );
}
