// The automaton as a table that can be edited: a second view of the same machine.

import { KeyedList, button, html, showValue, textInput } from "./dom.js";
import { LONGEST_NAME } from "./inspector.js";
import { LabelError, labelText, readLabel } from "./labels.js";
import { EPSILON, addState, edgesOn, keyOf, nameFault, removePart, setTargets, stateNamed, stateOf, toggleStart } from "./machine.js";
import { fewSymbols } from "./problem.js";

/** @typedef {import("./machine.js").Machine} Machine */
/** @typedef {import("./machine.js").State} State */
/** @typedef {string[]} Column Symbols that every edge treats alike. */

/** A name without what may differ between two spellings of one set. @param {string} name */
const setKey = name => name.replace(/^\{|\}$|\s/g, "").split(",").sort().join();

/** The names in a cell. `{p,q}` is one state in a DFA, and else two, unless a state has that name.
 * @param {string} text @param {Machine} machine @param {boolean} isDfa @returns {string[]} */
function namesIn(text, machine, isDfa) {
  const known = (/** @type {string} */ name) =>
    (stateNamed(machine, name) ?? machine.states.find(it => it.name.startsWith("{") && setKey(it.name) === setKey(name)))?.name;
  const whole = known(text);
  if (whole !== undefined && text !== "") return [whole];
  if (["", "-", "∅", "{}"].includes(text)) return [];
  if (/^\{[^{}]*\}$/.test(text) && !isDfa) return namesIn(text.slice(1, -1).trim(), machine, isDfa);
  const parts = (text.match(/(?:\{[^}]*\}|\([^)]*\)|\[[^\]]*\]|[^,])+/g) ?? []).map(part => part.trim());
  const spaced = (/** @type {string} */ part) => (/^[\w ]+$/.test(part) && part.split(" ").some(known) ? part.split(" ") : [part]);
  return parts.flatMap(part => known(part) ?? spaced(part)).filter(name => name !== "");
}

export class Table {
  message = html("p", { class: "fault", role: "alert" });

  /** @param {import("./work.js").Work} work */
  constructor(work) {
    this.work = work;
    const { problem } = work;
    /** @type {Column[]} They split but never merge, so none vanishes while it is filled in. */
    this.columns = [...fewSymbols(problem), ...(problem.may_have_epsilon ? [EPSILON] : [])].map(it => [it]);
    const heads = html("tr", {}, ...["", "State", "Start", "Accepting"].map(text => html("th", {}, text)));
    this.heads = new KeyedList(heads, (/** @type {Column} */ column) => ({
      node: html("th", { class: "typed" }, labelText(column, problem)),
      show: () => {},
    }));
    const body = html("tbody");
    this.rows = new KeyedList(body, (/** @type {State} */ state) => this.rowView(state.id));
    const tools = html("div", { class: "row" }, button("Add a row", () => work.edit(addState)));
    if (fewSymbols(problem).length === 0) tools.append(this.columnInput());
    this.node = html(
      "details",
      {},
      html("summary", {}, "Edit as a table"),
      html("div", { class: "scroll" }, html("table", {}, html("thead", {}, heads), body)),
      this.message,
      tools,
      html("p", { class: "quiet" }, "Write several targets with commas. A new name adds a state."),
    );
    this.node.addEventListener("toggle", () => this.show());
    work.watch(() => this.show());
  }

  columnInput() {
    const input = textInput("Symbols of a new column", { placeholder: "New column, as a-z" });
    input.addEventListener("change", () => {
      const unused = this.work.problem.alphabet?.filter(it => !this.columns.flat().includes(it)) ?? [];
      try {
        const symbols = readLabel(input.value, this.work.problem, unused);
        const added = this.work.problem.alphabet ? [symbols] : symbols.map(it => [it]);
        this.columns = [...this.columns.map(column => column.filter(it => !symbols.includes(it))), ...added];
        input.value = this.message.textContent = "";
        this.show();
      } catch (error) {
        if (!(error instanceof LabelError)) throw error;
        this.message.textContent = error.message;
      }
    });
    return input;
  }

  show() {
    if (!this.node.open) return;
    const { states, edges } = this.work.machine;
    for (const { symbols } of edges) {
      const known = this.columns.flat();
      const split = (/** @type {Column} */ column) => [true, false].map(side => column.filter(it => symbols.includes(it) === side));
      this.columns = [...this.columns.flatMap(split), symbols.filter(it => !known.includes(it))].filter(it => it.length > 0);
    }
    this.columns = this.columns.filter(column => column.length > 0);
    this.heads.show(this.columns, JSON.stringify);
    this.rows.show(states, keyOf);
  }

  /** @param {number} id */
  rowView(id) {
    const { work } = this;
    const onChange = (/** @type {HTMLInputElement} */ input, /** @type {(state: State) => unknown} */ change) => {
      input.addEventListener("input", () => input.toggleAttribute("data-typing", true));
      input.addEventListener("change", () => {
        input.removeAttribute("data-typing");
        work.edit(machine => change(stateOf(machine, id)));
      });
      return html("td", {}, input);
    };
    const name = textInput("Name", { maxlength: LONGEST_NAME });
    const [start, accepting] = ["Start", "Accepting"].map(it => html("input", { type: "checkbox", "aria-label": it }));
    const remove = () => work.edit(machine => removePart(machine, stateOf(machine, id)));
    const node = html(
      "tr",
      {},
      html("td", {}, button("×", remove, { "aria-label": "Delete the state", title: "Delete the state" })),
      onChange(name, state => this.rename(state, name.value.normalize().trim())),
      onChange(start, state => toggleStart(work.machine, state, work.problem.kind === "dfa")),
      onChange(accepting, state => Object.assign(state, { isAccepting: accepting.checked })),
    );
    const cells = new KeyedList(node, (/** @type {Column} */ column) => {
      const input = textInput("");
      const show = () => {
        const targets = edgesOn(work.machine, id, column[0]).map(edge => stateOf(work.machine, edge.to).name);
        input.ariaLabel = `From ${stateOf(work.machine, id).name} on ${labelText(column, work.problem)}`;
        showValue(input, targets.join(", "));
      };
      return { node: onChange(input, state => this.retarget(state, column, input.value.normalize().trim())), show };
    });
    const show = (/** @type {State} */ state) => {
      showValue(name, state.name);
      start.checked = state.isStart;
      accepting.checked = state.isAccepting;
      cells.show(this.columns, JSON.stringify);
    };
    return { node, show };
  }

  /** @param {State} state @param {string} name */
  rename(state, name) {
    this.message.textContent = nameFault(this.work.machine, state, name);
    if (this.message.textContent === "") state.name = name;
  }

  /** @param {State} state @param {Column} column @param {string} text */
  retarget(state, column, text) {
    const { machine, problem } = this.work;
    const names = namesIn(text, machine, problem.kind === "dfa").map(name => name.slice(0, LONGEST_NAME));
    const targets = names.map(name => stateNamed(machine, name) ?? addState(machine, undefined, name));
    setTargets(machine, state.id, column, targets.map(target => target.id));
  }
}
