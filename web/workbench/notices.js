// The line under the toolbar that tells what has just happened, and the dialog that asks.

import { button, byId, element, fill } from "./dom.js";

/** @import { Child } from "./dom.js" */

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));

/**
 * @param {string} text
 * @param {{ isWarning?: boolean, action?: HTMLElement }} options
 */
export function notify(text, { isWarning = false, action } = {}) {
  const className = isWarning ? "notice warning" : "notice";
  const dismiss = button("Dismiss", clearNotice, "quiet");
  fill(byId("notices"), element("p", { className }, element("span", {}, text), action, dismiss));
}

export function clearNotice() {
  fill(byId("notices"));
}

/**
 * @param {string} title
 * @param {Child[]} content
 */
export function showDialog(title, ...content) {
  const heading = element("h2", { id: "dialog-title" }, title);
  const body = element("div", { className: "body" }, ...content);
  fill(dialog, element("header", {}, heading, button("Close", closeDialog, "quiet")), body);
  if (!dialog.open) dialog.showModal();
  /** @type {HTMLElement | null} */ (body.querySelector("input, button, a"))?.focus();
}

export function closeDialog() {
  dialog.close();
}

dialog.addEventListener("mousedown", (event) => {
  const isOnBackdrop = event.target === dialog;
  if (isOnBackdrop) closeDialog();
});
