// Where edges go. They bend round states by themselves, so nobody has to adjust a curve.

import { distance, stateOf } from "./machine.js";

/** @typedef {import("./machine.js").Machine} Machine */
/** @typedef {import("./machine.js").Edge} Edge */
/** @typedef {import("./machine.js").State} State */
/** @typedef {import("./machine.js").Point} Point */
/** @typedef {{ line: string, head: string, label: Point, side: number }} Route `side` points from the line to its label. */

export const RADIUS = 24;
export const LETTER_WIDTH = 8.4;
/** Directions in eighths of a turn, clockwise from the right. The first with room is taken. */
const HANDLE_SIDES = [1, -1, 3, -3];
const LOOP_SIDES = [-2, 2, 0, 4, -1, -3, 3, 1];
const LOOP_REACH = 40;
const START_LENGTH = 26;
const BEND = 44;
const BENDS = [1, 2, 3, 4, 5, 6, 7];

/** @param {State} state */
export const radiusOf = state => Math.min(2 * RADIUS, Math.max(RADIUS, 8 + (LETTER_WIDTH * state.name.length) / 2));

/** @param {Point} from @param {number} angle @param {number} length */
export const offset = (from, angle, length) => ({
  x: from.x + length * Math.cos(angle),
  y: from.y + length * Math.sin(angle),
});

/** @param {Point} from @param {Point} to */
const direction = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** @param {Point[]} points */
const coordinates = (...points) => points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

/** @param {Point} tip @param {Point} tail */
function arrowHead(tip, tail) {
  const back = direction(tip, tail);
  return `M${coordinates(tip, offset(tip, back + 0.38, 12), offset(tip, back - 0.38, 12))}Z`;
}

/** @param {Point} from @param {Point} to */
export const straightArrow = (from, to) => ({ line: `M${coordinates(from, to)}`, head: arrowHead(to, from) });

/** Relative to the state's centre. @param {number} radius */
export const startArrow = radius => straightArrow({ x: -radius - START_LENGTH, y: 0 }, { x: -radius, y: 0 });

/** @param {Point} point @param {Point} room Its far corner. */
const isInside = ({ x, y }, room) => x > 12 && y > 12 && x < room.x - 12 && y < room.y - 12;

/** @param {Point} a @param {Point} control @param {Point} b @param {number} t */
const onCurve = (a, control, b, t) => ({
  x: (1 - t) ** 2 * a.x + 2 * t * (1 - t) * control.x + t ** 2 * b.x,
  y: (1 - t) ** 2 * a.y + 2 * t * (1 - t) * control.y + t ** 2 * b.y,
});

/** @param {Point} a @param {Point} control @param {Point} b */
function pointsOn(a, control, b) {
  const steps = Math.min(60, Math.ceil(distance(a, b) / 15));
  return Array.from({ length: steps }, (_, step) => onCurve(a, control, b, step / steps));
}

/** The least bend that misses every other state, and if it can, whose top is clear of the other edges.
 * @param {Machine} machine @param {Edge} edge @param {Point} room @param {Point[]} drawn Points of the edges so far. */
function controlPoint(machine, edge, room, drawn) {
  const [a, b] = [stateOf(machine, edge.from), stateOf(machine, edge.to)];
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const hasReverse = machine.edges.some(it => it.from === edge.to && it.to === edge.from);
  const bends = hasReverse ? BENDS : [0, ...BENDS.flatMap(bend => [bend, -bend])];
  const controls = bends.map(bend => offset(middle, direction(a, b) - Math.PI / 2, bend * BEND));
  const others = machine.states.filter(state => state !== a && state !== b);
  const isClear = (/** @type {Point} */ control) =>
    pointsOn(a, control, b).every(at => isInside(at, room) && others.every(state => distance(state, at) > radiusOf(state) + 16));
  if (isClear(controls[0])) return controls[0];
  const clear = controls.filter(isClear);
  return clear.find(control => drawn.every(at => distance(at, onCurve(a, control, b, 0.5)) > 34)) ?? clear[0] ?? controls[0];
}

