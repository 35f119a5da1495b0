// How the page looks: its colours, the size of its text, and the width of the editor.

import { byId, element } from "../dom.js";
import { showDialog } from "../notices.js";
import { readSetting, writeSetting } from "../work/storage.js";

/** Each is an attribute of the root element, which the style sheets obey. The first is usual. */
const CHOICES = [
  { name: "colours", title: "Colours", options: ["as the system", "light", "dark"] },
  { name: "text", title: "Text", options: ["normal", "large", "for a projector"] },
];

/** Percentages of the window's width. The evaluator's lines are longer than most programs'. */
const USUAL_SPLITS = { split: 55, "evaluator-split": 63 };
const SPLIT = { least: 20, most: 80, step: 3 };

const root = document.documentElement;
const splitter = byId("splitter");

export function restoreDisplay() {
  for (const { name, options } of CHOICES) root.dataset[name] = readSetting(name) ?? options[0];
  for (const [name, usual] of Object.entries(USUAL_SPLITS)) {
    setSplit(name, Number(readSetting(name)) || usual);
  }
  splitter.onpointerdown = (event) => splitter.setPointerCapture(event.pointerId);
  splitter.onpointermove = ({ pointerId, clientX }) => {
    if (splitter.hasPointerCapture(pointerId)) moveSplitter(clientX);
  };
  splitter.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -SPLIT.step, ArrowRight: SPLIT.step }[key];
    if (step) moveSplitter(splitter.offsetLeft + (step * innerWidth) / 100);
  };
}

/** @param {number} pixels From the left of the window. */
function moveSplitter(pixels) {
  const name = document.querySelector(".with-evaluator") ? "evaluator-split" : "split";
  writeSetting(name, setSplit(name, (100 * pixels) / innerWidth));
}

/** @param {string} name @param {number} wanted */
function setSplit(name, wanted) {
  const percent = Math.min(Math.max(wanted, SPLIT.least), SPLIT.most).toFixed(1);
  root.style.setProperty(`--${name}`, `${percent}%`);
  splitter.ariaValueNow = percent;
  return percent;
}

export function showDisplay() {
  showDialog(
    "Display",
    ...CHOICES.map(({ name, title, options }) => {
      const radios = options.map((option) => {
        const checked = root.dataset[name] === option;
        const onchange = () => {
          root.dataset[name] = option;
          writeSetting(name, option);
        };
        return element(
          "label",
          {},
          element("input", { type: "radio", name, checked, onchange }),
          option,
        );
      });
      return element("fieldset", {}, element("legend", {}, title), ...radios);
    }),
  );
}
