// The picture of an editor's automaton.

import { KeyedList, setAttributes, svg } from "./dom.js";
import { LETTER_WIDTH, RADIUS, layOut, offset, radiusOf, startArrow, straightArrow } from "./geometry.js";
import { labelText } from "./labels.js";
import { distance, keyOf, stateOf } from "./machine.js";

/** @typedef {import("./machine.js").Edge} Edge */
/** @typedef {import("./machine.js").Point} Point */
/** @typedef {import("./machine.js").State} State */

/** No state's centre is nearer to the border. A start arrow needs more. */
const MARGIN = { left: 52, other: 36 };
const NARROW_SCREEN = 500;
const LONGEST_LABEL = 30;

function arrowView() {
  const [line, head] = [svg("path", { class: "line" }), svg("path", { class: "head" })];
  const node = svg("g", {}, line, head);
  const show = (/** @type {{ line: string, head: string } | null} */ arrow) => {
    line.setAttribute("d", arrow?.line ?? "");
    head.setAttribute("d", arrow?.head ?? "");
  };
  return { node, show };
}

export class Drawing {
  zoom = 1;
  /** The far corner of what is shown. */
  room = { x: 1, y: 1 };
  /** @type {ReturnType<typeof layOut>} */
  layout = { routes: new Map(), handles: new Map() };
  ghost = arrowView();
  hint = svg("text", { class: "hint", x: "50%", y: "50%" }, "Click or tap anywhere to add a state");

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const [edgeLayer, stateLayer] = [svg("g"), svg("g")];
    this.states = new KeyedList(stateLayer, (/** @type {State} */ state) => this.stateView(state));
    this.edges = new KeyedList(edgeLayer, (/** @type {Edge} */ edge) => this.edgeView(edge));
    this.ghost.node.classList.add("ghost");
    const about = { role: "application", "aria-label": "Drawing. Press N for a new state.", tabindex: 0 };
    this.node = svg("svg", { class: "canvas", ...about }, this.hint, edgeLayer, stateLayer, this.ghost.node);
    editor.views.push(() => this.show());
    new ResizeObserver(() => this.show()).observe(this.node);
  }

  /** The largest scale at which every state is in sight. */
  get fittingScale() {
    const { width, height } = this.node.getBoundingClientRect();
    const scales = this.editor.machine.states.flatMap(({ x, y }) => [width / (x + MARGIN.other), height / (y + MARGIN.other)]);
    return Math.min(width < NARROW_SCREEN ? 0.8 : 1, ...scales);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.zoom = Math.max(0.25, Math.min(this.zoom, this.fittingScale) * factor);
    this.show();
  }

  /** @param {PointerEvent} event @returns {Point} */
  placeOf(event) {
    const box = this.node.getBoundingClientRect();
    const scale = box.width / this.room.x;
    return { x: (event.clientX - box.left) / scale, y: (event.clientY - box.top) / scale };
  }

  /** The nearest place where a state may be. @param {Point} point */
  within({ x, y }) {
    return {
      x: Math.floor(Math.max(MARGIN.left, Math.min(x, this.room.x - MARGIN.other))),
      y: Math.floor(Math.max(MARGIN.other, Math.min(y, this.room.y - MARGIN.other))),
    };
  }

  /** @param {Point} point */
  stateNear(point, reach = RADIUS) {
    const near = this.editor.machine.states.filter(state => distance(state, point) < radiusOf(state) + reach);
    return near.sort((a, b) => distance(a, point) - distance(b, point)).at(0);
  }

  focusSelection() {
    const key = this.editor.selection;
    const node = (this.states.views.get(key) ?? this.edges.views.get(key))?.node;
    (node instanceof SVGElement ? node : this.node).focus({ preventScroll: true });
  }

  show() {
    const { machine, pending } = this.editor;
    const { width, height } = this.node.getBoundingClientRect();
    if (width === 0) return;
    const scale = Math.min(this.zoom, this.fittingScale);
    this.room = { x: width / scale, y: height / scale };
    this.node.setAttribute("viewBox", `0 0 ${this.room.x} ${this.room.y}`);
    this.hint.setAttribute("visibility", machine.states.length > 0 ? "hidden" : "visible");
    this.layout = layOut(machine, this.room);
    this.states.show(machine.states, keyOf);
    this.edges.show(machine.edges, keyOf);
    this.ghost.show(pending?.to ? straightArrow(stateOf(machine, pending.from), pending.to) : null);
  }

  /** @param {Element} node @param {State | Edge} part @param {string} description */
  showPart(node, part, description) {
    const { selection, marks } = this.editor;
    setAttributes(node, { "data-key": keyOf(part), "aria-label": description });
    node.classList.toggle("selected", keyOf(part) === selection);
    node.classList.toggle("current", marks.current.has(keyOf(part)));
    node.classList.toggle("visited", marks.visited.has(keyOf(part)));
  }

  /** @param {State} first */
  stateView(first) {
    const [body, ring] = [svg("circle", { class: "body" }), svg("circle", { class: "ring" })];
    const [name, start] = [svg("text", {}, first.name), arrowView()];
    const knob = svg(
      "g",
      { class: "handle" },
      svg("circle", { class: "knob-target", r: 18 }),
      svg("circle", { class: "knob", r: 9 }),
      svg("path", { class: "knob-sign", d: "M-5 0H4M0 -4L4 0L0 4" }),
    );
    const node = svg("g", { class: "state", role: "button", tabindex: 0 }, start.node, knob, body, ring, name);
    const show = (/** @type {State} */ state) => {
      const radius = radiusOf(state);
      const handle = offset({ x: 0, y: 0 }, this.layout.handles.get(state) ?? 0, radius + 10);
      const roles = [state.isStart && "start", state.isAccepting && "accepting", "state"];
      this.showPart(node, state, `${roles.filter(Boolean).join(" ")} ${state.name}`);
      node.setAttribute("transform", `translate(${state.x} ${state.y})`);
      knob.setAttribute("transform", `translate(${handle.x} ${handle.y})`);
      setAttributes(body, { r: radius });
      setAttributes(ring, { r: state.isAccepting ? radius - 4.5 : 0 });
      setAttributes(name, { "font-size": `${Math.min(1, (2 * radius - 14) / (LETTER_WIDTH * state.name.length))}em` });
      if (name.textContent !== state.name) name.textContent = state.name;
      start.show(state.isStart ? startArrow(radius) : null);
    };
    return { node, show };
  }

  /** @param {Edge} first */
  edgeView(first) {
    const [target, arrow, label] = [svg("path", { class: "edge-target" }), arrowView(), svg("text")];
    const node = svg("g", { class: "edge", role: "button", tabindex: 0 }, target, arrow.node, label);
    const show = (/** @type {Edge} */ edge) => {
      const route = this.layout.routes.get(edge);
      if (!route) return;
      const whole = labelText(edge.symbols, this.editor.problem) || "?";
      const text = whole.length > LONGEST_LABEL ? `${whole.slice(0, LONGEST_LABEL)}…` : whole;
      const [from, to] = [first.from, first.to].map(id => stateOf(this.editor.machine, id).name);
      const { x, y } = offset(route.label, route.side, 12);
      this.showPart(node, edge, `edge from ${from} to ${to} on ${whole}`);
      node.classList.toggle("fault", edge.symbols.length === 0);
      target.setAttribute("d", route.line);
      arrow.show(route);
      setAttributes(label, { x: x + Math.cos(route.side) * 3.5 * (text.length - 1), y });
      if (label.textContent !== text) label.textContent = text;
    };
    return { node, show };
  }
}
