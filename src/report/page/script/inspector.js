// The bar under a drawing, with what can be done to the selected state or edge.

import { button, html, showValue, textInput } from "./dom.js";
import { LabelError, labelText, readLabel, symbolText } from "./labels.js";
import { EPSILON, missingFrom, nameFault, sortedSymbols, stateOf } from "./machine.js";
import { fewSymbols } from "./problem.js";

export const LONGEST_NAME = 100;

export class Inspector {
  /** While it is typed in, an input is not rewritten. */
  isTyping = false;
  /** Whether the input has been typed in since it took the focus. */
  isEdited = false;
  nameBefore = "";
  message = html("p", { class: "fault", role: "alert" });
  hint = html("span", { class: "quiet" });
  edgeName = html("span");
  nameInput = textInput("Name of the state", { class: "short", maxlength: LONGEST_NAME });
  labelInput = textInput("Symbols of the edge", { class: "typed label" });

  /** @param {import("./editor.js").Editor} editor @param {() => void} leave Gives the focus back to the drawing. */
  constructor(editor, leave) {
    this.editor = editor;
    const { problem } = editor;
    this.leave = leave;
    const remove = () => this.remove();
    const loop = () => editor.state && editor.connect(editor.state.id, editor.state);
    this.startButton = button("Start", () => editor.markStart());
    this.acceptButton = button("Accepting", () => editor.markAccepting());
    this.edgeButton = button("Edge to…", () => {
      editor.beginEdge();
      leave();
    });
    const stateButtons = [this.startButton, this.acceptButton, this.edgeButton, button("Loop", loop)];
    this.statePanel = html("div", { class: "row" }, this.nameInput, ...stateButtons, button("Delete", remove));

    const symbols = [...fewSymbols(problem), ...(problem.may_have_epsilon ? [EPSILON] : [])];
    this.toggles = new Map(symbols.map(it => [it, button(symbolText(it, problem), () => this.toggle(it), { class: "typed" })]));
    this.edgePanel = html("div", { class: "row" }, this.edgeName, ...this.toggles.values(), this.labelInput, button("Delete", remove));
    if (fewSymbols(problem).length === 0) this.labelInput.placeholder = problem.alphabet ? "a-z, _ or: else" : "a, b";
    this.node = html("div", { class: "row inspector" }, this.statePanel, this.edgePanel, this.hint);

    this.listen(this.nameInput, text => this.rename(text.normalize().trim()));
    this.listen(this.labelInput, text => this.relabel(text));
    editor.views.push(() => this.show());
  }

  remove() {
    this.editor.remove();
    this.leave();
  }

  /** @param {HTMLInputElement} input @param {(text: string) => string} apply Gives the fault, or "". */
  listen(input, apply) {
    input.addEventListener("focus", () => {
      this.isEdited = false;
      this.nameBefore = this.editor.state?.name ?? "";
    });
    input.addEventListener("input", () => {
      this.isTyping = this.isEdited = true;
      this.message.textContent = apply(input.value);
      this.isTyping = false;
      input.ariaInvalid = `${this.message.textContent !== ""}`;
    });
    input.addEventListener("keydown", event => {
      if (event.key === "Escape" || (event.key === "Enter" && input.ariaInvalid !== "true")) this.leave();
      if (event.key !== "Delete" || this.isEdited || input.selectionStart === input.selectionEnd) return;
      event.preventDefault();
      this.remove();
    });
    // What was refused stays said, as the drawing has something else.
    input.addEventListener("blur", () => this.show());
  }

  /** @param {string} name */
  rename(name) {
    const { machine, state } = this.editor;
    const fault = state ? nameFault(machine, state, name) : "";
    this.editor.editState(it => Object.assign(it, { name: fault ? this.nameBefore : name }), `name ${state?.id}`);
    return fault;
  }

  /** @param {string} text */
  relabel(text) {
    const { machine, edge, problem, selection } = this.editor;
    if (!edge) return "";
    const others = { ...machine, edges: machine.edges.filter(it => it !== edge) };
    try {
      const symbols = readLabel(text, problem, missingFrom(others, edge.from, problem.alphabet ?? []));
      this.editor.label(symbols, `label ${selection}`);
      return "";
    } catch (error) {
      if (!(error instanceof LabelError)) throw error;
      // What was typed on the way to it must not stay as the label.
      this.editor.label([], `label ${selection}`);
      return error.message;
    }
  }

  /** @param {string} symbol */
  toggle(symbol) {
    const { edge, suggestion } = this.editor;
    const kept = edge?.symbols.filter(it => it !== suggestion) ?? [];
    this.message.textContent = "";
    this.editor.label(kept.includes(symbol) ? kept.filter(it => it !== symbol) : sortedSymbols([...kept, symbol]));
  }

  /** Typing then replaces the name or the label, but adds to what an edge read before it was drawn again. */
  focusInput() {
    const { state, suggestion, symbolsBefore, problem } = this.editor;
    const input = state ? this.nameInput : this.labelInput;
    const kept = state || symbolsBefore.length === 0 ? "" : `${labelText(symbolsBefore, problem)}, `;
    input.focus({ preventScroll: true });
    if (kept) input.value = kept + labelText(suggestion === null ? [] : [suggestion], problem);
    input.setSelectionRange(kept.length, input.value.length);
  }

  /** @param {HTMLInputElement} input @param {string} value */
  fill(input, value) {
    if (this.isTyping) return;
    showValue(input, value);
    input.ariaInvalid = "false";
  }

  show() {
    const { machine, state, edge, pending, suggestion, problem } = this.editor;
    this.statePanel.hidden = !state || pending !== null;
    this.edgePanel.hidden = !edge || pending !== null;
    this.hint.hidden = !this.statePanel.hidden || !this.edgePanel.hidden;
    this.hint.textContent = pending
      ? `Choose the state that the edge from ${stateOf(machine, pending.from).name} leads to.`
      : "Drag a state's small arrow to draw an edge, or tap it for a loop. Double-click a state to make it accepting.";
    if (state) {
      this.fill(this.nameInput, state.name);
      this.startButton.ariaPressed = `${state.isStart}`;
      this.acceptButton.ariaPressed = `${state.isAccepting}`;
    }
    if (!edge) return;
    this.edgeName.textContent = `${stateOf(machine, edge.from).name} → ${stateOf(machine, edge.to).name} on`;
    this.fill(this.labelInput, labelText(edge.symbols, problem));
    for (const [symbol, toggle] of this.toggles) {
      toggle.ariaPressed = `${edge.symbols.includes(symbol)}`;
      toggle.classList.toggle("suggested", symbol === suggestion);
    }
  }
}
