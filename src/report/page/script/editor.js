// What is selected in a drawing, and the commands that pointer, keys and buttons share.

import { addMoves, addState, keyOf, missingFrom, removePart, toggleStart, usedSymbols } from "./machine.js";
import { fewSymbols } from "./problem.js";

/** @typedef {import("./machine.js").Point} Point */
/** @typedef {import("./machine.js").State} State */

export class Editor {
  /** The key of a state or an edge, or "". */
  selection = "";
  /** The symbol that a new edge was given unasked. The next choice replaces it. @type {string | null} */
  suggestion = null;
  /** What an edge read before it was drawn again just now. @type {string[]} */
  symbolsBefore = [];
  /** An edge that has no end yet. @type {{ from: number, to: Point | null } | null} */
  pending = null;
  /** The keys of where a word has led, and of the edges on its way. */
  marks = { current: new Set(), visited: new Set() };
  /** @type {(() => void)[]} */
  views = [];

  /** @param {import("./work.js").Work} work */
  constructor(work) {
    this.work = work;
    this.problem = work.problem;
    work.watch(() => this.show());
  }

  get machine() {
    return this.work.machine;
  }

  get state() {
    return this.machine.states.find(state => keyOf(state) === this.selection);
  }

  get edge() {
    return this.machine.edges.find(edge => keyOf(edge) === this.selection);
  }

  show() {
    if (!this.machine.states.some(state => state.id === this.pending?.from)) this.pending = null;
    for (const view of this.views) view();
  }

  /** @param {string} key */
  select(key) {
    if (key !== this.selection) this.suggestion = null;
    this.symbolsBefore = [];
    this.selection = key;
    this.show();
  }

  cancel() {
    this.pending = null;
    this.select("");
  }

  /** @param {Point} [at] */
  add(at) {
    this.work.edit(machine => {
      this.selection = keyOf(addState(machine, at));
    });
  }

  remove() {
    const part = this.state ?? this.edge;
    if (part) this.work.edit(machine => removePart(machine, part));
  }

  /** @param {(state: State) => unknown} change @param {string} [gesture] */
  editState(change, gesture) {
    const { state } = this;
    if (state) this.work.edit(() => change(state), gesture);
  }

  markStart() {
    // A second start is a rare wish, and the table grants it.
    this.editState(state => toggleStart(this.machine, state, true));
  }

  markAccepting() {
    this.editState(state => Object.assign(state, { isAccepting: !state.isAccepting }));
  }

  beginEdge() {
    this.pending = this.state && !this.pending ? { from: this.state.id, to: null } : null;
    this.show();
  }

  /**
   * Labels the edge with the first symbol that its source lacks.
   * @param {number} from @param {State | Point} target A place gets a new state.
   */
  connect(from, target) {
    const symbols = this.problem.alphabet ? fewSymbols(this.problem) : usedSymbols(this.machine);
    this.pending = null;
    this.work.edit(machine => {
      const to = "id" in target ? target : addState(machine, target);
      const edge = addMoves(machine, from, to.id, []);
      this.symbolsBefore = edge.symbols;
      this.suggestion = missingFrom(machine, from, symbols)[0] ?? null;
      if (this.suggestion !== null) addMoves(machine, from, to.id, [this.suggestion]);
      this.selection = keyOf(edge);
    });
  }

  /** @param {string[]} symbols @param {string} [gesture] */
  label(symbols, gesture) {
    const { edge } = this;
    this.suggestion = null;
    this.symbolsBefore = [];
    if (edge) this.work.edit(() => Object.assign(edge, { symbols }), gesture);
  }
}
