// What is fixed when the site is built. web/site/assemble.mjs puts it in the page.

import { byId } from "./dom.js";

/**
 * @typedef {object} Exercise
 * @property {string} name
 * @property {string} statement In Markdown.
 * @property {string} solution
 *
 * @typedef {object} Example
 * @property {string} folder
 * @property {string} name
 * @property {string} summary
 * @property {string} program
 *
 * @typedef {object} Catalogue
 * @property {{ name: string, text: string }[]} evaluator Its files, as they are built in.
 * @property {{ name: string, text: string }} manifest What `ouro prelude` writes beside them.
 * @property {string[]} languages
 * @property {string[]} names What a program can use.
 * @property {string[]} evaluatorNames What the evaluator's files can use besides.
 * @property {Exercise[]} exercises
 * @property {Example[]} examples
 * @property {string} welcome The program that a newcomer sees.
 */

/** @type {Catalogue} */
export const catalogue = JSON.parse(byId("catalogue").textContent ?? "");

/** The original text of each of the evaluator's files. */
export const originals = new Map(catalogue.evaluator.map(({ name, text }) => [name, text]));
