// The thread that programs run on. Sharing memory with the page would take special headers, so a
// program waits for input, and hears of Stop, by pausing to let messages arrive.
//
// Some browsers cannot pause WebAssembly. There, a program that needs input is abandoned, and when
// the input comes the session is played again, silently, up to that point.

import { CAN_WAIT, instantiate } from "./instance.js";
import { Outbox } from "./outbox.js";
import { problem } from "./protocol.js";

/** @import { Host, Input } from "./instance.js" */
/** @import { Reply, Request } from "./protocol.js" */

class InputNeeded extends Error {}

const outbox = new Outbox();
/** @type {WebAssembly.Module} */
let module;
/** @type {((request: Request) => Promise<Reply>) | undefined} */
let serve;
let isStopWanted = false;
/** @type {(input: Input) => void} */
let receiveInput = () => {};

/** All that it takes to play the session again. */
const past = { requests: /** @type {Request[]} */ ([]), inputs: /** @type {Input[]} */ ([]) };
let inputsUsed = 0;

/** @type {Host} */
const host = {
  seed: crypto.getRandomValues(new Uint32Array(1))[0],
  tell(event) {
    if (inputsUsed === past.inputs.length) outbox.add(event);
  },
  read() {
    if (CAN_WAIT) return askForInput();
    if (inputsUsed === past.inputs.length) throw new InputNeeded();
    return past.inputs[inputsUsed++];
  },
  pause() {
    sendEvents();
    return CAN_WAIT && letMessagesArrive().then(() => isStopWanted);
  },
};

function sendEvents() {
  const events = outbox.take();
  if (events.length > 0) postMessage({ events });
}

/** A timer would do, but browsers make repeated timers wait. */
function letMessagesArrive() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).then(() => port1.close());
}

/** @returns {Promise<Input>} */
function askForInput() {
  sendEvents();
  outbox.renew();
  if (isStopWanted) return Promise.resolve("stop");
  postMessage({ wantsInput: true });
  return new Promise((resolve) => {
    receiveInput = resolve;
  });
}

/** @param {Request} request */
async function answer(request) {
  if (!CAN_WAIT) past.requests.push(request);
  let requests = [request];
  for (;;) {
    try {
      serve ??= await instantiate(module, host);
      /** @type {Reply} */
      let reply = {};
      for (const each of requests) reply = await serve(each);
      return reply;
    } catch (error) {
      if (!(error instanceof InputNeeded)) return { problem: describeCrash(error), isLost: true };
    }
    past.inputs.push(await askForInput());
    inputsUsed = 0;
    serve = undefined;
    requests = past.requests;
  }
}

/** @param {unknown} error */
function describeCrash(error) {
  const text = String(error);
  if (/call stack|too much recursion/i.test(text)) {
    return problem("the program's text is nested too deeply for this browser");
  }
  // A panic says why. Rust stops with no word only when it is refused memory.
  if (/memory(?! access)|unreachable/i.test(text)) {
    return problem("out of memory: the browser would give no more");
  }
  return problem(`Ouro itself failed: ${text}`);
}

onmessage = async ({ data }) => {
  if (data.module) module = data.module;
  if (data.input) receiveInput(data.input);
  if (data.stop) {
    isStopWanted = true;
    receiveInput("stop");
  }
  if (data.request) {
    isStopWanted = false;
    outbox.renew();
    const reply = await answer(data.request);
    sendEvents();
    postMessage({ reply });
  }
};
