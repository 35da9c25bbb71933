// The Check button of a served page, and what the server says.

import { button, html, withMarks } from "./dom.js";
import { wordText } from "./labels.js";
import { writeSheet } from "./sheet.js";

/**
 * @typedef {object} Checked `grade/practice.rs` writes it.
 * @property {string} verdict
 * @property {number | null} score
 * @property {string | null} score_reason
 * @property {string[]} should_accept
 * @property {string[]} should_reject
 * @property {string | null} read_as
 * @property {string[]} feedback
 * @property {string[]} warnings
 */

/** @type {Record<string, string | undefined>} */
const HEADLINES = {
  correct: "Correct",
  incorrect: "Not yet right",
  "wrong-form": "Not in the form that is asked for",
  unreadable: "This cannot be read",
  "needs-review": "This cannot be graded as it is",
  fine: "The form is fine. This page cannot tell whether the answer is right",
};

export class Checker {
  result = html("div", { class: "result", role: "status" });
  /** The sheet that the result is about. */
  checked = "";

  /**
   * @param {import("./problem.js").ProblemSet} set @param {import("./work.js").Work} work
   * @param {(word: string[] | null) => void} mark Shows a word's run on the drawing.
   */
  constructor(set, work, mark) {
    this.set = set;
    this.work = work;
    this.mark = mark;
    this.button = button(set.check === "form" ? "Check the form" : "Check", () => this.check(), { class: "main" });
    this.node = html("div", { class: "actions" }, this.button, this.result);
    work.watch(() => this.showAge());
  }

  get sheet() {
    return writeSheet(this.set.title, [this.work]);
  }

  showAge() {
    const withoutPlaces = (/** @type {string} */ sheet) => sheet.split(".positions]\n")[0];
    this.result.classList.toggle("outdated", withoutPlaces(this.sheet) !== withoutPlaces(this.checked));
  }

  async check() {
    if (this.button.ariaBusy === "true") return;
    this.checked = this.sheet;
    if (this.work.handedIn === null) return this.say("There is no answer to check yet.");
    this.button.ariaBusy = "true";
    this.say("Checking…");
    try {
      const response = await fetch("check", { method: "POST", body: this.checked });
      if (response.ok) this.showChecked(await response.json());
      else this.say(await response.text());
    } catch {
      this.say("The server cannot be reached. Your work is still here; try again later.");
    }
    this.button.ariaBusy = "false";
    this.showAge();
  }

  /** @param {string} text */
  say(text) {
    this.show("", html("p", {}, text));
  }

  /** @param {string} verdict @param {Node[]} content */
  show(verdict, ...content) {
    this.result.className = `result ${verdict}`;
    this.result.replaceChildren(...content);
    // Only its top, so that the marked drawing stays in sight.
    this.result.firstElementChild?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Checked} checked */
  showChecked(checked) {
    const { problem, handedIn } = this.work;
    const { verdict, score, score_reason, read_as } = checked;
    const points = score === null ? "" : `: ${score} of ${problem.points} ${problem.points === 1 ? "point" : "points"}`;
    const words = typeof handedIn === "string" ? [] : [...checked.should_accept, ...checked.should_reject].map(word => [...word]);
    const chips = words.map(word => button(wordText(word, problem), () => this.mark(word), { class: "typed" }));
    const sentences = [...checked.feedback, ...checked.warnings].map(text => html("li", {}, ...withMarks(text)));
    const parts = [
      html("p", { class: "outcome" }, `${HEADLINES[verdict] ?? verdict}${points}.`),
      read_as !== null && html("p", {}, "Read as ", html("code", {}, read_as)),
      chips.length > 0 && html("p", { class: "row" }, "Mark on the drawing:", ...chips),
      sentences.length > 0 && html("ul", {}, ...sentences),
      score_reason !== null && html("p", { class: "quiet" }, score_reason),
    ];
    this.mark(words.sort((a, b) => a.length - b.length).at(0) ?? null);
    this.show(verdict, ...parts.filter(part => part !== false));
  }
}
