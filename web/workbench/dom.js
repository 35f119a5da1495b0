// Making and finding elements. Text is only ever added as text, never as markup.

/** @typedef {Node | string | false | null | undefined} Child The last three are left out. */

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, ...children);
  return made;
}

/**
 * Replaces an element's children.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children) {
    if (child) parent.append(child);
  }
}

/**
 * @param {Child} label
 * @param {() => void} action
 */
export function button(label, action, className = "") {
  return element("button", { type: "button", className, onclick: () => action() }, label);
}

/**
 * "1 form", "2 forms".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Marks one tab of a list as chosen. It is the only one that the Tab key stops at.
 * @param {HTMLElement} chosen
 */
export function selectTab(chosen) {
  for (const tab of tabsIn(chosen.parentElement)) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
  }
}

/**
 * Has the arrow keys move along a list of tabs.
 * @param {HTMLElement} list
 */
export function addArrowKeys(list) {
  list.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const tabs = tabsIn(list).filter((tab) => !tab.hidden);
    const index = tabs.findIndex((tab) => tab === event.target);
    const next = tabs[(index + step + tabs.length) % tabs.length];
    next.click();
    next.focus();
  });
}

/** @param {HTMLElement | null} list */
function tabsIn(list) {
  return /** @type {HTMLElement[]} */ ([...(list?.querySelectorAll("[role=tab]") ?? [])]);
}
