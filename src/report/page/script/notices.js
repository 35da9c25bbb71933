// What can be said of a drawing without knowing the answer.

import { labelText } from "./labels.js";
import { EPSILON, closure, edgesOn, missingFrom, startIds, stateOf, usedSymbols } from "./machine.js";
import { isRegex } from "./problem.js";

/** @typedef {import("./machine.js").Machine} Machine */
/** @typedef {import("./problem.js").Problem} Problem */
/** @typedef {{ text: string, isFault: boolean }} Notice A fault would cost points. */

const MOST_LISTED = 6;

/** @param {string[]} items */
function fewOf(items) {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** @param {Machine} machine @param {Problem} problem @returns {Notice[]} */
export function noticesOn(machine, problem) {
  const { states, edges } = machine;
  if (states.length === 0) return [];
  const symbols = problem.alphabet ?? usedSymbols(machine);
  const places = (/** @type {(id: number) => string[]} */ symbolsAt) =>
    states.flatMap(({ id, name }) => {
      const found = symbolsAt(id);
      return found.length > 0 ? [`${name} on ${labelText(found, problem)}`] : [];
    });
  const between = (/** @type {typeof edges} */ some) =>
    some.map(edge => `${stateOf(machine, edge.from).name} to ${stateOf(machine, edge.to).name}`);

  const starts = startIds(machine);
  const reached = closure(machine, starts, () => true).states;
  const unreached = states.filter(state => !reached.has(state.id)).map(state => state.name);
  const unlabelled = between(edges.filter(edge => edge.symbols.length === 0));
  const epsilons = between(edges.filter(edge => edge.symbols.includes(EPSILON)));
  const choices = places(id => symbols.filter(it => edgesOn(machine, id, it).length > 1));
  const missing = places(id => missingFrom(machine, id, symbols));
  const isDfa = problem.kind === "dfa";
  const looksLikeDfa = isDfa || (problem.kind === "any" && choices.length + epsilons.length === 0);

  const faults = [
    starts.length === 0 && "There is no start state. Select a state, and press Start.",
    isDfa && starts.length > 1 && "A DFA has only one start state.",
    unlabelled.length > 0 && `An edge with no label is left out: ${fewOf(unlabelled)}.`,
    isDfa && choices.length > 0 && `A DFA has no choice of moves: ${fewOf(choices)}.`,
    !problem.may_have_epsilon && epsilons.length > 0 && `This problem allows no ε-moves: ${fewOf(epsilons)}.`,
    problem.must_be_complete && missing.length > 0 && `Every move must be there. Missing: ${fewOf(missing)}.`,
    states.length > (problem.max_states ?? states.length) &&
      `There are ${states.length} states, and the most allowed is ${problem.max_states}.`,
  ];
  const remarks = [
    looksLikeDfa && !problem.must_be_complete && missing.length > 0 &&
      `Missing moves, which reject the word: ${fewOf(missing)}.`,
    !problem.alphabet && symbols.includes("e") && "The label e is the symbol e. For an ε-move, write eps.",
    !states.some(state => state.isAccepting) && "No state is accepting.",
    starts.length > 0 && unreached.length > 0 && `Not reached from the start: ${fewOf(unreached)}.`,
  ];
  return [faults, remarks].flatMap(list =>
    list.flatMap(text => (text ? [{ text, isFault: list === faults }] : [])),
  );
}

/** Only the engine reads a regex, but parentheses can be counted. "" if they are as many. @param {string} text @param {Problem} problem */
export function faultInText(text, problem) {
  const mayBeSymbols = problem.dialect === "perl" || problem.alphabet?.some(symbol => "()".includes(symbol));
  const [opened, closed] = ["(", ")"].map(sign => text.split(sign).length - 1);
  const isFine = !isRegex(problem) || mayBeSymbols || opened === closed;
  return isFine ? "" : `The parentheses do not match: ${opened} open, and ${closed} close.`;
}
