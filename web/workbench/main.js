// The workbench: puts its parts together, and opens the first piece of work.

import { catalogue } from "./catalogue.js";
import { restoreDisplay, showDisplay } from "./dialogs/display.js";
import { chooseFiles, openFiles, showSaving, showSharing } from "./dialogs/exchange.js";
import { showHelp } from "./dialogs/help.js";
import { showExamples, showPrograms } from "./dialogs/programs.js";
import { byId } from "./dom.js";
import { Editors } from "./editor/editors.js";
import { notify } from "./notices.js";
import { Console } from "./panes/console.js";
import { Exercises, exerciseWork } from "./panes/exercises.js";
import { ToolRunner } from "./panes/tool-runner.js";
import { addTools } from "./panes/tools.js";
import { addSettings } from "./settings.js";
import { Desk } from "./work/desk.js";
import { readLink } from "./work/link.js";
import { listWork, readTabsWork } from "./work/storage.js";
import { hasEdits, makeWork, noSuch } from "./work/work.js";

const desk = new Desk(makeWork({}));
const editors = new Editors(desk);
const repl = new Console(desk, editors);
const runner = new ToolRunner(desk, editors, repl);
addTools(runner);
new Exercises(runner);
addSettings(desk);
restoreDisplay();

/** By the id of the button. */
const COMMANDS = {
  run: () => repl.run(),
  stop() {
    repl.stop();
    runner.stop();
  },
  programs: () => showPrograms(desk),
  examples: () => showExamples(desk),
  open: () => chooseFiles(desk),
  save: () => showSaving(desk),
  share: () => showSharing(desk),
  display: showDisplay,
  help: showHelp,
};
for (const [id, command] of Object.entries(COMMANDS)) byId(id).onclick = command;

/** With Ctrl or Cmd. @type {Record<string, () => void>} */
const KEYS = {
  Enter: COMMANDS.run,
  ".": COMMANDS.stop,
  s: COMMANDS.save,
  e: () => (repl.prompt.view.hasFocus ? editors.focus() : repl.focus()),
};
addEventListener("keydown", (event) => {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
  if (!isCommand || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  if (!Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]();
});

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
// An editor would put a dropped file's text into its own.
addEventListener(
  "drop",
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    openFiles(desk, [...event.dataTransfer.files]);
  },
  { capture: true },
);

desk.addEventListener("change", () => {
  document.title = `${desk.work.name} · Ouro`;
});

/** What this tab last had open, or else the latest work, or else a first program. */
function openOwnWork() {
  const own = readTabsWork() ?? listWork().stored[0];
  if (own) desk.open(own.work, own.id);
  else desk.open(makeWork({ program: catalogue.welcome }));
}

/** A link is opened as a draft, so that it replaces nothing. */
async function openLink() {
  try {
    const work = await readLink(location.hash);
    if (!work) return;
    // Left in the address, it would be opened again by a reload, in place of later changes.
    history.replaceState(null, "", location.href.split("#")[0]);
    const { exercise, program } = work;
    if (exercise && !program && !hasEdits(work)) {
      const isKnown = catalogue.exercises.some(({ name }) => name === exercise);
      if (!isKnown) throw noSuch("exercise", exercise);
      const begun = listWork().stored.find((each) => each.work.exercise === exercise);
      desk.open(begun?.work ?? exerciseWork(exercise), begun?.id);
    } else if (desk.open(work)) {
      const edited = Object.keys(work.edits).join(", ");
      const changes = edited && `, with changes to ${edited}`;
      const own = listWork().stored.length > 0 ? " Your own work is under My programs." : "";
      notify(`This is ${work.name} from a link${changes}. It runs only when you ask.${own}`);
    }
  } catch (error) {
    const reason = /** @type {Error} */ (error).message;
    notify(`The link cannot be opened: ${reason}.`, { isWarning: true });
  }
}

openOwnWork();
openLink();
addEventListener("hashchange", openLink);
