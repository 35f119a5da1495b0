// Events on their way to the page. A program can print far faster than a page can draw, so past
// a limit only the latest text is kept.

/** @import { EngineEvent } from "./protocol.js" */

/** In characters. Lines, events and pictures are charged for the work of laying them out. */
const ALLOWANCE = 250_000;
const LINE_COST = 15;
const EVENT_COST = 60;
const PICTURE_COST = 2_000;
const LONGEST_PIECE = 20_000;
const TAIL_LENGTH = 2_000;

export class Outbox {
  /** @type {EngineEvent[]} */
  #events = [];
  #spent = 0;
  #overflow = 0;
  #tail = "";
  #hasNewTail = false;

  /** @param {EngineEvent} event */
  add(event) {
    if (!("text" in event) || event.text.length <= LONGEST_PIECE) return this.#addPiece(event);
    for (let start = 0; start < event.text.length; start += LONGEST_PIECE) {
      this.#addPiece({ ...event, text: event.text.slice(start, start + LONGEST_PIECE) });
    }
  }

  /** @param {EngineEvent} event */
  #addPiece(event) {
    if (this.#spent < ALLOWANCE || isError(event)) {
      this.#queueTail();
      this.#events.push(event);
      this.#spent += cost(event);
      return;
    }
    const text = asText(event);
    this.#overflow += text.length;
    this.#tail = (this.#tail + text).slice(-TAIL_LENGTH);
    this.#hasNewTail = true;
  }

  /** The events since the last call. */
  take() {
    this.#queueTail();
    return this.#events.splice(0);
  }

  /** Gives the program a new allowance. */
  renew() {
    this.#spent = 0;
    this.#overflow = 0;
    this.#tail = "";
  }

  #queueTail() {
    if (!this.#hasNewTail) return;
    const omitted = this.#overflow - this.#tail.length;
    this.#events.push({ type: "flood", omitted, text: this.#tail });
    this.#hasNewTail = false;
  }
}

/** @param {EngineEvent} event */
function isError(event) {
  return event.type === "problem" && event.problem.severity === "error";
}

/** @param {EngineEvent} event */
function asText(event) {
  if (event.type === "picture") return "[a picture]\n";
  if (event.type === "problem") return `${event.problem.report}\n`;
  return event.type === "value" ? `${event.text}\n` : event.text;
}

/** @param {EngineEvent} event */
function cost(event) {
  if (event.type === "picture") return PICTURE_COST + event.svg.length / 100;
  const text = asText(event);
  return EVENT_COST + text.length + LINE_COST * (text.split("\n").length - 1);
}
