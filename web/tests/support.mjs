// Writes pages with the `ouro` binary and opens them in Chromium.
// OURO and CHROMIUM name the programs, if they are not the debug build and the one on PATH.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const OURO = process.env.OURO ?? join(PROJECT, "target/debug/ouro");

function findChromium() {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const path = process.env.CHROMIUM ?? paths.find(existsSync);
  if (!path) throw new Error("there is no chromium on PATH; install it, or set CHROMIUM");
  return path;
}

export function ouro(...words) {
  const ran = spawnSync(OURO, words, { cwd: PROJECT, encoding: "utf8", maxBuffer: 1 << 26 });
  if (ran.error) throw ran.error;
  return ran;
}

export class Browser {
  static async start() {
    const browser = new Browser();
    browser.folder = mkdtempSync(join(tmpdir(), "ouro-web-"));
    browser.chromium = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
    });
    return browser;
  }

  /** Opens the page that `ouro trace` writes for these arguments. */
  async open(words, options = {}) {
    const file = join(mkdtempSync(join(this.folder, "page-")), "steps.html");
    const ran = ouro("trace", ...words, "--html", file);
    if (!existsSync(file)) throw new Error(ran.stderr);
    await this.page?.close();
    const viewport = { width: 1366, height: 768 };
    this.page = await this.chromium.newPage({ viewport, offline: true, ...options });
    const stepper = new Stepper(this.page, file, ran.status);
    await this.page.goto(pathToFileURL(file).href);
    return stepper;
  }

  async stop() {
    await this.chromium.close();
    rmSync(this.folder, { recursive: true });
  }
}

/** A page, seen and worked only as its user could. */
class Stepper {
  constructor(page, file, status) {
    Object.assign(this, { page, file, status, complaints: [] });
    page.on("pageerror", (error) => this.complaints.push(error.stack));
    page.on("console", (message) => this.complaints.push(message.text()));
    page.on("request", (request) => {
      if (!request.url().startsWith("file:")) this.complaints.push(request.url());
    });
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** The line at the top, such as "eval n in E1 ⇒ 3". */
  async now() {
    return (await this.texts("#now > *")).join(" ");
  }

  /** Steps forward until that line starts with `start`. */
  async forwardTo(start) {
    const found = await this.page.evaluate((start) => {
      const forward = document.getElementById("forward");
      while (forward.ariaDisabled !== "true") {
        forward.click();
        const parts = [...document.getElementById("now").children];
        if (parts.map((part) => part.textContent).join(" ").startsWith(start)) return true;
      }
      return false;
    }, start);
    if (!found) throw new Error(`no later step starts with ${start}\n${this.complaints}`);
  }

  /** Gives the download that the button starts. */
  async savePicture() {
    const download = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name: "Save SVG" }).click();
    return download;
  }

  async variable(frame, name) {
    const [value] = await this.texts(`[data-name="${frame}"] [data-name="${name}"] .value`);
    return value;
  }

  frames() {
    return this.texts(".frame .name");
  }

  /** The marked part of the program, as "line:column text". */
  marked() {
    return this.page.evaluate(() => {
      const mark = document.querySelector("#program mark");
      const [number, ...rest] = mark.parentNode.childNodes;
      const before = rest.slice(0, rest.indexOf(mark)).map((node) => node.textContent);
      return `${number.textContent}:${before.join("").length + 1} ${mark.textContent}`;
    });
  }
}
