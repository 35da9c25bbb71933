// A student's work on one problem, with its history.

import { emptyMachine } from "./machine.js";
import { takesDrawing } from "./problem.js";

/** @typedef {import("./machine.js").Machine} Machine */
/** @typedef {import("./problem.js").Problem} Problem */
/** @typedef {{ machine: Machine, text: string, isTyped: boolean }} Answer */

const MOST_UNDOS = 500;

/** @param {Problem} problem @returns {Answer} */
export const blankAnswer = problem => ({ machine: emptyMachine(), text: "", isTyped: !takesDrawing(problem) });

export class Work {
  /** @type {string[]} */ past = [];
  /** @type {string[]} */ future = [];
  /** @type {(() => void)[]} */ watchers = [];
  gesture = "";

  /** @param {Problem} problem @param {Answer} answer */
  constructor(problem, answer) {
    this.problem = problem;
    this.answer = answer;
  }

  get machine() {
    return this.answer.machine;
  }

  /** The form that is shown, or the other if that one is empty. */
  get handedIn() {
    const { machine, text, isTyped } = this.answer;
    const drawn = machine.states.length > 0 ? machine : null;
    const isBlank = (this.problem.dialect === "perl" ? text : text.trim()) === "";
    const typed = isBlank ? null : text;
    return isTyped ? (typed ?? drawn) : (drawn ?? typed);
  }

  /** @param {() => void} watcher */
  watch(watcher) {
    this.watchers.push(watcher);
  }

  /** @param {Partial<Answer>} changes */
  set(changes) {
    this.answer = { ...this.answer, ...changes };
    for (const watcher of this.watchers) watcher();
  }

  /**
   * @param {(machine: Machine) => unknown} change
   * @param {string} gesture Changes in a row with the same one are undone together.
   */
  edit(change, gesture = "") {
    const before = JSON.stringify(this.machine);
    change(this.machine);
    if (JSON.stringify(this.machine) !== before) {
      if (gesture === "" || gesture !== this.gesture) this.past = [...this.past.slice(-MOST_UNDOS), before];
      this.future = [];
      this.gesture = gesture;
    }
    this.set({});
  }

  /** The drawing that it replaces is one undo away. @param {Answer} answer */
  replace(answer) {
    this.edit(machine => Object.assign(machine, answer.machine));
    this.set(answer);
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  /** @param {string[]} from @param {string[]} to */
  travel(from, to) {
    const saved = from.pop();
    if (saved === undefined) return;
    to.push(JSON.stringify(this.machine));
    this.gesture = "";
    this.set({ machine: JSON.parse(saved) });
  }
}
