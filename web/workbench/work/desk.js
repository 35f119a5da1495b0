// The work that is open. Every change is stored at once, and followed by other tabs.

import { catalogue } from "../catalogue.js";
import { clearNotice, notify } from "../notices.js";
import * as storage from "./storage.js";

/** @import { Job } from "../engine/protocol.js" */
/** @import { Work } from "./work.js" */

/** Tells of "open", when other work takes this one's place, and of "change". */
export class Desk extends EventTarget {
  /** Null for a draft, such as an example or a link: it is stored once it is changed. */
  id = /** @type {string | null} */ (null);
  /** The browser has refused to store the latest change. */
  isAtRisk = false;
  /** The stored text, as this tab last saw it. */
  #record = /** @type {string | null} */ (null);

  /** @param {Work} work */
  constructor(work) {
    super();
    this.work = work;
    addEventListener("storage", () => this.#follow());
    addEventListener("focus", () => this.#follow());
    addEventListener("beforeunload", (event) => {
      if (this.isAtRisk) event.preventDefault();
    });
  }

  /**
   * Gives false if the user chose to stay with work that could not be stored.
   * @param {Work} work
   * @param {string | null} id
   */
  open(work, id = null) {
    if (this.isAtRisk && !confirm(`${this.work.name} is not saved. Leave it anyway?`)) return false;
    clearNotice();
    this.work = work;
    this.id = id;
    this.isAtRisk = false;
    this.#record = id && storage.readRecord(id);
    storage.writeTabsWork(this.id, this.work);
    this.dispatchEvent(new Event("open"));
    this.dispatchEvent(new Event("change"));
    return true;
  }

  /** Opens work, and stores it beside the rest. @param {Work} work */
  add(work) {
    const isOpen = this.open(work);
    if (isOpen) this.change({});
    return isOpen;
  }

  /** @param {Partial<Work>} fields */
  change(fields) {
    const hasNewName = fields.name !== undefined;
    this.work = { ...this.work, ...fields };
    const record = this.id && storage.readRecord(this.id);
    const wasChangedElsewhere = record !== null && record !== this.#record;
    const isNew = this.id === null || wasChangedElsewhere;
    if (isNew) this.id = storage.newId();
    if (isNew || hasNewName) this.work.name = this.#unusedName(this.work.name);
    if (wasChangedElsewhere) {
      notify(`Another tab has changed this program too. Yours is kept as ${this.work.name}.`);
    }
    this.#store();
    if (isNew) storage.writeTabsWork(this.id, this.work);
    this.dispatchEvent(new Event("change"));
  }

  /** The work, with the files that it may load: the examples and the other programs. */
  job() {
    const others = storage
      .listWork()
      .stored.map(({ work }) => work)
      .reverse();
    const programs = [...catalogue.examples, ...others, this.work];
    const files = Object.fromEntries(programs.map(({ name, program }) => [name, program]));
    return /** @type {Job} */ ({ ...this.work, files });
  }

  #store() {
    try {
      this.#record = storage.writeRecord(String(this.id), this.work);
      if (this.isAtRisk) clearNotice();
      this.isAtRisk = false;
    } catch {
      this.isAtRisk = true;
      const text = "This browser will not store your work. Use Save to keep it in a file.";
      notify(text, { isWarning: true });
    }
  }

  /** Takes up what another tab has made of this work. */
  #follow() {
    if (!this.id || this.isAtRisk || storage.readRecord(this.id) === this.#record) return;
    const stored = storage.readWork(this.id);
    if (!stored) return;
    this.#record = storage.readRecord(this.id);
    this.work = stored.work;
    this.dispatchEvent(new Event("change"));
  }

  /** `load` finds programs by name, so no two have the same. @param {string} wanted */
  #unusedName(wanted) {
    const others = storage.listWork().stored.filter(({ id }) => id !== this.id);
    const taken = new Set(others.map(({ work }) => work.name));
    let name = wanted;
    for (let number = 2; taken.has(name); number += 1) {
      name = wanted.replace(/(\.[^.]*)?$/, `-${number}$1`);
    }
    return name;
  }
}
