// Just enough knowledge of Scheme's text to colour it and to find the parts of a form.
/* exported tokenize, parseForms, indentCode */

/**
 * @typedef {object} Token
 * @property {string} kind
 * @property {number} start
 * @property {number} end
 */

/**
 * @typedef {object} Form
 * @property {number} start
 * @property {number} end
 * @property {Form[]} [children] For a list that is not quoted.
 * @property {Form} [parent]
 */

const TOKEN = new RegExp(
  [
    String.raw`(?<comment>;.*|#\|[^]*?\|#)`,
    String.raw`(?<skip>#;)`,
    String.raw`(?<open>(?:#(?:u8)?)?[(\[])`,
    String.raw`(?<close>[)\]])`,
    String.raw`(?<prefix>,@|[',\x60])`,
    String.raw`(?<constant>"(?:[^"\\]|\\[^])*"|#\\[^][^\s()\[\]";]*)`,
    String.raw`(?<name>(?:\|[^|]*\||[^\s()\[\]";])+)`,
  ].join("|"),
  "g",
);

const KEYWORDS = new Set(
  `and begin case cond cons-stream define define-record-type define-syntax delay do else guard if
   import lambda let let* letrec letrec* or quote set! syntax-rules unless when`.split(/\s+/),
);

/** @param {string} text */
function tokenize(text) {
  return Array.from(text.matchAll(TOKEN), (match) => {
    let kind = Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0] ?? "name";
    if (kind === "name" && KEYWORDS.has(match[0])) kind = "keyword";
    if (kind === "name" && /^(#|[-+]?\.?\d[\d./e]*$)/.test(match[0])) kind = "constant";
    return /** @type {Token} */ ({ kind, start: match.index, end: match.index + match[0].length });
  });
}

/**
 * The top-level forms, and every form by where it starts.
 * @param {Token[]} tokens
 */
function parseForms(tokens) {
  /** @type {Map<number, Form>} */
  const byStart = new Map();
  /** @type {{start: number, children: Form[], prefixes: Token[]}[]} */
  const lists = [{ start: 0, children: [], prefixes: [] }];
  /** @param {Form} form */
  const complete = (form) => {
    const list = lists[lists.length - 1];
    byStart.set(form.start, form);
    for (const child of form.children ?? []) child.parent = form;
    for (let prefix = list.prefixes.pop(); prefix; prefix = list.prefixes.pop()) {
      if (prefix.kind === "skip") return;
      form = { start: prefix.start, end: form.end };
    }
    list.children.push(form);
  };
  for (const token of tokens) {
    const { kind, start, end } = token;
    const list = lists[lists.length - 1];
    if (kind === "open") {
      lists.push({ start, children: [], prefixes: [] });
    } else if (kind === "prefix" || kind === "skip") {
      list.prefixes.push(token);
    } else if (kind === "close" && lists.length > 1) {
      lists.pop();
      complete({ start: list.start, end, children: list.children });
    } else if (kind !== "comment") {
      complete({ start, end });
    }
  }
  return { forms: lists[0].children, byStart };
}

/** These forms indent their bodies by two. Others line their operands up. */
const BODY_FORM = /^(define|lambda|let\*?|letrec|when|unless|do|case)$/;

/**
 * A form that is written on one line, as indented lines that are no wider than need be.
 * @param {string} text
 * @param {number} width
 */
function indentCode(text, width) {
  /** @type {(form: Form, column: number) => string} */
  const indent = (form, column) => {
    const flat = text.slice(form.start, form.end);
    const [head, first, ...rest] = form.children ?? [];
    if (!first || column + flat.length <= width) return flat;
    /** @type {(parts: Form[], margin: number) => string} */
    const below = (parts, margin) =>
      parts.map((part) => `\n${" ".repeat(margin)}${indent(part, margin)}`).join("");
    const word = indent(head, column + 1);
    if (head.children) return `(${word}${below([first, ...rest], column + 1)})`;
    const aligned = column + word.length + 2;
    const margin = BODY_FORM.test(word) ? column + 2 : aligned;
    return `(${word} ${indent(first, aligned)}${below(rest, margin)})`;
  };
  const { forms } = parseForms(tokenize(text));
  const isWhole = forms.length === 1 && forms[0].end === text.length;
  return isWhole ? indent(forms[0], 0).split("\n") : [text];
}
