// Writes the workbench as one HTML file, which holds its scripts, its styles and the engine.
// Usage: node assemble.mjs ENGINE.wasm DIR

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { instantiate } from "../workbench/engine/instance.js";

const WEB = fileURLToPath(new URL("..", import.meta.url));
const WORKBENCH = join(WEB, "workbench");
const EXAMPLES = join(WEB, "../examples");

/** @param {string} entry */
async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: WEB,
    entryPoints: [join(WORKBENCH, entry)],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    metafile: true,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** The notices of the packages whose code is in a bundle. @param {string[]} inputs */
function licences(inputs) {
  const folders = new Set(inputs.map((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]));
  return [...folders].sort().flatMap((folder) => {
    if (!folder) return [];
    const file = readdirSync(join(WEB, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `${folder.replace("node_modules/", "")}\n\n${read(WEB, folder, file)}`;
  });
}

/** @param {string[]} path */
function read(...path) {
  return readFileSync(join(...path), "utf8").replaceAll("\r\n", "\n");
}

/** Each example, with the first sentence of its opening comment. */
function examples() {
  const paths = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" });
  const found = paths
    .filter((path) => path.endsWith(".scm"))
    .map((path) => {
      const program = read(EXAMPLES, path);
      const comment = /(^;;;.*\n)+/m.exec(program)?.[0].replace(/^;+ ?/gm, "").replace(/\s+/g, " ");
      const summary = /^.{25,}?([.?](?= )|(?=: ouro ))/.exec(comment ?? "")?.[0] ?? comment ?? "";
      return { folder: dirname(path).replace(/^\.$/, ""), name: basename(path), summary, program };
    });
  const key = (/** @type {typeof found[number]} */ each) => `${each.folder} ${each.name}`;
  return found.sort((one, other) => (key(one) < key(other) ? -1 : 1));
}

/** @param {Uint8Array<ArrayBuffer>} engine */
async function catalogue(engine) {
  const host = { tell() {}, read: () => /** @type {const} */ ("end"), pause: () => false, seed: 0 };
  const serve = await instantiate(await WebAssembly.compile(engine), host);
  const { result, problem } = await serve({ do: "catalogue" });
  if (problem) throw new Error(problem.report);
  return { ...result, examples: examples(), welcome: read(WORKBENCH, "welcome.scm") };
}

/**
 * In a script element, the start of a comment changes where the element ends. esbuild has already
 * seen to closing tags.
 * @param {string} script
 */
function inline(script) {
  return script.replaceAll("<!--", "<!\\x2d-");
}

const [enginePath, folder] = process.argv.slice(2);
const engine = new Uint8Array(readFileSync(enginePath));
const logo = read(WORKBENCH, "logo.svg");
const script = await bundle("main.js");

/** @type {Record<string, string>} */
const parts = {
  logo,
  icon: encodeURIComponent(logo),
  style: ["page", "editor", "results"].map((name) => read(WORKBENCH, `style/${name}.css`)).join(""),
  catalogue: JSON.stringify(await catalogue(engine)).replaceAll("<", "\\u003c"),
  script: inline(script.text),
  worker: inline((await bundle("engine/worker.js")).text),
  engine: gzipSync(engine, { level: 9 }).toString("base64"),
};
const page = read(WORKBENCH, "page.html").replace(/\/\* (\w+) \*\//g, (_, name) => parts[name]);
writeFileSync(join(folder, "index.html"), page);

writeFileSync(join(folder, "book-links.js"), read(WEB, "site/book-links.js"));

const notices = [`Ouro\n\n${read(WEB, "../LICENSE")}`, ...licences(script.inputs)];
writeFileSync(join(folder, "licences.txt"), notices.join("\n\n"));
