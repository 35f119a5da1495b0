// The page's handle on a worker that runs Ouro.

import { byId } from "../dom.js";
import { problem } from "./protocol.js";

/** @import { Input } from "./instance.js" */
/** @import { EngineEvent, Reply, Request } from "./protocol.js" */

/**
 * @typedef {object} Listener
 * @property {(events: EngineEvent[]) => void} [onEvents]
 * @property {() => void} [onInputWanted]
 */

/** Milliseconds that a program has to stop by itself, before its worker is ended. */
const GRACE = 600;

/** @type {Promise<{ module: WebAssembly.Module, script: string }>} */
const loaded = new Promise((resolve) => {
  // The engine is the last thing in the page, so that the editor need not wait for it.
  document.addEventListener("DOMContentLoaded", () => resolve(load()));
});

async function load() {
  const packed = atob(byId("engine").textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < bytes.length; index += 1) bytes[index] = packed.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  // A page that is opened from disk may start a worker from a blob, but not from a file.
  const source = new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" });
  return { module, script: URL.createObjectURL(source) };
}

export class Engine {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {((reply: Reply) => void) | undefined} */
  #settle;
  /** @type {Listener} */
  #listener = {};
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;

  get isBusy() {
    return this.#settle !== undefined;
  }

  /**
   * Any request that is still under way is abandoned.
   * @param {Request} request
   * @param {Listener} listener
   * @returns {Promise<Reply>}
   */
  ask(request, listener = {}) {
    if (this.isBusy) this.end();
    this.#listener = listener;
    this.#worker ??= this.#start();
    this.#send({ request });
    return new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  /** @param {Input} input */
  giveInput(input) {
    this.#send({ input });
  }

  /** Stops the program; if it can be, in a way that keeps its definitions. */
  stop() {
    if (!this.isBusy) return;
    this.#send({ stop: true });
    this.#deadline ??= setTimeout(() => this.end(), GRACE);
  }

  /** Ends the worker and frees its memory. The next request starts another. */
  end() {
    this.#finish({ problem: problem("interrupted"), isLost: true });
  }

  #start() {
    const starting = loaded.then(({ module, script }) => {
      const worker = new Worker(script);
      worker.onmessage = ({ data }) => {
        if (this.#worker !== starting) return;
        if (data.events) this.#listener.onEvents?.(data.events);
        if (data.wantsInput) this.#listener.onInputWanted?.();
        if (data.reply) this.#finish(data.reply);
      };
      worker.onerror = (event) => this.#fail(event.message);
      worker.postMessage({ module });
      return worker;
    });
    return starting;
  }

  /** @param {object} message */
  #send(message) {
    this.#worker?.then(
      (worker) => worker.postMessage(message),
      (error) => this.#fail(error),
    );
  }

  /** @param {unknown} reason */
  #fail(reason) {
    const help = ["the workbench needs WebAssembly and workers, and a browser from 2024 or later"];
    this.#finish({ problem: problem(`Ouro could not start: ${reason}`, help), isLost: true });
  }

  /** @param {Reply} reply */
  #finish(reply) {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    if (reply.isLost) {
      this.#worker?.then(
        (worker) => worker.terminate(),
        () => {},
      );
      this.#worker = undefined;
    }
    this.#settle?.(reply);
    this.#settle = undefined;
  }
}

const reference = new Engine();
/** @type {Promise<Reply>} */
let lastLookUp = Promise.resolve({});

/**
 * For requests that run no program, and so always end. They take turns.
 * @param {Request} request
 */
export function lookUp(request) {
  lastLookUp = lastLookUp.then(() => reference.ask(request));
  return lastLookUp;
}
