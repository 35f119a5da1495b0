// Work as the fragment of an address, which a browser never sends to a server.
// docs/workbench.md describes the format.

import { originals } from "../catalogue.js";
import { makeWork } from "./work.js";

/** @import { Work } from "./work.js" */

const VERSION = "1";
/** In bytes. A short link could otherwise unpack to more than the page can hold. */
const LARGEST = 4 << 20;
const SETTINGS = /** @type {const} */ ([
  "name",
  "program",
  "language",
  "depth",
  "memory",
  "exercise",
]);
const SWITCHES = /** @type {const} */ (["collapse", "onward"]);

/** @param {Work} work */
export async function linkFragment(work) {
  const fields = new URLSearchParams(work.edits);
  for (const name of SETTINGS) fields.set(name, work[name]);
  for (const name of SWITCHES) fields.set(name, work[name] ? "1" : "0");
  return `#v=${VERSION}&packed=${await pack(fields.toString())}`;
}

/**
 * The work in a fragment, or null if it is not meant as a link. Throws if it cannot be read.
 * @param {string} fragment
 */
export async function readLink(fragment) {
  const outer = new URLSearchParams(fragment.slice(1));
  if (![...SETTINGS, "v", "packed"].some((name) => outer.has(name))) return null;
  if (!outer.has("v")) throw new Error("it does not give its version, as in #v=1");
  if (outer.get("v") !== VERSION) throw new Error("it is from another version of the workbench");
  const packed = outer.get("packed");
  const fields = packed === null ? outer : new URLSearchParams(await unpack(packed));
  const edits = Object.fromEntries([...fields].filter(([name]) => name.endsWith(".scm")));
  const addition = fields.get("addition");
  if (addition)
    edits["eval.scm"] = `${edits["eval.scm"] ?? originals.get("eval.scm")}\n${addition}`;
  return makeWork({
    ...Object.fromEntries(SETTINGS.map((name) => [name, fields.get(name) ?? undefined])),
    ...Object.fromEntries(SWITCHES.map((name) => [name, fields.get(name) === "1"])),
    edits,
  });
}

/** zlib's format has a checksum, so a link that was cut short is noticed. @param {string} text */
async function pack(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} packed */
async function unpack(packed) {
  const chunks = [];
  let size = 0;
  try {
    const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const reader = stream.getReader();
    while (size <= LARGEST) {
      const { value } = await reader.read();
      if (!value) return await new Blob(chunks).text();
      chunks.push(value);
      size += value.length;
    }
  } catch {
    throw new Error("it is damaged, or part of it is missing");
  }
  throw new Error(`it holds more than ${LARGEST >> 20} MB`);
}
