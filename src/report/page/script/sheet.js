// The answer sheet. `intake/problems/page_sheet.rs` reads it for grading.

import { addMoves, addState, edgesOn, emptyMachine, sortedSymbols, stateNamed, stateOf, usedSymbols } from "./machine.js";
import { SheetError, readToml, tomlKey, tomlString } from "./toml.js";

/** @typedef {import("./machine.js").Machine} Machine */
/** @typedef {import("./machine.js").State} State */
/** @typedef {import("./toml.js").TomlValue} TomlValue */
/** @typedef {import("./work.js").Answer} Answer */
/** @typedef {import("./work.js").Work} Work */

const SHEET_FORMAT = 1;

/** @param {State[]} states */
const nameList = states => `[${states.map(state => tomlString(state.name)).join(", ")}]`;

/** @param {Machine} machine @param {import("./problem.js").Problem} problem */
function machineLines(machine, problem) {
  const { states, edges } = machine;
  const heading = `answers.${tomlKey(problem.id)}`;
  const row = (/** @type {State} */ { id, name }) => {
    const symbols = sortedSymbols(edges.flatMap(edge => (edge.from === id ? edge.symbols : [])));
    const moves = symbols.map(symbol => {
      const targets = edgesOn(machine, id, symbol).map(edge => stateOf(machine, edge.to));
      return `${tomlKey(symbol)} = ${nameList(targets)}`;
    });
    return moves.length > 0 ? [`${tomlKey(name)} = { ${moves.join(", ")} }`] : [];
  };
  return [
    `\n[${heading}]`,
    ...(problem.alphabet ? [] : [`alphabet = ${tomlString(usedSymbols(machine).join(""))}`]),
    `states = ${nameList(states)}`,
    `start = ${nameList(states.filter(state => state.isStart))}`,
    `accept = ${nameList(states.filter(state => state.isAccepting))}`,
    `\n[${heading}.transitions]`,
    ...states.flatMap(row),
    `\n[${heading}.positions]`,
    ...states.map(({ name, x, y }) => `${tomlKey(name)} = [${Math.round(x)}, ${Math.round(y)}]`),
  ];
}

/** @param {string} title @param {Work[]} works */
export function writeSheet(title, works) {
  const typed = [];
  const drawn = [];
  for (const { problem, handedIn } of works) {
    if (typeof handedIn === "string") typed.push(`${tomlKey(problem.id)} = ${tomlString(handedIn)}`);
    else if (handedIn) drawn.push(...machineLines(handedIn, problem));
  }
  const head = [
    "# Hand in this file as it is. To change it, open it on the page that made it.",
    `format = ${SHEET_FORMAT}`,
    `answer_sheet = ${tomlString(title)}`,
    "\n[answers]",
  ];
  return `${[...head, ...typed, ...drawn].join("\n")}\n`;
}

/** @param {TomlValue | undefined} value @returns {import("./toml.js").TomlTable} */
function asTable(value = new Map()) {
  if (value instanceof Map) return value;
  throw new SheetError("a table was expected");
}

/** @param {TomlValue | undefined} value */
const asList = (value = []) => (Array.isArray(value) ? value : [value]);

/** @param {import("./toml.js").TomlTable} table */
function readMachine(table) {
  const machine = emptyMachine();
  const named = (/** @type {TomlValue} */ name) =>
    stateNamed(machine, `${name}`) ?? addState(machine, undefined, `${name}`);
  for (const name of asList(table.get("states"))) named(name);
  for (const [source, row] of asTable(table.get("transitions"))) {
    for (const [symbol, targets] of asTable(row)) {
      if ([...symbol].length > 1) throw new SheetError(`the label ${symbol} is not one symbol`);
      for (const to of asList(targets)) addMoves(machine, named(source).id, named(to).id, [symbol]);
    }
  }
  for (const name of asList(table.get("accept"))) named(name).isAccepting = true;
  const starts = asList(table.get("start")).map(named);
  for (const state of machine.states) {
    const [x, y] = asList(asTable(table.get("positions")).get(state.name)).map(Number);
    Object.assign(state, { isStart: starts.includes(state) }, x > 0 && y > 0 && { x, y });
  }
  return machine;
}

/** @param {string} text @throws {SheetError} */
export function readSheet(text) {
  if (!/^\s*answer_sheet\s*=/m.test(text)) throw new SheetError("it is not an answer sheet");
  const root = readToml(text);
  if (root.get("format") !== SHEET_FORMAT) throw new SheetError("a newer page made it");
  /** @type {Map<string, Answer>} */
  const answers = new Map();
  for (const [id, value] of asTable(root.get("answers"))) {
    const isTyped = typeof value === "string";
    const machine = isTyped ? emptyMachine() : readMachine(asTable(value));
    answers.set(id, { machine, text: isTyped ? value : "", isTyped });
  }
  return { title: `${root.get("answer_sheet")}`, answers };
}
