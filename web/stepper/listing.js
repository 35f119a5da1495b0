// A pane of source text with one stretch marked. Only the lines whose mark changes are redrawn.
/* global html, reveal */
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
}

/**
 * @param {SourceText} source
 * @param {Form} form
 */
function linesOf(source, form) {
  const first = source.lineStarts.findLastIndex((start) => start <= form.start);
  const last = source.lineStarts.findLastIndex((start) => start < form.end);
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
  const number = html("span", "line-number", `${line + 1}`);
  const indented = start + source.text.slice(start, end).search(/\S|$/);
  const [from, to] = mark ? [Math.max(mark.start, indented), Math.min(mark.end, end)] : [end, end];
  if (from >= to) return html("div", "line", number, colour(source, start, end));
  const marked = html("mark", "", colour(source, from, to));
  const [before, after] = [colour(source, start, from), colour(source, to, end)];
  return html("div", "line marked", number, before, marked, after);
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
    if (!["comment", "constant", "keyword"].includes(kind)) continue;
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
