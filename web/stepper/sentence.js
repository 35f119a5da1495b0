// What a step is, as a heading, and what it does, as one plain sentence.
/* global html, shorten, environmentTag */
/* exported drawHeading, headingText, explain */

const NO_VALUE = "#!unspecific";

/**
 * @param {Step} step
 * @param {Heap} heap
 * @param {Ending} ending
 */
function drawHeading({ kind, subject, result }, heap, ending) {
  if (kind === "end") {
    const text = ending.kind === "end" ? "the program has ended" : ending.message;
    return [html("span", "kind ending", ending.kind), html("code", "subject", text)];
  }
  const tag = subject.kind !== "apply" && environmentTag(heap, subject.env);
  const value =
    result === NO_VALUE
      ? html("span", "aside", "⇒ no value")
      : html("code", "result", `⇒ ${result}`);
  return [
    html("span", `kind ${subject.kind}`, subject.kind),
    html("code", "subject", subject.text),
    ...(tag ? [html("span", "aside", "in"), tag] : []),
    ...(result === undefined ? [] : [value]),
  ];
}

/**
 * The start of a heading, by which an address can name a step.
 * @param {Step} step
 */
function headingText({ kind, subject }) {
  return kind === "end" ? "end" : `${kind} ${subject.text}`;
}

/** @type {Record<string, string>} What `eval` does with each core form, to follow "so". */
const CORE_FORMS = {
  quote: "give what is quoted, without evaluating it",
  if: "evaluate the test, and then only one of the branches",
  cond: "try the clauses in turn, until a test is true",
  lambda: "make a procedure from this code and this environment, and run none of it yet",
  define: "evaluate the value, and then bind the name in the current frame",
  "set!": "evaluate the new value, and then change the binding of the name",
  begin: "evaluate the parts in order, and give the last value",
};

/**
 * @param {Step} step
 * @param {Step | undefined} next
 * @param {Heap} heap
 */
function explain(step, next, heap) {
  if (step.kind === "eval") return explainEval(step, next, heap);
  if (step.kind === "apply") return explainApply(step, heap);
  if (step.kind === "return") return explainReturn(step, heap);
  if (step.kind === "evlist") {
    if (step.text === "()") return "No operands are left, so this list of values is empty.";
    if (!step.hasOperands) return "Make a list from these operands, without evaluating them yet.";
    const operands = step.left === 1 ? "this operand" : "each of these operands";
    return `Evaluate ${operands}, to make the list of arguments.`;
  }
  if (step.kind === "evcon") {
    if (step.text === "()") return "No test was true, so there is no value.";
    if (step.text?.startsWith("((else ")) return "No test was true, so take the last clause.";
    return "Evaluate the first test: take its clause if it is true, or else go on to the next.";
  }
  return step.subject === step
    ? "Nothing is pending."
    : "These calls were pending when it stopped.";
}

/**
 * @param {Step} step
 * @param {Step | undefined} next
 * @param {Heap} heap
 */
function explainEval(step, next, heap) {
  const { form, written, text = "" } = step;
  if (step.variable) return explainLookup(step, heap);
  if (!form && !written && !text.startsWith("(")) return "A constant is its own value.";
  const isCore = form !== undefined && Object.hasOwn(CORE_FORMS, form);
  const startsWithOperator = next?.parent === step && next.text === form;
  if (form && !isCore && !step.hasOperands && !startsWithOperator) {
    return `This evaluator has a rule of its own for ${form}, which it now follows.`;
  }
  const operands = step.hasOperands ? " and the operands" : "";
  const action = isCore
    ? CORE_FORMS[form]
    : `evaluate the operator${operands}, and then apply the procedure`;
  const what = isCore ? `${form === "if" ? "an" : "a"} ${form}` : "a call";
  if (written) return `The expander has made this ${written} into ${what}, so ${action}.`;
  return `This is ${what}, so ${action}.`;
}

/**
 * @param {Step} step
 * @param {Heap} heap
 */
function explainLookup({ text, env, found }, heap) {
  if (found === undefined) return `Look up ${text}.`;
  const passed = heap.framesBetween(env, found).map((number) => heap.nameOf(number));
  const home = heap.nameOf(found);
  if (passed.length === 0) return `Look up ${text}: it is right here, in ${home}.`;
  const frames = passed.join(", ").replace(/, (\w+)$/, " or $1");
  return `Look up ${text}: it is not in ${frames}, so go outward and find it in ${home}.`;
}

/**
 * @param {Step} step
 * @param {Heap} heap
 */
function explainApply(step, heap) {
  if (step.form === "continuation") {
    return "This is a continuation, so drop all that is pending and resume what it holds.";
  }
  if (step.form !== "compound") {
    return `${step.name} is a primitive, so its work is done outside the evaluator.`;
  }
  const env = step.frame;
  const parent = env === undefined ? undefined : heap.nameOf(heap.objects[env].link);
  const frame = parent
    ? `a new frame ${heap.nameOf(env)}, whose parent is ${parent}`
    : "a new frame";
  const replaced = step.replaced?.call;
  const tail = replaced ? `; this tail call takes the place of ${shorten(replaced, 40)}` : "";
  return `Bind the parameters in ${frame}, and evaluate the body there${tail}.`;
}

/**
 * @param {Step} step
 * @param {Heap} heap
 */
function explainReturn({ subject, result = "", waiting, ended }, heap) {
  if (subject.kind === "evlist") return "This is the list that is made from the operands.";
  const frame = heap.nameOf(subject.env) ?? "the frame";
  if (subject.form === "define") return `The name is now bound in ${frame}.`;
  if (subject.form === "set!") return "The binding now holds its new value.";
  const what = ended?.call ? `The call ${shorten(ended.call, 50)}` : "This expression";
  const value = result === NO_VALUE ? "is finished" : `gives ${shorten(result, 40)}`;
  const sequel = waiting ? "so the work that waits for it goes on" : "and nothing is waiting";
  return `${what} ${value}, ${sequel}.`;
}
