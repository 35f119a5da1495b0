// Work is never lost: storage, tabs, links and files.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { unzipSync } from "fflate";
import { ouro } from "../support.mjs";
import { Site } from "./support.mjs";

const BACKWARDS = `
(define (evlist exps env)
  (if (null? exps) '() (let ((rest (evlist (cdr exps) env))) (cons (eval (car exps) env) rest))))`;
const SHOWS_ORDER = "(define order (list (display 1) (display 2)))";

let site;
before(async () => {
  site = await Site.start();
});
after(() => site.stop());

async function open(bench, files) {
  const chooser = bench.page.waitForEvent("filechooser");
  await bench.click("Open");
  await (await chooser).setFiles(files);
}

function file(name, buffer) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(buffer) };
}

test("two tabs on one program follow each other", async () => {
  const first = await site.visit();
  await first.write("'one");
  const second = await site.newTab();
  assert.equal(await second.written(), "'one");
  await second.append(" 'two");
  await first.sees("#program", "'one 'two");
  await first.append(" 'three");
  await second.sees("#program", "'one 'two 'three");
  assert.deepEqual(await first.programs(), ["program.scm"]);
});

test("two tabs on two programs keep to their own, and one can load the other", async () => {
  const first = await site.visit();
  await first.write("(define from-first 1)");
  const second = await site.newTab();
  await second.click("My programs");
  await second.click("New program");
  assert.equal(await second.run('(load "program.scm") from-first'), "1");
  await first.page.reload();
  assert.equal(await first.written(), "(define from-first 1)");
  assert.deepEqual(await first.programs(), ["program-2.scm", "program.scm"]);
});

test("a change that a tab did not hear of is kept beside its own", async () => {
  const bench = await site.visit();
  await bench.write("'mine");
  // A page is not told of its own writes.
  await bench.page.evaluate(() => {
    const key = Object.keys(localStorage).find((key) => key.startsWith("ouro:work:"));
    localStorage[key] = localStorage[key].replace("'mine", "(define theirs 1)");
  });
  await bench.page.keyboard.insertText(' (load "program.scm") theirs');
  await bench.sees("#notices", "Yours is kept as program-2.scm");
  assert.equal(await bench.run(), "mine\n1");
});

test("version 1 of the stored format is read, and another version is left alone", async () => {
  const bench = await site.visit();
  const later = '{"version":2,"program":"from the future"}';
  await bench.page.evaluate((later) => {
    sessionStorage.clear();
    localStorage["ouro:work:a"] = '{"version":1,"name":"old.scm","program":"(+ 1 2)"}';
    localStorage["ouro:work:b"] = later;
  }, later);
  await bench.page.reload();
  assert.equal(await bench.run(), "3");
  await bench.append(" 4");
  assert.deepEqual(await bench.programs(), ["Unreadable", "old.scm"]);
  assert.equal(await bench.page.evaluate(() => localStorage["ouro:work:b"]), later);
});

test("a browser that will not store work says so, and asks before leaving it", async () => {
  const script = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  };
  const bench = await site.visit({ script });
  assert.equal(await bench.run("'precious"), "precious");
  await bench.sees("#notices", "will not store your work");
  bench.page.once("dialog", (question) => question.dismiss());
  await bench.click("Examples");
  await bench.click(/^queens/);
  assert.equal(await bench.written(), "'precious");
});

test("a link runs nothing and replaces nothing", async () => {
  const bench = await site.visit();
  await bench.write("'mine");
  const workers = [];
  bench.page.on("worker", (worker) => workers.push(worker));
  await bench.page.goto(`${site.address}#v=1&program=%27theirs&addition=(display+0)`);
  await bench.sees("#notices", "from a link");
  await bench.page.reload();
  assert.equal(await bench.written(), "'theirs");
  await bench.append(" 1");
  assert.deepEqual(await bench.programs(), ["program-2.scm", "program.scm"]);
  assert.deepEqual(workers, []);
  assert.equal(await bench.run(), "0\ntheirs\n1");
  await bench.click("My programs");
  await bench.click(/^program.scm/);
  assert.equal(await bench.written(), "'mine");
});

test("a link that cannot be read says why", async () => {
  const bench = await site.visit();
  await bench.write("'mine");
  const packed = (text) => `v=1&packed=${deflateSync(text).toString("base64url")}`;
  for (const [fragment, reason] of [
    [new URL(await bench.link()).hash.slice(1, -3), "part of it is missing"],
    ["v=2&program=1", "another version"],
    ["program=1", "does not give its version"],
    ["v=1&language=cobol", "there is no language cobol"],
    ["v=1&exercise=none", "there is no exercise none"],
    ["v=1&depth=-1", "there is no depth -1"],
    ["v=1&boot.scm=1", "there is no evaluator file boot.scm"],
    [packed(`program=${"a".repeat(20_000_000)}`), "more than 4 MB"],
  ]) {
    await bench.page.goto(`${site.address}#${fragment}`);
    await bench.sees("#notices .warning", reason);
    assert.equal(await bench.written(), "'mine");
  }
  await bench.page.goto(`${site.address}#${packed("program=(%2B+1+2)")}`);
  await bench.sees("#program", "(+ 1 2)");
});

test("saved files run under ouro --prelude, and open again", async () => {
  let bench = await site.visit();
  await bench.write(SHOWS_ORDER);
  await bench.tab("eval.scm");
  await bench.append(BACKWARDS, "eval.scm");
  const download = bench.page.waitForEvent("download");
  await bench.click("Save");
  await bench.click(/^program.zip/);
  const zip = readFileSync(await (await download).path());

  const folder = join(site.browser.folder, "saved");
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const ran = ouro("--prelude", join(folder, "evaluator"), join(folder, "program.scm"));
  assert.deepEqual([ran.stdout, ran.stderr], ["21", ""]);

  bench = await site.visit();
  await open(bench, file("program.zip", zip));
  await bench.sees("#notices", "Opened program.scm, with changes to eval.scm");
  assert.equal(await bench.run(), "21");
});

test("files from ouro prelude open beside the work that is there", async () => {
  const folder = join(site.browser.folder, "mine");
  ouro("prelude", folder);
  writeFileSync(join(folder, "eval.scm"), BACKWARDS, { flag: "a" });
  const bench = await site.visit();
  assert.equal(await bench.run(SHOWS_ORDER), "12");
  await open(bench, [join(folder, "eval.scm"), join(folder, "forms.scm")]);
  await bench.sees("#notices", "Opened program-2.scm, with changes to eval.scm.");
  assert.equal(await bench.run(), "21");

  await bench.tab("eval.scm");
  await bench.click("Restore original");
  assert.equal(await bench.run(), "12");
  await bench.click("Undo");
  assert.equal(await bench.run(), "21");
  await bench.editor("eval.scm").press("Control+End");
  await bench.click("Revert");
  assert.equal(await bench.run(), "12");
});

test("a file is decoded as the command line would, or refused with the reason", async () => {
  const bench = await site.visit();
  await open(bench, file("wide.scm", Buffer.from('\ufeff"λ"\r\n2', "utf16le")));
  await bench.sees("#notices", "Opened wide.scm");
  assert.equal(await bench.run(), '"λ"\n2');
  await open(bench, file("a.out", [0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0]));
  await bench.sees("#notices", /Nothing was opened: .*a.out.*binary/);
  await open(bench, file("broken.zip", "no zip"));
  await bench.sees("#notices", "broken.zip is not a zip file");
  assert.deepEqual(await bench.programs(), ["wide.scm"]);
});