/** @param {State} a @param {Point} control @param {State} b @returns {Route} */
function curve(a, control, b) {
  const [from, to] = [a, b].map(state => offset(state, direction(state, control), radiusOf(state)));
  const left = direction(a, b) - Math.PI / 2;
  const bendsRight = Math.cos(direction(a, control) - left) < -0.01;
  const isStraight = Math.abs(Math.cos(direction(a, control) - left)) <= 0.01;
  const side = bendsRight || (isStraight && Math.sin(left) > 0) ? left + Math.PI : left;
  // Off the middle, so that the labels of two edges that cross stay apart.
  const label = onCurve(from, control, to, isStraight && distance(a, b) > 170 ? 0.35 : 0.5);
  return { line: `M${coordinates(from)}Q${coordinates(control, to)}`, head: arrowHead(to, control), label, side };
}

/** @param {number[]} sides @param {number[]} taken The directions of all else at a state. @param {number} enough A gap, in radians. */
function freeSide(sides, taken, enough) {
  const gapAt = (/** @type {number} */ angle) => Math.min(enough, ...taken.map(other => Math.acos(Math.cos(angle - other))));
  return sides.map(eighths => (eighths * Math.PI) / 4).reduce((best, angle) => (gapAt(angle) > gapAt(best) + 0.01 ? angle : best));
}

/** @param {State} state @param {number[]} taken @param {Point} room @returns {Route} */
function loop(state, taken, room) {
  const radius = radiusOf(state);
  const inSight = LOOP_SIDES.filter(it => isInside(offset(state, (it * Math.PI) / 4, radius + LOOP_REACH + 8), room));
  const side = freeSide(inSight.length > 0 ? inSight : LOOP_SIDES, taken, 0.78);
  const [from, to] = [-0.45, 0.45].map(turn => offset(state, side + turn, radius));
  const [out, back] = [-0.5, 0.5].map(turn => offset(state, side + turn, radius + LOOP_REACH + 14));
  const label = offset(state, side, radius + LOOP_REACH - 7);
  return { line: `M${coordinates(from)}C${coordinates(out, back, to)}`, head: arrowHead(to, back), label, side };
}

/** Each edge's route, and the side on which each state has its handle for new edges.
 * @param {Machine} machine @param {Point} room */
export function layOut(machine, room) {
  /** @type {Map<Edge, Route>} */
  const routes = new Map();
  const taken = new Map(machine.states.map(state => [state, state.isStart ? [Math.PI] : []]));
  const length = (/** @type {Edge} */ edge) => distance(stateOf(machine, edge.from), stateOf(machine, edge.to));
  /** @type {Point[]} */
  const drawn = [];
  for (const edge of machine.edges.filter(it => it.from !== it.to).sort((a, b) => length(a) - length(b))) {
    const [a, b] = [stateOf(machine, edge.from), stateOf(machine, edge.to)];
    const control = controlPoint(machine, edge, room, drawn);
    drawn.push(...pointsOn(a, control, b));
    routes.set(edge, curve(a, control, b));
    for (const end of [a, b]) taken.get(end)?.push(direction(end, control));
  }
  /** @type {Map<State, number>} */
  const handles = new Map();
  for (const [state, directions] of taken) {
    const handle = freeSide(HANDLE_SIDES, directions, 0.42);
    const edge = machine.edges.find(it => it.from === state.id && it.to === state.id);
    handles.set(state, handle);
    if (!edge) continue;
    const passing = drawn.filter(at => Math.abs(distance(state, at) - radiusOf(state) - LOOP_REACH) < 20);
    routes.set(edge, loop(state, [...directions, handle, ...passing.map(at => direction(state, at))], room));
  }
  return { routes, handles };
}
