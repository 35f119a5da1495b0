// The page itself: shows one step in every pane.
/* global readRecording, byId, input, html, Timeline, Heap, SourceText, Listing, Process, CallTree,
   PicturePane, Controls, drawStack, drawHeading, explain, chooseScene, drawDiagram, setUpPanes,
   toggleFold, resizeText, switchTheme */

const VIEWS = ["diagram", "process", "tree"];
/** With more global procedures than this, they start out folded into a list. */
const FEW_PROCEDURES = 2;

const recording = readRecording();
const timeline = new Timeline(recording);
const heap = new Heap(recording);
const process = new Process(recording);
const callTree = new CallTree(timeline);
const sources = recording.sources.map((source) => new SourceText(source));
const program = sources[recording.program.place[0]];
const programListing = new Listing(byId("program"), byId("program-name"));
const evaluatorListing = new Listing(byId("evaluator"), byId("evaluator-name"));
const pictures = { diagram: new PicturePane(byId("diagram")), tree: new PicturePane(byId("tree")) };
const controls = new Controls(timeline, sources, redraw);
const hasFailed = ["error", "limit"].includes(recording.ending.kind);
/** @type {Set<number>} */
const clickedProcedures = new Set();

function redraw() {
  const { position } = controls;
  const step = timeline.steps[position];
  const pending = timeline.pending(position);
  document.body.dataset.state = stateOf(step);
  byId("now").replaceChildren(...drawHeading(step, heap, recording.ending));
  byId("sentence").textContent = explain(step, timeline.steps[position + 1], heap);
  showProgram(step);
  showEvaluator(step);
  byId("stack").replaceChildren(...drawStack(pending, heap, process));
  showOutput(position);
  const { view } = byId("view-pane").dataset;
  if (view === "process") process.draw(byId("process"), position);
  else if (view === "tree") callTree.draw(pictures.tree, position);
  else showDiagram(position, pending);
}

/** @param {Step} step */
function stateOf(step) {
  if (step.kind === "end") return recording.ending.kind;
  return step.kind === "return" ? "return" : "call";
}

/** @param {Step} step */
function showProgram(step) {
  const { place } = step.subject;
  const { kind, location } = recording.ending;
  const failed = sources.find((source) => source.name === location?.file);
  // A form that is malformed never reaches the evaluator, so no step has its place.
  if (step.kind === "end" && kind === "error" && location && failed && step.subject === step) {
    programListing.show(failed, failed.formAt(location));
  } else if (place) {
    programListing.show(sources[place[0]], sources[place[0]].locate(step.subject, place));
  } else {
    programListing.show(program, undefined);
  }
}

/**
 * Marks the clause that was taken or, if that is not known, the whole procedure.
 * @param {Step} step
 */
function showEvaluator({ clause: own, subject }) {
  const clause = own ?? subject.clause;
  const running = recording.evaluator.find((entry) => entry.kind === subject.kind);
  const place = clause ?? (running ?? recording.evaluator.at(-1))?.place;
  if (!place) return;
  const [number, start, end] = place;
  const source = sources[number];
  evaluatorListing.show(source, clause ? { start, end } : running && source.formAround(start));
}

/**
 * @param {number} position
 * @param {Step[]} pending
 */
function showDiagram(position, pending) {
  const scene = chooseScene(heap, position, pending, {
    builtIns: input("built-ins").checked,
    deadFrames: input("dead-frames").checked,
    folding: input("folding").checked,
    bodies: input("bodies").checked,
    clicked: clickedProcedures,
  });
  byId("omitted").textContent = scene.omitted > 0 ? `${scene.omitted} more frames not drawn` : "";
  drawDiagram(pictures.diagram, heap, scene);
}

/** @param {number} position */
function showOutput(position) {
  const { output, ending } = recording;
  /** @param {(step: number) => boolean} isWanted */
  const written = (isWanted) =>
    output.flatMap(({ step, text }) => (isWanted(step) ? [text] : [])).join("");
  const report = [ending.message, ...(ending.help ?? [])].join("\n");
  const pane = byId("output");
  pane.replaceChildren(
    lastLines(written((step) => step < position)),
    html("mark", "", lastLines(written((step) => step === position))),
    hasFailed && position === timeline.last ? html("div", "failure", report) : "",
  );
  pane.scrollTop = pane.scrollHeight;
}

