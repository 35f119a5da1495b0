// The page itself: shows one step in every pane, and listens to the buttons, keys and slider.
/* global readRecording, byId, html, Timeline, Heap, SourceText, Listing, drawStack,
   callText, environmentTag, chooseScene, drawDiagram */

const recording = readRecording();
const timeline = new Timeline(recording);
const heap = new Heap(recording);
const sources = recording.sources.map((source) => new SourceText(source));
const program = sources[recording.program.place[0]];
const programListing = new Listing(byId("program"), byId("program-name"));
const evaluatorListing = new Listing(byId("evaluator"), byId("evaluator-name"));
const hasFailed = ["error", "limit"].includes(recording.ending.kind);

/** @param {string} id */
const input = (id) => /** @type {HTMLInputElement} */ (byId(id));

let position = 0;

/** @param {number} index */
function goTo(index) {
  position = Math.max(0, Math.min(timeline.last, index));
  const step = timeline.steps[position];
  const pending = timeline.pending(position);
  document.body.dataset.state = stateOf(step);
  showControls();
  byId("now").replaceChildren(...(step.kind === "end" ? describeEnding() : describe(step)));
  showProgram(step);
  showEvaluator(step.subject.kind);
  byId("stack").replaceChildren(...drawStack(pending, heap));
  showOutput();
  const shown = { builtIns: input("built-ins").checked, deadFrames: input("dead-frames").checked };
  const scene = chooseScene(heap, position, pending, shown);
  byId("omitted").textContent = scene.omitted > 0 ? `${scene.omitted} more frames not drawn` : "";
  drawDiagram(byId("diagram"), heap, scene);
}

/** @param {Step} step */
function stateOf(step) {
  if (step.kind === "end") return recording.ending.kind;
  return step.kind === "return" ? "return" : "call";
}

function showControls() {
  input("slider").value = `${position}`;
  byId("counter").textContent =
    position === timeline.last ? "the end" : `step ${position + 1} of ${timeline.last}`;
  for (const id of Object.keys(MOVES)) {
    const isStuck = position === (["first", "back"].includes(id) ? 0 : timeline.last);
    byId(id).setAttribute("aria-disabled", `${isStuck}`);
  }
}

/** @param {Step} step */
function describe({ subject, result, replaced }) {
  const tag = subject.kind !== "apply" && environmentTag(heap, subject.env);
  return [
    html("span", `kind ${subject.kind}`, subject.kind),
    html("code", "subject", subject.text),
    ...(tag ? [html("span", "aside", "in"), tag] : []),
    ...(result === undefined ? [] : [describeResult(result)]),
    ...(replaced ? [html("span", "aside note", `a tail call: ${callText(replaced)} ends`)] : []),
  ];
}

/** @param {string} result */
function describeResult(result) {
  if (result === "#!unspecific") return html("span", "aside", "⇒ no value");
  return html("code", "result", `⇒ ${result}`);
}

function describeEnding() {
  const { kind, message } = recording.ending;
  const text = kind === "end" ? "the program has ended" : message;
  return [html("span", "kind ending", kind), html("code", "subject", text)];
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

/** @param {string} kind */
function showEvaluator(kind) {
  const running = recording.evaluator.find((entry) => entry.kind === kind);
  const place = (running ?? recording.evaluator.at(-1))?.place;
  if (!place) return;
  const source = sources[place[0]];
  evaluatorListing.show(source, running && source.formAround(place[1]));
}

function showOutput() {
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

/** @type {Record<string, () => number>} */
const MOVES = {
  first: () => 0,
  back: () => timeline.next(position, -1, input("stops").value),
  forward: () => timeline.next(position, 1, input("stops").value),
  over: () => timeline.over(position),
  out: () => timeline.out(position),
  last: () => timeline.last,
};

/** @type {Record<string, string>} The button for each key. A presenter's remote sends pages. */
const KEYS = {
  Home: "first",
  ArrowLeft: "back",
  PageUp: "back",
  ArrowRight: "forward",
  PageDown: "forward",
  ArrowDown: "over",
  ArrowUp: "out",
  End: "last",
  "-": "smaller",
  "+": "larger",
  "=": "larger",
  t: "theme",
};

/** @param {number} factor */
function resizeText(factor) {
  const { style } = document.documentElement;
  const zoom = Number(style.getPropertyValue("--zoom") || 1) * factor;
  style.setProperty("--zoom", `${Math.max(0.7, Math.min(2, zoom))}`);
  goTo(position);
}

function switchTheme() {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @param {Element} button */
function toggleFold(button) {
  button.ariaExpanded = `${!button.closest("section")?.classList.toggle("folded")}`;
}

/** @param {KeyboardEvent} event */
function pressKey(event) {
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  const isChoosing = event.target === byId("stops") && ["ArrowUp", "ArrowDown"].includes(event.key);
  if (isShortcut || isChoosing || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  byId(KEYS[event.key]).click();
}

/** An address that ends in #25 opens at step 25. */
function followAddress() {
  goTo((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

for (const [id, move] of Object.entries(MOVES)) byId(id).onclick = () => goTo(move());
for (const fold of document.querySelectorAll("h2 button")) {
  fold.addEventListener("click", () => {
    toggleFold(fold);
    goTo(position);
  });
}
if (recording.output.length === 0 && !hasFailed) {
  document.querySelectorAll("#output-pane h2 button").forEach(toggleFold);
}
byId("smaller").onclick = () => resizeText(1 / 1.1);
byId("larger").onclick = () => resizeText(1.1);
byId("theme").onclick = switchTheme;
input("slider").max = `${timeline.last}`;
input("slider").oninput = () => goTo(Number(input("slider").value));
byId("built-ins").onchange = byId("dead-frames").onchange = () => goTo(position);
addEventListener("resize", () => goTo(position));
addEventListener("keydown", pressKey);
addEventListener("hashchange", followAddress);
document.title = `${program.name} · Ouro stepper`;
followAddress();
