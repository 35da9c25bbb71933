// A word, stepped through the student's own automaton.

import { button, html, textInput } from "./dom.js";
import { readWord, symbolText, wordText } from "./labels.js";
import { keyOf, runOn } from "./machine.js";

export class Stepper {
  /** @type {string[] | null} */
  word = null;
  /** How many symbols have been read. */
  position = 0;
  input = textInput("A word to try", { class: "typed", placeholder: "Try a word" });
  outcome = html("span", { role: "status" });

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.back = button("Back", () => this.go(this.position - 1));
    this.next = button("Step", () => this.go(this.isAtEnd ? 0 : this.position + 1));
    this.node = html("div", { class: "row stepper" }, this.input, this.back, this.next, this.outcome);
    this.input.addEventListener("input", () => {
      this.word = this.input.value === "" ? null : readWord(this.input.value, editor.problem);
      this.position = this.word?.length ?? 0;
      editor.show();
    });
    // The drawing shows the marks, so they are set before it.
    editor.views.unshift(() => this.show());
  }

  get isAtEnd() {
    return this.position === (this.word?.length ?? 0);
  }

  /** @param {number} position */
  go(position) {
    this.word ??= [];
    this.position = position;
    this.editor.show();
  }

  /** Marks a word's whole run, or none. @param {string[] | null} word */
  follow(word) {
    this.input.value = word ? wordText(word, this.editor.problem) : "";
    this.word = word;
    this.position = word?.length ?? 0;
    this.editor.show();
  }

  show() {
    const { word, position, editor } = this;
    const { current, taken } = word ? runOn(editor.machine, word.slice(0, position)) : { current: [], taken: [] };
    editor.marks = { current: new Set(current.map(keyOf)), visited: new Set(taken.map(keyOf)) };
    this.back.disabled = position === 0;
    this.next.textContent = this.isAtEnd && position > 0 ? "Restart" : "Step";
    this.outcome.replaceChildren(...(word ? this.description(word, current) : []));
  }

  /** @param {string[]} word @param {import("./machine.js").State[]} current */
  description(word, current) {
    const { problem } = this.editor;
    const stranger = word.find(symbol => problem.alphabet?.includes(symbol) === false);
    if (stranger) return [`${symbolText(stranger, problem)} is not a symbol of the alphabet.`];
    const read = html("span", { class: "read" }, this.position > 0 || this.isAtEnd ? wordText(word.slice(0, this.position), problem) : "");
    const rest = this.isAtEnd ? "" : wordText(word.slice(this.position), problem);
    const place = current.length > 0 ? `in ${current.map(state => state.name).join(", ")}` : "no move left";
    const verdict = current.some(state => state.isAccepting) ? "accepted" : "rejected";
    const isOver = this.isAtEnd || current.length === 0;
    return [html("code", {}, read, rest), `: ${place}`, ...(isOver ? [", ", html("b", {}, verdict)] : [])];
  }
}
