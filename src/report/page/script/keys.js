// The drawing by keyboard alone.

import { keyOf } from "./machine.js";

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NUDGE = 20;

export const KEYS_HELP = [
  "By keyboard, `Tab` to the drawing, or leave a name with `Enter`. `N` then adds a state. The arrow keys go from state to state, and `Tab` also to the edges.",
  "On a state, `S` makes it the start, `A` accepting, and `L` gives it a loop. `Shift` with an arrow key moves it.",
  "`E` begins an edge: go to its end, and press `Enter`.",
  "`Enter` edits a name or a label, and `Delete` deletes. `Ctrl+Z` undoes, and `Ctrl+Y` redoes.",
];

/** @param {import("./drawing.js").Drawing} drawing @param {import("./inspector.js").Inspector} inspector */
export function listenToKeys(drawing, inspector) {
  const { editor, node } = drawing;
  /** @type {Record<string, (() => void) | undefined>} */
  const commands = {
    n: () => editor.add(),
    s: () => editor.markStart(),
    a: () => editor.markAccepting(),
    e: () => editor.beginEdge(),
    l: () => editor.state && editor.connect(editor.state.id, editor.state),
    enter: () => editor.pending && editor.state && editor.connect(editor.pending.from, editor.state),
    delete: () => editor.remove(),
    backspace: () => editor.remove(),
    escape: () => editor.cancel(),
  };
  const go = (/** @type {[number, number]} */ [right, down]) => {
    const { states } = editor.machine;
    const here = states.findIndex(state => state.id === (editor.state?.id ?? editor.edge?.from));
    const next = states.at(here < 0 ? 0 : (here + right + down) % states.length);
    if (next) editor.select(keyOf(next));
  };
  const nudge = (/** @type {[number, number]} */ [right, down]) =>
    editor.editState(
      it => Object.assign(it, drawing.within({ x: it.x + right * NUDGE, y: it.y + down * NUDGE })),
      `nudge ${editor.selection}`,
    );

  node.addEventListener("keydown", event => {
    const [key, arrow] = [event.key.toLowerCase(), ARROWS[event.key]];
    const command = arrow ? () => (event.shiftKey ? nudge : go)(arrow) : commands[key];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    // After a label, commands go on from the edge's source. Only Enter and Delete mean the edge.
    if (editor.edge && ["s", "a", "e", "l"].includes(key)) editor.select(`${editor.edge.from}`);
    command();
    if ((key === "enter" || key === "l") && (editor.state ?? editor.edge)) inspector.focusInput();
    else drawing.focusSelection();
  });
  node.addEventListener("focusin", ({ target }) => {
    const key = target instanceof Element && target.getAttribute("data-key");
    if (key && key !== editor.selection) editor.select(key);
  });
}

/** Undo and redo, wherever in `area` the focus is. @param {HTMLElement} area @param {import("./drawing.js").Drawing} drawing */
export function listenToUndo(area, drawing) {
  area.addEventListener("keydown", event => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    // What is being typed in a cell is not yet part of the machine.
    if (document.activeElement?.hasAttribute("data-typing")) return;
    event.preventDefault();
    const { work } = drawing.editor;
    if (key === "y" || event.shiftKey) work.redo();
    else work.undo();
    if (!document.activeElement?.closest("td")) drawing.focusSelection();
  });
}
