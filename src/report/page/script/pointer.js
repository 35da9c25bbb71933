// Mouse and touch. There are no modes: what a press does depends on what it lands on.

import { RADIUS } from "./geometry.js";
import { distance, keyOf } from "./machine.js";

/** @typedef {import("./machine.js").Point} Point */
/** @typedef {{ move?: (to: Point) => void, drop?: (at: Point) => void, tap: () => void }} Gesture */

const DRAG_PIXELS = 6;
const DOUBLE_TAP_MILLISECONDS = 400;
const SNAP = 8;

export class PointerInput {
  /** @type {{ id: number, from: Point, isDrag: boolean, gesture: Gesture } | null} */
  press = null;
  lastTap = { key: "", time: 0 };

  /** @param {import("./drawing.js").Drawing} drawing @param {import("./inspector.js").Inspector} inspector */
  constructor(drawing, inspector) {
    this.drawing = drawing;
    this.inspector = inspector;
    this.editor = drawing.editor;
  }

  listen() {
    const { node } = this.drawing;
    node.addEventListener("pointerdown", event => this.down(event));
    node.addEventListener("pointermove", event => this.move(event));
    node.addEventListener("pointerup", event => this.up(event));
    node.addEventListener("pointercancel", () => {
      if (this.press?.isDrag) this.editor.cancel();
      this.press = null;
    });
    // A finger on a state drags it. Anywhere else it scrolls the page.
    const holdPage = (/** @type {TouchEvent} */ event) => this.press?.gesture.move && event.preventDefault();
    node.addEventListener("touchstart", holdPage, { passive: false });
    // The gesture decides where the focus goes.
    node.addEventListener("mousedown", event => event.preventDefault());
  }

  /** @param {PointerEvent} event */
  down(event) {
    if (event.button !== 0 || !event.isPrimary) return;
    const from = { x: event.clientX, y: event.clientY };
    this.press = { id: event.pointerId, from, isDrag: false, gesture: this.gestureOf(event) };
    this.drawing.node.setPointerCapture(event.pointerId);
    this.drawing.focusSelection();
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { press } = this;
    if (press?.id !== event.pointerId) return;
    press.isDrag ||= distance(press.from, { x: event.clientX, y: event.clientY }) > DRAG_PIXELS;
    if (press.isDrag) press.gesture.move?.(this.drawing.placeOf(event));
  }

  /** @param {PointerEvent} event */
  up(event) {
    const { press } = this;
    if (press?.id !== event.pointerId) return;
    this.press = null;
    if (press.isDrag) press.gesture.drop?.(this.drawing.placeOf(event));
    else press.gesture.tap();
    // On a phone the keyboard would cover the drawing.
    if ((this.editor.edge ?? this.editor.state) && event.pointerType === "mouse") this.inspector.focusInput();
    else this.drawing.focusSelection();
  }

  /** @param {PointerEvent} event @returns {Gesture} */
  gestureOf(event) {
    const { editor } = this;
    const at = this.drawing.placeOf(event);
    const target = /** @type {Element} */ (event.target);
    if (editor.pending) {
      const { from } = editor.pending;
      return { tap: () => this.endEdge(from, at), drop: to => this.endEdge(from, to) };
    }
    const key = target.closest("[data-key]")?.getAttribute("data-key");
    if (!key) return this.onBlank(at);
    editor.select(key);
    const { state } = editor;
    if (!state) return { tap: () => {} };
    return target.closest(".handle") || event.shiftKey ? this.onHandle(state) : this.onState(state, at, event.timeStamp);
  }

  /** @param {Point} at @returns {Gesture} */
  onBlank(at) {
    const { editor, drawing } = this;
    // People click beside a label or a new name to be done with it.
    const isLeaving = editor.edge || (document.activeElement === this.inspector.nameInput && this.inspector.isEdited);
    const place = this.snapped(at);
    const tap = () => (isLeaving || drawing.stateNear(place) ? editor.cancel() : editor.add(place));
    return { tap };
  }

  /** @param {import("./machine.js").State} state @returns {Gesture} */
  onHandle(state) {
    const { editor } = this;
    const move = (/** @type {Point} */ to) => {
      editor.pending = { from: state.id, to };
      editor.show();
    };
    return { move, drop: at => this.endEdge(state.id, at), tap: () => editor.connect(state.id, state) };
  }

  /** @param {import("./machine.js").State} state @param {Point} at @param {number} time @returns {Gesture} */
  onState(state, at, time) {
    const grip = { x: at.x - state.x, y: at.y - state.y };
    const move = (/** @type {Point} */ { x, y }) => {
      const place = this.snapped({ x: x - grip.x, y: y - grip.y }, state.id);
      this.editor.editState(it => Object.assign(it, place), `move ${time}`);
    };
    const tap = () => {
      const isSecond = this.lastTap.key === keyOf(state) && time - this.lastTap.time < DOUBLE_TAP_MILLISECONDS;
      this.lastTap = { key: isSecond ? "" : keyOf(state), time };
      if (isSecond) this.editor.markAccepting();
    };
    return { move, tap };
  }

  /** @param {number} from @param {Point} at */
  endEdge(from, at) {
    const { drawing, editor } = this;
    const place = this.snapped(at);
    const state = drawing.stateNear(at) ?? drawing.stateNear(place);
    if (!state && distance(at, drawing.within(at)) > 2 * RADIUS) editor.cancel();
    else editor.connect(from, state ?? place);
  }

  /** In line with a state that it is nearly in line with. @param {Point} point */
  snapped(point, movedId = -1) {
    const others = this.editor.machine.states.filter(state => state.id !== movedId);
    const along = (/** @type {"x" | "y"} */ axis) =>
      (others.find(state => Math.abs(state[axis] - point[axis]) < SNAP) ?? point)[axis];
    return this.drawing.within({ x: along("x"), y: along("y") });
  }
}