/**
 * Laying out more text than this at every step would make stepping slow.
 * @param {string} text
 */
function lastLines(text) {
  return text.length > 6000 ? `…${text.slice(-6000)}` : text;
}

/** @param {string} view */
function chooseView(view) {
  byId("view-pane").dataset.view = view;
  for (const name of VIEWS) byId(`${name}-tab`).ariaSelected = `${name === view}`;
}

function currentPicture() {
  return byId("view-pane").dataset.view === "tree" ? pictures.tree : pictures.diagram;
}

/**
 * A line of the process or a call in the tree leads to its step. A procedure shows its body.
 * @param {MouseEvent} event
 */
function clickInView({ target }) {
  const part = target instanceof Element && target.closest("[data-step], [data-procedure]");
  if (!part || getSelection()?.isCollapsed === false) return;
  const procedure = Number(part.getAttribute("data-procedure") ?? NaN);
  if (Number.isNaN(procedure)) return controls.goTo(Number(part.getAttribute("data-step")));
  if (!clickedProcedures.delete(procedure)) clickedProcedures.add(procedure);
  redraw();
}

/** @param {string} name */
function makeProcedureChoice(name) {
  const box = document.createElement("input");
  Object.assign(box, { type: "checkbox", checked: !callTree.hidden.has(name) });
  box.onchange = () => (box.checked ? callTree.hidden.delete(name) : callTree.hidden.add(name));
  return html("label", "", box, ` ${name}`);
}

/** As in #25, or #at=apply+fib&view=tree&fold=stack,evaluator&show=bodies. */
function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const view = address.get("view") ?? "";
  if (VIEWS.includes(view)) chooseView(view);
  for (const name of address.get("fold")?.split(",") ?? []) toggleFold(byId(`${name}-pane`), true);
  for (const name of address.get("show")?.split(",") ?? []) {
    if (byId(name) instanceof HTMLInputElement) input(name).checked = true;
  }
  controls.goTo(controls.stepAt(address));
}

/**
 * @param {string} id
 * @param {() => void} change
 */
function redrawAfter(id, change) {
  byId(id).onclick = () => {
    change();
    redraw();
  };
}

function setUpViews() {
  chooseView("diagram");
  for (const view of VIEWS) redrawAfter(`${view}-tab`, () => chooseView(view));
  const isGlobalProcedure = (/** @type {RecordedObject} */ { kind, name, link }) =>
    kind === "procedure" && name && link === heap.environments[0].number;
  input("folding").checked = recording.objects.filter(isGlobalProcedure).length > FEW_PROCEDURES;
  byId("trouble").textContent = recording.trouble ?? "";
  const names = [...callTree.names];
  if (names.length > 1) byId("procedures").append(...names.map(makeProcedureChoice));
  byId("view-pane").addEventListener("change", redraw);
  byId("view-pane").addEventListener("click", clickInView);
  byId("zoom-in").onclick = () => currentPicture().zoom(1.25);
  byId("zoom-out").onclick = () => currentPicture().zoom(0.8);
  byId("fit").onclick = () => currentPicture().fit();
  byId("save").onclick = () =>
    currentPicture().save(`${byId("view-pane").dataset.view}-${controls.position + 1}.svg`);
}

setUpViews();
setUpPanes(redraw);
toggleFold(byId("output-pane"), recording.output.length === 0 && !hasFailed);
redrawAfter("smaller", () => resizeText(1 / 1.1));
redrawAfter("larger", () => resizeText(1.1));
byId("theme").onclick = switchTheme;
byId("program").onclick = ({ target }) => {
  if (getSelection()?.isCollapsed !== false) programListing.toggleBreakpoint(target);
  controls.show();
};
addEventListener("resize", redraw);
addEventListener("hashchange", followAddress);
document.title = `${program.name} · Ouro stepper`;
followAddress();
