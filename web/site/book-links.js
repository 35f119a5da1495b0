// Runs in each chapter of the site's book: links the examples and exercises to the workbench.

const WORKBENCH = "../index.html";
const chapter = location.pathname.replace(/.*\/|\.html$/g, "") || "book";

/** What the workbench does in place of one of the command line's subcommands. */
const TOOLS = new Map([
  ["expand", "Expand"],
  ["trace", "Step"],
  ["compare", "Compare"],
]);

/** @param {Record<string, string>} fields */
function link(fields, label = "Open in the workbench") {
  const href = `${WORKBENCH}#${new URLSearchParams({ v: "1", ...fields })}`;
  return Object.assign(document.createElement("a"), {
    className: "open",
    href,
    textContent: label,
  });
}

/**
 * The fields of a link that runs a program as this command would.
 * @param {string[]} words
 * @param {string} addition What the chapter has added to eval.scm so far.
 */
function fieldsFor(words, addition) {
  /** @type {Record<string, string>} */
  const fields = {};
  words.forEach((word, index) => {
    const value = words[index + 1];
    if (word === "--kernel") fields.depth = "0";
    if (word === "--bare") fields.depth = "bare";
    if (word === "--depth") fields.depth = value;
    if (word === "--lang") fields.language = value;
    if (word === "--collapse") fields.collapse = "1";
    if (word === "--max-memory") fields.memory = value.replace(/M$/, "");
    if (word === "--prelude") fields.addition = addition;
  });
  return fields;
}

let addition = "";
for (const figure of document.querySelectorAll("figure.example")) {
  const program = figure.querySelector("code")?.textContent ?? "";
  const caption = figure.querySelector("figcaption");
  const words = figure.getAttribute("data-command")?.split(" ");
  if (!words) {
    addition += `${addition && "\n"}${program}`;
    caption?.append(link({ name: chapter, addition }));
    continue;
  }
  // An example is a session at the REPL, which goes on after an error.
  const onward = program.includes(";!!") ? "1" : "0";
  const fields = { name: chapter, program, onward, ...fieldsFor(words, addition) };
  const tool =
    words.includes("--collapse") && words[1] === "expand" ? "Collapse" : TOOLS.get(words[1]);
  caption?.append(link(fields, tool && `Open in the workbench, and press ${tool}`));
}

for (const heading of document.querySelectorAll("[data-exercise]")) {
  const paragraph = document.createElement("p");
  const exercise = heading.getAttribute("data-exercise") ?? "";
  paragraph.append(link({ exercise }, "Answer it in the workbench"));
  heading.after(paragraph);
}

// Otherwise the browser asks for an icon at the root of the host, which is not the site's.
document.head.append(
  Object.assign(document.createElement("link"), { rel: "icon", href: "data:," }),
);
