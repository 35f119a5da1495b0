// Serves the site that web/build-site wrote into SITE, and works its workbench in Chromium.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { Browser } from "../support.mjs";

if (!process.env.SITE) throw new Error("set SITE to a folder that web/build-site wrote");
export const SITE = resolve(process.env.SITE);

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const PATIENCE = 120_000;

/** As plain a host as there could be: no headers but the type, and the site not at its root. */
function serve(request, response) {
  const path = new URL(request.url, "http://localhost").pathname.replace(/^\/course/, "");
  const file = join(SITE, path.replace(/\/$/, "/index.html"));
  readFile(file).then(
    (content) => response.setHeader("Content-Type", TYPES[extname(file)] ?? "").end(content),
    () => response.writeHead(404).end(),
  );
}

export class Site {
  static async start() {
    const site = new Site();
    site.browser = await Browser.start();
    site.server = createServer(serve);
    await new Promise((listening) => site.server.listen(0, "127.0.0.1", listening));
    site.address = `http://127.0.0.1:${site.server.address().port}/course/`;
    return site;
  }

  /** A browser with nothing stored. The one before it is closed. */
  async visit({ address = this.address, script, ...options } = {}) {
    await this.context?.close();
    const viewport = { width: 1366, height: 768 };
    this.context = await this.browser.chromium.newContext({ viewport, ...options });
    this.context.setDefaultTimeout(PATIENCE);
    if (script) await this.context.addInitScript(script);
    return this.newTab(address);
  }

  async newTab(address = this.address) {
    const bench = new Workbench(await this.context.newPage(), this.address);
    await bench.page.goto(address);
    return bench;
  }

  async stop() {
    await this.browser.stop();
    this.server.close();
  }
}

/** A page, seen and worked only as its user could. */
class Workbench {
  constructor(page, address) {
    this.page = page;
    this.complaints = [];
    page.on("pageerror", (error) => this.complaints.push(error.stack));
    page.on("console", (message) =>
      this.complaints.push(`${message.text()} ${message.location().url}`),
    );
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(address) && !/^(blob|data|file):/.test(url)) this.complaints.push(url);
    });
  }

  assertNoComplaints() {
    assert.deepEqual(this.complaints, []);
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" }).click();
  }

  tab(name) {
    return this.page.getByRole("tab", { name: new RegExp(`^${name}`) }).click();
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  editor(label = "Program") {
    return this.page.getByRole("textbox", { name: label, exact: true });
  }

  /** The lines that are drawn, which for a short text are all of them. */
  async written(label) {
    return (await this.editor(label).locator(".cm-line").allTextContents()).join("\n");
  }

  async write(text, label) {
    await this.editor(label).focus();
    await this.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async append(text, label) {
    await this.editor(label).focus();
    await this.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  /** Waits until the element has this text in it. */
  sees(selector, text) {
    return this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  /** Waits until nothing is running, and gives what the console shows. */
  async settled() {
    await this.page.locator("#status:not(.busy)").waitFor({ state: "attached" });
    return this.page.evaluate(() => {
      const blocks = [...document.getElementById("transcript").children];
      return blocks.map((block) => block.innerText.replace(/\n$/, "")).join("\n");
    });
  }

  async run(program) {
    if (program !== undefined) await this.write(program);
    await this.click("Run");
    return this.settled();
  }

  async type(entry) {
    await this.write(entry, "Prompt");
    await this.press("Enter");
  }

  /** Gives the last line that the console then shows. */
  async enter(entry) {
    await this.type(entry);
    return (await this.settled()).split("\n").at(-1);
  }

  /** Uses a tool of the toolbar, and gives what it shows. */
  async use(tool) {
    await this.click(tool);
    await this.settled();
    return this.text("#tool-view");
  }

  async link() {
    await this.click("Share");
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.press("Escape");
    return link;
  }

  async programs() {
    await this.click("My programs");
    const names = await this.page.locator("#dialog .menu b").allTextContents();
    await this.press("Escape");
    return names.sort();
  }
}
