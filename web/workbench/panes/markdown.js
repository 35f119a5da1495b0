// The book's Markdown as elements, for the little of it that an exercise's statement uses.

import { lexer } from "marked";
import { element } from "../dom.js";
import { listing } from "./parts.js";

/** @import { Token } from "marked" */

/** @type {Record<string, "p" | "b" | "i" | "code" | "ul" | "li">} */
const TAGS = {
  paragraph: "p",
  strong: "b",
  em: "i",
  codespan: "code",
  list: "ul",
  list_item: "li",
};

/** @param {string} text */
export function markdown(text) {
  return lexer(text).map(render);
}

/** What is in it, to go inside another element. @param {string} text */
export function firstParagraph(text) {
  return [...(markdown(text)[0]?.childNodes ?? [])];
}

/**
 * @param {Token} token
 * @returns {Node}
 */
function render(token) {
  if (token.type === "code") return listing(token.text);
  const parts = "items" in token ? token.items : "tokens" in token && token.tokens;
  const children = parts ? parts.map(render) : ["text" in token ? token.text : token.raw];
  return element(TAGS[token.type] ?? "span", {}, ...children);
}

/** A comment from Scheme, where only backquotes are markup. @param {string} text */
export function withCode(text) {
  const pieces = text.split(/`([^`]+)`/);
  return pieces.map((piece, index) => (index % 2 === 1 ? element("code", {}, piece) : piece));
}
