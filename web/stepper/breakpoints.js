// Which steps a breakpoint on a line stops at: where evaluation comes to that line, and where a
// procedure whose definition starts there is entered.
/* exported isAtBreakpoint */

/**
 * @param {Step} step
 * @param {SourceText[]} sources
 */
function isAtBreakpoint(step, sources) {
  if (step.kind !== "eval" || !step.place) return false;
  const source = sources[step.place[0]];
  if (source.breakpoints.size === 0) return false;
  const form = source.locate(step, step.place);
  const line = source.lineAt(form.start);
  const isEntry = step.parent?.call !== undefined && step.parent.index === step.index - 1;
  const definition = form.parent ?? source.byStart.get(form.start)?.parent;
  if (isEntry && definition && source.breakpoints.has(source.lineAt(definition.start))) return true;
  return source.breakpoints.has(line) && !isPartOfLine(step, source, line);
}

/**
 * Whether the expression that asked for this one is on the same line, and so has had its stop.
 * @param {Step} step
 * @param {SourceText} source
 * @param {number} line
 */
function isPartOfLine(step, source, line) {
  let outer = step.parent;
  while (outer && outer.kind !== "eval" && !outer.call) outer = outer.parent;
  if (!outer?.place || outer.call || outer.place[0] !== step.place?.[0]) return false;
  return source.lineAt(outer.place[1]) === line;
}
