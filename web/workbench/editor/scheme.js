// Scheme for CodeMirror: colours, and which brackets are open, from which indentation follows.
// It only has to look right while a text is half typed. The engine's reader is the judge.

import { StreamLanguage, StringStream, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { element } from "../dom.js";

/**
 * @typedef {object} Open A list that has not been closed.
 * @property {number} inside The column after its bracket.
 * @property {number} count Its elements so far.
 * @property {string} head Its first element, if that is a name.
 * @property {number | null} operand The column of a second element on the first line.
 * @property {boolean} isOnFirstLine
 * @property {boolean} isData
 * @property {boolean} isHeading It is the `(name parameter ...)` of a definition.
 *
 * @typedef {object} State
 * @property {Open[]} open
 * @property {string} closer What ends the string or `|name|` that is under way, or "".
 * @property {number} commentDepth
 * @property {string} prefix The `'`, `,` or the like that is waiting for its datum, or "".
 * @property {boolean} hasStrayBracket
 */

const TAB_WIDTH = 8;
const DEFINERS = /^define(-(syntax|syntax-rule|macro|record-type|values|library|struct))?$/;
const WITH_BODY = new RegExp(
  "^(begin|case|do|guard|(fluid-)?let(rec)?\\*?(-values|-syntax)?|parameterize|p?match|receive" +
    `|syntax-rules|unless|when|while|λ|(\\w+-)?lambda)$|${DEFINERS.source}`,
);
const OTHER_KEYWORDS = new Set(
  "and cond cons-stream delay else if import or quasiquote quote require set!".split(" "),
);
const NUMBER = /^(#[eixobd])*[-+]?(\d+\/\d+|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)$/i;
export const NAME = /[^\s()[\]";'`,|]+/;

/** @returns {State} */
function startState() {
  return { open: [], closer: "", commentDepth: 0, prefix: "", hasStrayBracket: false };
}

/**
 * Reads one token, and gives its style.
 * @param {StringStream} stream
 * @param {State} state
 */
function token(stream, state) {
  const list = state.open.at(-1);
  if (list && stream.sol()) list.isOnFirstLine = false;
  if (state.closer) return restOfText(stream, state);
  if (state.commentDepth > 0 || stream.match("#|", false)) return restOfComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^(;.*|#;)/)) return "comment";
  if (stream.match(/^#lang\s.*/)) return "keyword";
  if (stream.eat(/[)\]]/)) {
    if (!state.open.pop()) state.hasStrayBracket = true;
    state.prefix = "";
    return "bracket";
  }
  if (list && !state.prefix) {
    if (list.count === 1 && list.isOnFirstLine) list.operand = stream.column();
    list.count += 1;
  }
  if (stream.match(/^(['`]|,@?|#(u8)?(?=\())/)) {
    state.prefix = stream.current();
    return "atom";
  }
  return datum(stream, state);
}

/**
 * Reads an atom or an opening bracket.
 * @param {StringStream} stream
 * @param {State} state
 */
function datum(stream, state) {
  const list = state.open.at(-1);
  const isData = state.prefix ? !state.prefix.startsWith(",") : Boolean(list?.isData);
  const isDefined = list?.count === 2 && DEFINERS.test(list.head);
  state.prefix = "";
  if (stream.eat(/[([]/)) {
    const start = { inside: stream.column() + 1, count: 0, head: "", operand: null };
    state.open.push({ ...start, isOnFirstLine: true, isData, isHeading: isDefined });
    return "bracket";
  }
  if (stream.eat(/["|]/)) {
    state.closer = stream.current();
    return restOfText(stream, state);
  }
  if (stream.match(/^#\\.?\w*/u)) return "string";
  stream.eatWhile(NAME);
  const word = stream.current();
  if (NUMBER.test(word)) return "number";
  if (isData || /^#[^%]/.test(word)) return "atom";
  const isHead = list?.count === 1;
  if (isHead) list.head = word;
  if (isDefined || (isHead && list.isHeading)) return "def";
  return isHead && (WITH_BODY.test(word) || OTHER_KEYWORDS.has(word)) ? "keyword" : "variableName";
}

/** @param {StringStream} stream @param {State} state */
function restOfText(stream, state) {
  while (state.closer && !stream.eol()) {
    const next = stream.next();
    if (next === "\\") stream.next();
    if (next === state.closer) state.closer = "";
  }
  return "string";
}

/** @param {StringStream} stream @param {State} state */
function restOfComment(stream, state) {
  do {
    if (stream.match("#|")) state.commentDepth += 1;
    else if (stream.match("|#")) state.commentDepth -= 1;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return "comment";
}

/** A body goes two columns into its form, and an operand under the first. @param {State} state */
function indent(state) {
  if (state.closer || state.commentDepth > 0) return null;
  const list = state.open.at(-1);
  if (!list) return 0;
  if (WITH_BODY.test(list.head)) return list.inside + 1;
  return list.head && list.operand !== null ? list.operand : list.inside;
}

const language = StreamLanguage.define({
  name: "scheme",
  startState,
  copyState: (state) => ({ ...state, open: state.open.map((list) => ({ ...list })) }),
  token,
  indent,
  mergeTokens: false,
  tokenTable: { def: tags.definition(tags.variableName) },
  languageData: { commentTokens: { line: ";;" }, wordChars: "-!?*<>=/+" },
});

const colours = tagHighlighter([
  { tag: tags.comment, class: "comment" },
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.string, class: "string" },
  { tag: [tags.number, tags.atom], class: "datum" },
  { tag: tags.bracket, class: "bracket" },
  { tag: tags.definition(tags.variableName), class: "defined" },
]);

export const scheme = [language, EditorState.tabSize.of(TAB_WIDTH), syntaxHighlighting(colours)];

/** @param {string} line @param {State} state */
function passOver(line, state) {
  const stream = new StringStream(line, TAB_WIDTH, 2);
  while (!stream.eol()) {
    stream.start = stream.pos;
    token(stream, state);
  }
}

/**
 * Indents the selected lines. Each one's column depends on where those above it have moved to,
 * which the library's own command does not allow for.
 * @param {import("@codemirror/view").EditorView} view
 */
export function reindent(view) {
  const { doc, selection } = view.state;
  const state = startState();
  const wanted = [];
  for (let number = 1; number <= doc.lineAt(selection.main.to).number; number += 1) {
    const { text, from, to } = doc.line(number);
    const column = to >= selection.main.from ? indent(state) : null;
    const content = text.trimStart();
    const insert = " ".repeat(content || selection.main.empty ? (column ?? 0) : 0);
    if (column !== null) wanted.push({ from, to: to - content.length, insert });
    passOver(column === null ? text : insert + content, state);
  }
  const changes = view.state.changes(wanted);
  const moved = selection.map(changes);
  const cursor = Math.max(
    moved.main.head,
    (wanted[0]?.from ?? 0) + (wanted[0]?.insert.length ?? 0),
  );
  view.dispatch({ changes, selection: selection.main.empty ? { anchor: cursor } : moved });
  return true;
}

/** Whether the reader needs no more text, if only to complain. @param {string} text */
export function isComplete(text) {
  const state = startState();
  for (const line of text.split("\n")) passOver(line, state);
  const isOpen = state.open.length > 0 || state.closer || state.commentDepth > 0 || state.prefix;
  return state.hasStrayBracket || !isOpen;
}

/** Longer texts are shown in one colour. */
const LONGEST_COLOURED = 50_000;

/** Code to show outside an editor. @param {string} text */
export function coloured(text) {
  const code = element("code");
  if (text.length > LONGEST_COLOURED) return element("code", {}, text);
  highlightCode(
    text,
    language.parser.parse(text),
    colours,
    (piece, className) => code.append(className ? element("span", { className }, piece) : piece),
    () => code.append("\n"),
  );
  return code;
}
