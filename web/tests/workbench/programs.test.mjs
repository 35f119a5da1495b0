// Runs tests/programs on the site's WebAssembly, as tests/suite/programs.rs does natively.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { instantiate } from "../../workbench/engine/instance.js";
import { SITE } from "./support.mjs";

const PROGRAMS = fileURLToPath(new URL("../../../tests/programs", import.meta.url));

const EVALUATOR = { depth: "1" };
const KERNEL = { depth: "0" };
const COLLAPSED = { depth: "1", collapse: true };
const MODES = {
  core: [EVALUATOR, KERNEL, COLLAPSED, { depth: "2" }],
  library: [EVALUATOR, KERNEL, COLLAPSED],
  collapse: [EVALUATOR, COLLAPSED],
};

const page = readFileSync(join(SITE, "index.html"), "utf8");
const packed = /<script id="engine"[^>]*>([^<]*)/.exec(page)[1];
const module = await WebAssembly.compile(gunzipSync(Buffer.from(packed, "base64")));

async function run(program, mode) {
  let output = "";
  const errors = [];
  function tell(event) {
    if (event.type === "output") output += event.text;
    if (event.type === "value") output += `${event.text}\n`;
    if (event.problem?.severity === "error") errors.push(event.problem.report);
  }
  const serve = await instantiate(module, { tell, read: () => "end", pause: () => false, seed: 1 });
  const job = { name: "test.scm", language: "scheme", ...mode };
  const { problem } = await serve({ do: "enter", text: program, job });
  assert.equal(problem, undefined);
  return { lines: output.split("\n").slice(0, -1), errors };
}

test("the page is under 2 MB, gzipped", () => assert.ok(gzipSync(page).length < 2e6));

for (const path of readdirSync(PROGRAMS, { recursive: true }).sort()) {
  const [folder] = path.split(/[\\/]/);
  // Those in inside/ use the prelude's private names, which the workbench opens to no program.
  if (!path.endsWith(".scm") || folder === "inside") continue;
  const program = readFileSync(join(PROGRAMS, path), "utf8");
  const expected = (marker) => Array.from(program.matchAll(marker), (found) => found[1].trim());
  const wantedLines = expected(/;=>(.*)/g);
  const wantedErrors = expected(/;!!(.*)/g);

  test(path, async () => {
    assert.ok(wantedLines.length + wantedErrors.length > 0, "it expects nothing");
    for (const mode of MODES[folder] ?? [EVALUATOR]) {
      const { lines, errors } = await run(program, mode);
      const found = errors.map((report, index) => {
        return report.includes(wantedErrors[index]) ? wantedErrors[index] : report;
      });
      assert.deepEqual(
        { mode, errors: found, lines: lines.map((line) => line.trim()) },
        { mode, errors: wantedErrors, lines: wantedLines },
      );
    }
  });
}
