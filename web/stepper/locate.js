// Finds what to mark in a source. A list has a place of its own. A variable, a constant or a run
// of operands has only that of the form around it, and is looked for there.
/* global tokenize, parseForms */
/* exported SourceText */

class SourceText {
  /** @param {{name: string, text: string, firstLine: number}} source */
  constructor({ name, text, firstLine }) {
    this.firstLine = firstLine;
    /** @type {Set<number>} The lines that have breakpoints, counting from 0. */
    this.breakpoints = new Set();
    this.name = name;
    this.text = text;
    this.tokens = tokenize(text);
    const { forms, byStart } = parseForms(this.tokens);
    this.forms = forms;
    this.byStart = byStart;
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n(?!$)/g), (match) => match.index + 1)];
  }

  /**
   * @param {Step} step
   * @param {Place} place
   * @returns {Form}
   */
  locate(step, [, start, end]) {
    const whole = { start, end };
    const form = this.byStart.get(start);
    if (!step.part || !form?.children) return whole;
    const rest = this.remainingParts(form, step);
    if (step.kind === "eval") {
      const within = rest?.[0] ?? form;
      return this.findMention(within, step.text ?? "", step.tail ?? false) ?? within;
    }
    if (!rest) return whole;
    if (rest.length === 0) return { start: end - 1, end };
    return { start: rest[0].start, end: rest[rest.length - 1].end };
  }

  /**
   * The operands or clauses that are left, if the form as written has as many as its expansion.
   * @param {Form} form
   * @param {Step} step
   */
  remainingParts(form, { left, total }) {
    const [head, ...operands] = form.children ?? [];
    if (!head || left === undefined) return undefined;
    const keyword = this.textOf(head);
    let parts = keyword === "case" ? operands.slice(1) : operands;
    if (["let", "let*", "do"].includes(keyword)) {
      const bindings = operands.find((operand) => operand.children)?.children ?? [];
      parts = bindings.map((binding) => binding.children?.[1] ?? binding);
    }
    return parts.length === total ? parts.slice(total - left) : undefined;
  }

  /**
   * The least deeply nested mention of `text`: the last, if it is in tail position.
   * @param {Form} form
   * @param {string} text
   * @param {boolean} isTail
   */
  findMention(form, text, isTail) {
    /** @param {Form} part */
    const matches = (part) =>
      part.end - part.start < 4 * text.length + 80 &&
      this.textOf(part).replace(/\s+/g, " ") === text;
    for (let level = [form]; level.length > 0; level = level.flatMap((f) => f.children ?? [])) {
      const found = isTail ? level.findLast(matches) : level.find(matches);
      if (found) return found;
    }
    return undefined;
  }

  /**
   * The top-level form that holds this offset.
   * @param {number} offset
   */
  formAround(offset) {
    return this.forms.find((form) => form.start <= offset && offset < form.end);
  }

  /**
   * The form at a line and column, which count from 1, or else the character there.
   * @param {{line: number, column: number}} location
   * @returns {Form}
   */
  formAt({ line, column }) {
    const lineStart = this.lineStarts[line - this.firstLine] ?? 0;
    const before = [...this.text.slice(lineStart, lineStart + 2 * column)].slice(0, column - 1);
    const start = lineStart + before.join("").length;
    return this.byStart.get(start) ?? { start, end: start + 1 };
  }

  /**
   * Counts from 0.
   * @param {number} offset
   */
  lineAt(offset) {
    return this.lineStarts.findLastIndex((start) => start <= offset);
  }

  /** @param {Form} form */
  textOf(form) {
    return this.text.slice(form.start, form.end);
  }
}
