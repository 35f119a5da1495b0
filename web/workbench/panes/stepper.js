// Step: the page that `ouro trace --html` writes, in a frame that can reach nothing of this one.

import { button, byId, element, fill } from "../dom.js";
import { download } from "../work/files.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("stepper"));

/** Keys that are pressed in a frame do not reach the page around it. */
const PASS_ON_ESCAPE = `addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.defaultPrevented) parent.postMessage("close", "*");
});`;

/**
 * @param {string} page
 * @param {string} name The program's.
 */
export function showStepper(page, name) {
  const frame = element("iframe", { title: `The steps of ${name}` });
  frame.setAttribute("sandbox", "allow-scripts allow-downloads");
  frame.srcdoc = `${page}<script>${PASS_ON_ESCAPE}</script>`;
  frame.onload = () => frame.focus();
  const back = button("Back to the editor", () => dialog.close());
  const save = button("Save this page", () => download("steps.html", page), "quiet");
  fill(dialog, element("header", {}, back, element("h2", {}, `Stepping ${name}`), save), frame);
  dialog.showModal();
}

dialog.addEventListener("close", () => fill(dialog));
addEventListener("message", ({ data, source }) => {
  if (data === "close" && source === dialog.querySelector("iframe")?.contentWindow) dialog.close();
});
