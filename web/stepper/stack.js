// The pending calls: a card for each call of the program's procedures. A waiting call's card has
// the work that waits, and the running one's has the evaluator's own calls. A tail call replaces
// a card rather than add one.
/* global html */
/* exported drawStack, environmentTag */

const MOST_CARDS = 40;
const MOST_ROWS = 12;

/**
 * @typedef {object} Card
 * @property {Step} [call] None for the top level.
 * @property {Step} [callee] The call that it is waiting for, or has just had its answer from.
 * @property {Step[]} steps
 */

/**
 * @param {Step[]} pending Innermost first.
 * @param {Heap} heap
 * @param {Process} process
 */
function drawStack(pending, heap, process) {
  /** @type {Card[]} */
  const cards = [{ callee: pending[0]?.ended, steps: [] }];
  for (const step of pending) {
    const card = cards[cards.length - 1];
    card.steps.push(step.subject);
    // A chain that is returning has no call left: only the expression that began it.
    card.call = step.kind === "return" ? undefined : step.activation;
    if (card.call) cards.push({ callee: card.call, steps: [] });
  }
  if (cards[cards.length - 1].steps.length === 0) cards.pop();

  const hidden = Math.max(0, cards.length - MOST_CARDS);
  const shown = [...cards.slice(0, MOST_CARDS - 2), ...cards.slice(MOST_CARDS - 2 + hidden)];
  const drawn = shown.map((card, index) => {
    const work = drawWork(card, process, index === 0 ? pending[0].result : undefined);
    return drawCard(card, heap, work ? [work] : drawRows(card.steps));
  });
  if (hidden > 0) drawn.splice(-2, 0, html("li", "more", `${hidden} more calls`));
  return drawn;
}

/**
 * What is left for a call to do, as (* 6 _), with the answer in the gap once it has come.
 * @param {Card} card
 * @param {Process} process
 * @param {string | undefined} answer
 */
function drawWork({ call, callee }, process, answer) {
  if (!callee) return undefined;
  const { before, after } = process.around(callee.context, call?.context);
  const isValue = answer !== undefined && answer !== "#!unspecific";
  const gap = isValue ? html("span", "answer", answer) : html("span", "gap", "_");
  return html("div", "row work", before, gap, after);
}

/** @param {Step[]} all */
function drawRows(all) {
  // Of the steps that are waiting, only expressions and primitives say anything new.
  const steps = all
    .filter((step, index) => index === 0 || (step.kind !== "evlist" && step.frame === undefined))
    .map(expressionOf);
  const rows = steps
    .slice(0, MOST_ROWS)
    .map(({ kind, text }) => html("div", "row", html("span", `kind ${kind}`, kind), ` ${text}`));
  const hidden = steps.length - rows.length;
  return hidden > 0 ? [...rows, html("div", "row", `and ${hidden} more`)] : rows;
}

/**
 * A run of clauses is shown as the form that they are from, which may have been an `or`.
 * @param {Step} step
 */
function expressionOf(step) {
  while (step.kind === "evcon" && step.parent) step = step.parent;
  return step;
}

/**
 * @param {Card} card
 * @param {Heap} heap
 * @param {HTMLElement[]} rows
 */
function drawCard({ call, steps }, heap, rows) {
  const title = html("span", "title", call?.call ?? "top level");
  const env = steps[0].frame ?? steps[0].env;
  return html("li", "card", html("div", "call", title, environmentTag(heap, env)), ...rows);
}

/**
 * @param {Heap} heap
 * @param {number | undefined} env
 */
function environmentTag(heap, env) {
  const name = heap.nameOf(env);
  return name !== undefined && html("span", "tag", name);
}
