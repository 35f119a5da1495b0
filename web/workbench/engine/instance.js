// Ouro as a WebAssembly instance: the other side of src/page/mod.rs.

/** @import { EngineEvent, Reply, Request } from "./protocol.js" */

/**
 * @typedef {object} Host What an instance needs from whoever runs it.
 * @property {(event: EngineEvent) => void} tell
 * @property {() => Input | Promise<Input>} read
 * @property {() => boolean | Promise<boolean>} pause Called often; true stops the program.
 * @property {number} seed
 *
 * @typedef {{ line: string } | "end" | "stop"} Input
 */

// JavaScript Promise Integration, which TypeScript's library does not describe yet.
const { Suspending, promising } = /** @type {any} */ (WebAssembly);

/** Whether a program can be left waiting, so that `read` and `pause` may give promises. */
export const CAN_WAIT = Suspending !== undefined;

const STOPPED = -1;

/**
 * @param {WebAssembly.Module} module
 * @param {Host} host
 * @returns {Promise<(request: Request) => Promise<Reply>>} Serves one request at a time.
 */
export async function instantiate(module, host) {
  const encoder = new TextEncoder();
  const decoder = new TextDecoder();
  let offered = new Uint8Array();
  /** @type {Reply} */
  let reply = {};

  /** Keeps a text for the engine to take, and gives its size. @param {string} text */
  function offer(text) {
    offered = encoder.encode(text);
    return offered.length;
  }

  /** Addresses past 2 GB arrive as negative. @param {number} address @param {number} size */
  function bytesAt(address, size) {
    return new Uint8Array(memory.buffer, address >>> 0, size);
  }

  /** @param {number} address @param {number} size */
  function textAt(address, size) {
    return decoder.decode(bytesAt(address, size));
  }

  /** @param {Input} input */
  function offerInput(input) {
    if (input === "end") return offer("");
    return input === "stop" ? STOPPED : offer(`${input.line}\n`);
  }

  /** @type {Record<string, (address: number, size: number) => void>} */
  const texts = {
    take: (address, size) => bytesAt(address, size).set(offered),
    tell: (address, size) => host.tell(JSON.parse(textAt(address, size))),
    reply: (address, size) => {
      reply = JSON.parse(textAt(address, size));
    },
    fail: (address, size) => {
      throw new Error(textAt(address, size));
    },
  };
  const page = {
    ...texts,
    now: () => (performance.timeOrigin + performance.now()) / 1000,
    seed: () => host.seed,
    pause: CAN_WAIT ? new Suspending(host.pause) : host.pause,
    await_line: CAN_WAIT
      ? new Suspending(async () => offerInput(await host.read()))
      : () => offerInput(/** @type {Input} */ (host.read())),
  };
  const { exports } = await WebAssembly.instantiate(module, { page });
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  const serve = CAN_WAIT ? promising(exports.serve) : exports.serve;

  return async (request) => {
    await serve(offer(JSON.stringify(request, withWholeCharacters)));
    return reply;
  };
}

/**
 * Half of a surrogate pair is no character, and Rust would refuse the whole request for it.
 * @param {string} _key
 * @param {unknown} value
 */
function withWholeCharacters(_key, value) {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}
