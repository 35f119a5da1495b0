// A pane of source text with one stretch marked. Only the lines whose mark changes are redrawn.
/* global html, classes, reveal */
/* exported Listing */

class Listing {
  /**
   * @param {HTMLElement} pane
   * @param {HTMLElement} caption
   */
  constructor(pane, caption) {
    this.pane = pane;
    this.caption = caption;
    /** @type {SourceText | undefined} */
    this.source = undefined;
    /** @type {number[]} */
    this.markedLines = [];
  }

  /**
   * @param {SourceText} source
   * @param {Form | undefined} mark
   */
  show(source, mark) {
    if (source !== this.source) {
      this.source = source;
      this.markedLines = [];
      this.caption.textContent = source.name;
      const lines = html("div", "lines");
      source.lineStarts.forEach((_, line) => lines.append(drawLine(source, line, undefined)));
      this.pane.replaceChildren(lines);
    }
    const lines = this.pane.children[0].children;
    for (const line of this.markedLines) lines[line].replaceWith(drawLine(source, line, undefined));
    this.markedLines = mark ? linesOf(source, mark) : [];
    for (const line of this.markedLines) lines[line].replaceWith(drawLine(source, line, mark));
    const marks = this.pane.querySelectorAll("mark");
    if (marks.length > 0) reveal(this.pane, marks[0], marks[marks.length - 1]);
  }

  /** @param {EventTarget | null} target Any part of a line. */
  toggleBreakpoint(target) {
    const line = target instanceof Element && target.closest(".line");
    if (!line || !this.source) return;
    const number = [...this.pane.children[0].children].indexOf(line);
    if (line.classList.toggle("breakpoint")) this.source.breakpoints.add(number);
    else this.source.breakpoints.delete(number);
  }
}

/**
 * @param {SourceText} source
 * @param {Form} form
 */
function linesOf(source, form) {
  const first = source.lineAt(form.start);
  const last = source.lineAt(form.end - 1);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/**
 * @param {SourceText} source
 * @param {number} line Counts from 0.
 * @param {Form | undefined} mark
 */
function drawLine(source, line, mark) {
  const start = source.lineStarts[line];
  const next = source.lineStarts[line + 1] ?? source.text.length;
  const end = source.text[next - 1] === "\n" ? next - 1 : next;
  const number = html("span", "line-number", `${line + source.firstLine}`);
  const className = classes("line", source.breakpoints.has(line) && "breakpoint");
  const indented = start + source.text.slice(start, end).search(/\S|$/);
  const [from, to] = mark ? [Math.max(mark.start, indented), Math.min(mark.end, end)] : [end, end];
  const drawn = html("div", classes(className, from < to && "marked"), number);
  // A line that is too long goes on under its own indentation.
  drawn.style.setProperty("--indent", `${Math.min(indented - start, 24)}`);
  if (from < to) {
    const marked = html("mark", "", colour(source, from, to));
    drawn.append(colour(source, start, from), marked, colour(source, to, end));
  } else {
    drawn.append(colour(source, start, end));
  }
  return drawn;
}

/**
 * @param {SourceText} source
 * @param {number} start
 * @param {number} end
 */
function colour({ text, tokens }, start, end) {
  const pieces = document.createDocumentFragment();
  let done = start;
  for (let at = firstTokenAfter(tokens, start); tokens[at]?.start < end; at += 1) {
    const { kind } = tokens[at];
    // A name is wrapped only so that it is not broken at a hyphen.
    const hasHyphen = kind === "name" && text.slice(tokens[at].start, tokens[at].end).includes("-");
    if (!hasHyphen && !["comment", "constant", "keyword"].includes(kind)) continue;
    const [from, to] = [Math.max(tokens[at].start, start), Math.min(tokens[at].end, end)];
    pieces.append(text.slice(done, from), html("span", kind, text.slice(from, to)));
    done = to;
  }
  pieces.append(text.slice(done, end));
  return pieces;
}

/**
 * The index of the first token that ends after `offset`.
 * @param {Token[]} tokens
 * @param {number} offset
 */
function firstTokenAfter(tokens, offset) {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
