// The pending calls: a card for each call of the program's procedures, and on it the evaluator's
// own calls that are at work there. A tail call replaces a card rather than add one.
/* global html */
/* exported drawStack, callText, environmentTag */

const MOST_CARDS = 40;
const MOST_ROWS = 12;

/**
 * @param {Step[]} pending Innermost first.
 * @param {Heap} heap
 */
function drawStack(pending, heap) {
  /** @type {{call?: Step, steps: Step[]}[]} */
  const cards = [];
  /** @type {Step[]} */
  let steps = [];
  for (const step of pending) {
    steps.push(step.subject);
    // A chain that is returning has no call left: only the expression that began it.
    const call = step.kind === "return" ? undefined : step.activation;
    if (call) {
      cards.push({ call, steps });
      steps = [];
    }
  }
  if (steps.length > 0) cards.push({ steps });

  const hidden = Math.max(0, cards.length - MOST_CARDS);
  const drawn = [...cards.slice(0, MOST_CARDS - 2), ...cards.slice(MOST_CARDS - 2 + hidden)].map(
    ({ call, steps }, index) => drawCard(call, index === 0 ? steps : waitingIn(steps), heap),
  );
  if (hidden > 0) drawn.splice(-2, 0, html("li", "more", `${hidden} more calls`));
  return drawn;
}

/**
 * Of a call that is not running, only the expression that needs the answer is shown.
 * @param {Step[]} steps
 */
function waitingIn(steps) {
  return [steps.find((step) => step.kind !== "evlist") ?? steps[0]];
}

/**
 * @param {Step | undefined} call
 * @param {Step[]} steps
 * @param {Heap} heap
 */
function drawCard(call, steps, heap) {
  const title = call ? callText(call) : "top level";
  const env = steps[0] === call ? undefined : steps[0].env;
  const rows = steps.slice(0, MOST_ROWS).map((step) => {
    const row = html("div", "row", html("span", `kind ${step.kind}`, step.kind), ` ${step.text}`);
    row.title = step.text ?? "";
    return row;
  });
  const hidden = steps.length - rows.length;
  return html(
    "li",
    "card",
    html("div", "call", html("span", "title", title), environmentTag(heap, env)),
    ...rows,
    hidden > 0 && html("div", "row", `and ${hidden} more`),
  );
}

/**
 * An application, written as a call with its arguments in place: (factorial 3).
 * @param {Step} step
 */
function callText({ name, given = "()" }) {
  return `(${name}${given === "()" ? "" : " "}${given.slice(1)}`;
}

/**
 * @param {Heap} heap
 * @param {number | undefined} env
 */
function environmentTag(heap, env) {
  const name = heap.nameOf(env);
  return name !== undefined && html("span", "tag", name);
}
