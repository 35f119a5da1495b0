// What the console shows: output, values, pictures, reports, and what was typed.

import { byId, counted, element, fill } from "../dom.js";
import { coloured } from "../editor/scheme.js";
import { download } from "../work/files.js";
import { report } from "./report.js";

/** @import { Editors } from "../editor/editors.js" */
/** @import { EngineEvent, FloodEvent } from "../engine/protocol.js" */

/** Past this many characters, the oldest part goes when something is typed. */
const LONGEST = 300_000;
/** Output is split into blocks of about this size, so that adding to it lays out only the last. */
const BLOCK_LENGTH = 4_000;

export class Transcript {
  #log = byId("transcript");
  /** The block that more output would continue. */
  #stream = /** @type {HTMLElement | null} */ (null);
  /** A block has cut a line of output short, so the end of that line has been shown. */
  #isLineCut = false;
  #flood = /** @type {HTMLElement | null} */ (null);

  /** @param {Editors} editors */
  constructor(editors) {
    this.editors = editors;
  }

  get isEmpty() {
    return this.#log.childElementCount === 0;
  }

  clear() {
    fill(this.#log);
    this.#isLineCut = false;
    this.#stream = null;
    this.#flood = null;
  }

  /** @param {EngineEvent[]} events */
  show(events) {
    const { scrollTop, scrollHeight, clientHeight } = this.#log;
    const isFollowing = scrollHeight - scrollTop - clientHeight < 40;
    for (const event of events) this.#showEvent(event);
    if (isFollowing) this.#scrollToEnd();
  }

  /** @param {string} text */
  showEntry(text) {
    this.#makeRoom();
    this.#addBlock(element("pre", { className: "entry" }, coloured(text)));
    this.#scrollToEnd();
  }

  /** @param {string} line */
  showInput(line) {
    this.#makeRoom();
    this.#addText(`${line}\n`, "input");
    this.#scrollToEnd();
  }

  /** @param {EngineEvent} event */
  #showEvent(event) {
    switch (event.type) {
      case "output":
      case "error-output":
        return this.#addText(event.text, event.type);
      case "picture":
        return this.#addBlock(picture(event.svg));
      case "problem":
        return this.#addBlock(report(event.problem, this.editors));
      case "flood":
        return this.#showFlood(event);
      default:
        return this.#addBlock(element("pre", { className: event.type }, event.text));
    }
  }

  /** @param {string} text @param {string} className */
  #addText(text, className) {
    if (this.#isLineCut) text = text.replace(/^\n/, "");
    this.#isLineCut = false;
    if (!text) return;
    const sofar = this.#stream?.textContent ?? "";
    const lineEnd = text.indexOf("\n") + 1;
    if (this.#stream && sofar.length > BLOCK_LENGTH && lineEnd > 0) {
      this.#stream.append(element("span", { className }, text.slice(0, lineEnd)));
      this.#stream = null;
      this.#addText(text.slice(lineEnd), className);
      return;
    }
    this.#stream ??= this.#log.appendChild(element("pre"));
    this.#stream.append(element("span", { className }, text));
  }

  /** @param {HTMLElement} block */
  #addBlock(block) {
    if (this.#stream) this.#isLineCut = !this.#stream.textContent?.endsWith("\n");
    this.#stream = null;
    this.#log.append(block);
  }

  /** @param {FloodEvent} event */
  #showFlood({ omitted, text }) {
    this.#flood ??= element("div", { className: "flood" });
    const note = `… ${counted(omitted, "more character")} not shown …`;
    const gap = omitted > 0 && element("pre", { className: "note" }, note);
    fill(this.#flood, gap, element("pre", {}, text));
    this.#addBlock(this.#flood);
  }

  #makeRoom() {
    this.#flood = null;
    let length = this.#log.textContent?.length ?? 0;
    while (length > LONGEST && this.#log.firstChild !== this.#log.lastChild) {
      length -= this.#log.firstChild?.textContent?.length ?? 0;
      this.#log.firstChild?.remove();
    }
  }

  #scrollToEnd() {
    this.#log.scrollTop = this.#log.scrollHeight;
  }
}

/** As an image, an SVG can run no script. @param {string} svg */
function picture(svg) {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const image = element("img", { src, alt: "A picture that the program painted" });
  const onclick = () => download("picture.svg", svg);
  const save = element("button", { className: "quiet", onclick }, "Save as SVG");
  return element("figure", { className: "picture" }, image, save);
}
