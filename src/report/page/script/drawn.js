// The input for an automaton: drawing, table, notices and stepper.

import { button, html, withCode } from "./dom.js";
import { Drawing } from "./drawing.js";
import { Editor } from "./editor.js";
import { Inspector } from "./inspector.js";
import { KEYS_HELP, listenToKeys, listenToUndo } from "./keys.js";
import { emptyMachine } from "./machine.js";
import { noticesOn } from "./notices.js";
import { PointerInput } from "./pointer.js";
import { Stepper } from "./stepper.js";
import { Table } from "./table.js";

const ZOOM_STEP = 1.25;
const DRAWING_HELP = [
  "Click or tap a free place to add a state, and drag a state to move it. Select it and type to rename it.",
  "Drag its small arrow to another state for an edge, or to a free place for an edge to a new state.",
  "A new edge takes the first symbol that its state still lacks. Type or tap another to replace it.",
  "A label may be `a, b`, a range or a class such as `0-9` or `[^a]`, `any`, `any except a`, `else` for all that the state lacks, or `eps`. Write `comma` and `space` as words.",
];

/** @param {Editor} editor @param {Drawing} drawing */
function toolbar(editor, drawing) {
  const { work } = editor;
  const clearAll = () => confirm("Clear the whole drawing?") && work.edit(machine => Object.assign(machine, emptyMachine()));
  const [undo, redo] = [button("Undo", () => work.undo()), button("Redo", () => work.redo())];
  const clear = button("Clear", clearAll);
  editor.views.push(() => {
    undo.disabled = work.past.length === 0;
    redo.disabled = work.future.length === 0;
    clear.disabled = work.machine.states.length === 0;
  });
  return html(
    "div",
    { class: "row" },
    button("Add state", () => editor.add()),
    undo,
    redo,
    clear,
    button("−", () => drawing.zoomBy(1 / ZOOM_STEP), { class: "end", title: "Zoom out", "aria-label": "Zoom out" }),
    button("+", () => drawing.zoomBy(ZOOM_STEP), { title: "Zoom in", "aria-label": "Zoom in" }),
  );
}

/** @param {import("./work.js").Work} work */
export function drawnInput(work) {
  const editor = new Editor(work);
  const drawing = new Drawing(editor);
  const inspector = new Inspector(editor, () => drawing.focusSelection());
  const [stepper, table] = [new Stepper(editor), new Table(work)];
  const frame = html("div", { class: "editor" }, toolbar(editor, drawing), drawing.node, inspector.node);
  new PointerInput(drawing, inspector).listen();
  listenToKeys(drawing, inspector);
  for (const area of [frame, table.node]) listenToUndo(area, drawing);

  const notices = html("ul", { class: "notices" });
  const showNotices = () => {
    const found = noticesOn(work.machine, work.problem);
    notices.replaceChildren(...found.map(it => html("li", it.isFault ? { class: "fault" } : {}, it.text)));
  };
  // Above an open table they would move its cells from under the pointer.
  table.node.addEventListener("toggle", () => (table.node.open ? table.node : stepper.node).after(notices));
  work.watch(showNotices);
  showNotices();
  editor.show();

  const help = [...DRAWING_HELP, ...KEYS_HELP].map(text => html("li", {}, ...withCode(text)));
  return {
    node: html("div", {}, frame, inspector.message, stepper.node, notices),
    extras: html("div", {}, table.node, html("details", {}, html("summary", {}, "How to draw"), html("ul", {}, ...help))),
    /** @param {string[] | null} word */
    mark(word) {
      editor.cancel();
      stepper.follow(word);
    },
  };
}
