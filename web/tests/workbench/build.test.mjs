// web/build-site overwrites nothing that it did not write.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const BUILD_SITE = fileURLToPath(new URL("../../build-site", import.meta.url));

test("a folder with a page of the user's is refused, and left as it is", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "ouro-site-"));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "index.html"), "my course");
  const { status, stderr } = spawnSync(BUILD_SITE, [folder], { encoding: "utf8" });
  assert.equal(status, 2);
  assert.match(stderr, /index.html is not from this script/);
  assert.deepEqual(readdirSync(folder), ["index.html"]);
  assert.equal(readFileSync(join(folder, "index.html"), "utf8"), "my course");
});
