// Draws the figures of docs/book, and docs/stepper.png, by opening their steppers in Chromium.
// Run it from web/ with `node book/figures.mjs`, after a build.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Browser, PROJECT, ouro } from "../tests/support.mjs";

const CHAPTERS = join(PROJECT, "docs/book");
const FIGURE = /\]\(figures\/([\w-]+)\.svg "(.*)"\)/g;

const browser = await Browser.start();
const viewport = { width: 1366, height: 768 };
const stepper = await browser.open(["examples/account.scm"], { viewport });
await stepper.forwardTo("eval balance in E7");
await stepper.page.screenshot({ path: join(PROJECT, "docs/stepper.png") });

ouro("book", browser.folder);
for (const chapter of readdirSync(CHAPTERS).filter((name) => name.endsWith(".md"))) {
  for (const [, name, address] of readFileSync(join(CHAPTERS, chapter), "utf8").matchAll(FIGURE)) {
    const file = pathToFileURL(join(browser.folder, "figures", `${name}.html`));
    await stepper.page.goto(`${file}#${address}`);
    await (await stepper.savePicture()).saveAs(join(CHAPTERS, "figures", `${name}.svg`));
    console.log(`${name}: ${await stepper.now()}`);
  }
}
await browser.stop();
