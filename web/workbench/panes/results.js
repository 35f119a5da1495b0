// The tabs beside the editor, and the line that says what is running.

import { addArrowKeys, byId, selectTab } from "../dom.js";

const VIEWS = /** @type {const} */ (["console", "tool", "exercise"]);

/** @param {typeof VIEWS[number]} chosen */
export function showView(chosen) {
  byId(`${chosen}-tab`).hidden = false;
  selectTab(byId(`${chosen}-tab`));
  for (const view of VIEWS) byId(`${view}-view`).hidden = view !== chosen;
}

/** What is under way, each with the words for it. */
const activities = new Map();

/**
 * @param {object} owner
 * @param {string} text
 */
export function showBusy(owner, text) {
  activities.set(owner, text);
  showStatus("");
}

/**
 * @param {object} owner
 * @param {string} text
 */
export function showDone(owner, text) {
  activities.delete(owner);
  showStatus(text);
}

/** @param {string} whenIdle */
function showStatus(whenIdle) {
  const isBusy = activities.size > 0;
  byId("status").textContent = [...activities.values()].at(-1) ?? whenIdle;
  byId("status").classList.toggle("busy", isBusy);
  byId("stop").ariaDisabled = String(!isBusy);
}

addArrowKeys(byId("views"));
for (const view of VIEWS) byId(`${view}-tab`).addEventListener("click", () => showView(view));
showView("console");
