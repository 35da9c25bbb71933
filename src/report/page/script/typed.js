// The inputs for answers that are text. Only the engine reads them.

import { VERBATIM, button, html, showValue, textInput, withCode } from "./dom.js";
import { epsilonName } from "./labels.js";
import { faultInText } from "./notices.js";
import { hasLines, isRegex } from "./problem.js";

/** @typedef {import("./problem.js").Problem} Problem */
/** @typedef {import("./work.js").Work} Work */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */

const DIALECT_HELP = {
  textbook:
    "`a+b` or `a|b` is either, and `ab` one after the other. `a*` is any number, `a^+` one or more, and `a^3` three. " +
    "`ε` is the empty word, `∅` the empty set, and `Σ` any symbol.",
  unix:
    "`a|b` is either, and `ab` one after the other. `a*` is any number, `a+` one or more, `a?` one or none, and `a{3}` three. " +
    "`.` is any symbol, `[a-c]` one of those, `ε` the empty word, and `∅` the empty set.",
  perl:
    "Write it as in Python or Java, such as `[A-Za-z_]\\w*`. It must match the whole word, and a space is a symbol. " +
    "There are no back-references and no look-around.",
};

/** The help, and the signs that get a button. @param {Problem} problem @returns {[string, string[]]} */
function notationOf(problem) {
  const epsilon = epsilonName(problem);
  const needsQuotes = problem.alphabet?.some(symbol => ", ".includes(symbol));
  switch (problem.kind) {
    case "grammar":
      return ["One variable a line, as in `S -> aS | bA | ε`. The first is the start.", ["→", "|", epsilon]];
    case "manual":
      return ["Write it as plain text.", [epsilon, "∅", "Σ", "δ", "→", "∈", "∉", "≤", "≥"]];
    case "path":
      return ["The state after each move, ε-moves too, with commas between them.", []];
    case "words":
    case "distinguishable":
      return [`Put commas between the words${needsQuotes ? ", and each word in quotes" : ""}.`, [epsilon]];
    default: {
      const operators = ["(", ")", problem.dialect === "textbook" ? "+" : "|", "*"];
      return [DIALECT_HELP[problem.dialect], problem.dialect === "perl" ? [] : [epsilon, "∅", "Σ", ...operators]];
    }
  }
}

/** A line for each side that is asked for. @param {Work} work */
function wordFields(work) {
  const asksForBoth = work.problem.word_counts.every(count => count > 0);
  const sides = [["in", asksForBoth ? "Words in the language" : "Your words"], ["out", "Words outside the language"]]
    .filter((_, index) => work.problem.word_counts[index] > 0)
    .map(([tag, label]) => ({ tag: `${tag}: `, label, input: textInput(label, { class: "wide typed" }) }));
  const read = () => sides.flatMap(({ tag, input }) => (input.value.trim() ? tag + input.value : [])).join("\n");
  const show = () => {
    if (read() === work.answer.text) return;
    const lines = work.answer.text.split("\n");
    for (const { tag, input } of sides) input.value = lines.find(line => line.startsWith(tag))?.slice(tag.length) ?? "";
    // A sheet that was changed by hand is shown whole.
    if (read() !== work.answer.text) sides[0].input.value = lines.join("; ");
  };
  const nodes = sides.map(({ label, input }) => html("label", {}, label, input));
  return { fields: sides.map(side => side.input), nodes, read, show };
}

/** @param {Work} work */
function oneField(work) {
  const { dialect } = work.problem;
  const field = html("textarea", { class: "typed", rows: hasLines(work.problem) ? 8 : 2, "aria-label": "Your answer", ...VERBATIM });
  // The grader would take the lines of a regex for an answer and remarks on it.
  const read = () => (isRegex(work.problem) ? field.value.replaceAll("\n", dialect === "perl" ? "" : " ") : field.value);
  return { fields: [field], nodes: [field], read, show: () => showValue(field, work.answer.text) };
}

/** @param {Work} work @param {(() => void) | null} submit What Enter does. */
export function typedInput(work, submit) {
  const { fields, nodes, read, show } = work.problem.kind === "words" ? wordFields(work) : oneField(work);
  const [help, signs] = notationOf(work.problem);
  /** @type {Field} */
  let active = fields[0];
  for (const field of fields) {
    field.addEventListener("input", () => work.set({ text: read() }));
    field.addEventListener("focus", () => {
      active = field;
    });
    /** @type {HTMLElement} */ (field).addEventListener("keydown", event => {
      if (event.key !== "Enter" || hasLines(work.problem)) return;
      if (submit || isRegex(work.problem)) event.preventDefault();
      submit?.();
    });
  }
  const insert = (/** @type {string} */ sign) => {
    active.setRangeText(sign, active.selectionStart ?? 0, active.selectionEnd ?? 0, "end");
    active.focus();
    work.set({ text: read() });
  };
  const notice = html("p", { class: "fault" });
  const showAll = () => {
    show();
    notice.textContent = faultInText(work.answer.text, work.problem);
  };
  work.watch(showAll);
  showAll();
  const buttons = signs.map(sign => button(sign, () => insert(sign), { class: "typed" }));
  return html("div", {}, ...nodes, html("div", { class: "row" }, ...buttons), notice, html("p", { class: "quiet" }, ...withCode(help)));
}
