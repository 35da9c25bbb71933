// An automaton as it is drawn, and the changes that can be made to it.

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & { id: number, name: string, isStart: boolean, isAccepting: boolean }} State */
/** @typedef {{ from: number, to: number, symbols: string[] }} Edge One for each pair of states. */
/** @typedef {{ states: State[], edges: Edge[] }} Machine */

export const EPSILON = "";
const GRID = { left: 90, top: 100, step: 170 };

/** @returns {Machine} */
export const emptyMachine = () => ({ states: [], edges: [] });

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @param {State | Pick<Edge, "from" | "to">} part */
export const keyOf = part => ("id" in part ? `${part.id}` : `${part.from}>${part.to}`);

/** @param {Machine} machine @param {number} id */
export const stateOf = (machine, id) =>
  /** @type {State} */ (machine.states.find(state => state.id === id));

/** @param {Machine} machine @param {string} name */
export const stateNamed = (machine, name) => machine.states.find(state => state.name === name);

/** @param {Machine} machine @param {number} from @param {string} symbol */
export const edgesOn = (machine, from, symbol) =>
  machine.edges.filter(edge => edge.from === from && edge.symbols.includes(symbol));

/** @param {Iterable<string>} symbols */
export const sortedSymbols = symbols => [...new Set(symbols)].sort();

/** Without ε. @param {Machine} machine */
export const usedSymbols = machine =>
  sortedSymbols(machine.edges.flatMap(edge => edge.symbols).filter(it => it !== EPSILON));

/** @param {Machine} machine @param {number} from @param {string[]} symbols */
export const missingFrom = (machine, from, symbols) =>
  symbols.filter(symbol => edgesOn(machine, from, symbol).length === 0);

/** The first free place on a grid that grows about as wide as high. @param {Machine} machine */
export function freePlace(machine) {
  const columns = Math.max(3, Math.ceil(Math.sqrt(machine.states.length * 1.5)));
  for (let index = 0; ; index++) {
    const x = GRID.left + (index % columns) * GRID.step;
    const y = GRID.top + Math.floor(index / columns) * GRID.step;
    if (machine.states.every(state => distance(state, { x, y }) > GRID.step / 1.5)) return { x, y };
  }
}

/** @param {Machine} machine */
function freeName(machine) {
  let number = 0;
  while (stateNamed(machine, `q${number}`)) number++;
  return `q${number}`;
}

/** The first state is the start. @param {Machine} machine @param {Point} at */
export function addState(machine, { x, y } = freePlace(machine), name = freeName(machine)) {
  const id = Math.max(-1, ...machine.states.map(state => state.id)) + 1;
  const state = { id, name, x, y, isStart: machine.states.length === 0, isAccepting: false };
  machine.states.push(state);
  return state;
}

/** @param {Machine} machine @param {State | Edge} part */
export function removePart(machine, part) {
  const touches = (/** @type {Edge} */ edge) =>
    "id" in part ? edge.from === part.id || edge.to === part.id : edge === part;
  machine.states = machine.states.filter(state => state !== part);
  machine.edges = machine.edges.filter(edge => !touches(edge));
}

/** @param {Machine} machine @param {State} state @param {boolean} hasOneStart */
export function toggleStart(machine, state, hasOneStart) {
  state.isStart = !state.isStart;
  if (!state.isStart || !hasOneStart) return;
  for (const other of machine.states) other.isStart = other === state;
}

/** Why a state cannot have this name, or "". @param {Machine} machine @param {State} state @param {string} name */
export function nameFault(machine, state, name) {
  if (name === "") return "A state needs a name.";
  return (stateNamed(machine, name) ?? state) === state ? "" : `Another state is named ${name}.`;
}

/** Adds the edge if it is not there. @param {Machine} machine @param {number} from @param {number} to @param {string[]} symbols */
export function addMoves(machine, from, to, symbols) {
  const known = machine.edges.find(edge => edge.from === from && edge.to === to);
  const edge = known ?? { from, to, symbols: [] };
  if (!known) machine.edges.push(edge);
  edge.symbols = sortedSymbols([...edge.symbols, ...symbols]);
  return edge;
}

/** @param {Machine} machine @param {number} from @param {string[]} symbols @param {number[]} targets */
export function setTargets(machine, from, symbols, targets) {
  for (const to of targets) addMoves(machine, from, to, symbols);
  for (const edge of machine.edges) {
    if (edge.from !== from || targets.includes(edge.to) || edge.symbols.length === 0) continue;
    edge.symbols = edge.symbols.filter(symbol => !symbols.includes(symbol));
    if (edge.symbols.length === 0) removePart(machine, edge);
  }
}

/**
 * The states that such edges lead to from these, with these, and the edges taken.
 * @param {Machine} machine @param {number[]} from @param {(edge: Edge) => boolean} mayTake
 */
export function closure(machine, from, mayTake) {
  const states = new Set(from);
  /** @type {Edge[]} */
  const edges = [];
  for (const id of states) {
    for (const edge of machine.edges.filter(it => it.from === id && mayTake(it))) {
      states.add(edge.to);
      edges.push(edge);
    }
  }
  return { states, edges };
}

/** @param {Machine} machine */
export const startIds = machine => machine.states.filter(it => it.isStart).map(it => it.id);

/** Where a word leads, and every edge on the way. @param {Machine} machine @param {string[]} word */
export function runOn(machine, word) {
  const close = (/** @type {number[]} */ ids) =>
    closure(machine, ids, edge => edge.symbols.includes(EPSILON));
  let reached = close(startIds(machine));
  const taken = new Set(reached.edges);
  for (const symbol of word) {
    const edges = [...reached.states].flatMap(id => edgesOn(machine, id, symbol));
    reached = close(edges.map(edge => edge.to));
    for (const edge of [...edges, ...reached.edges]) taken.add(edge);
  }
  return { current: machine.states.filter(it => reached.states.has(it.id)), taken: [...taken] };
}
