// Symbols as they are shown and typed. What is shown reads back as the same symbols.

import { EPSILON, sortedSymbols } from "./machine.js";

/** @typedef {import("./problem.js").Problem} Problem */

const SIGNS = new Map([[" ", "␣"], ["\t", "⇥"], ["\n", "↵"]]);
const NAMED = new Map([["comma", ","], ["space", " "], ["tab", "\t"], ["newline", "\n"]]);
const EPSILON_NAMES = ["ε", "λ", "ϵ", "eps", "epsilon", "lambda", "e"];
const SHORTEST_RANGE = 4;
const LETTERS_AND_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** @param {Problem} problem */
export const epsilonName = ({ alphabet }) =>
  EPSILON_NAMES.find(name => !alphabet?.includes(name)) ?? "eps";

/** @param {string} symbol @param {Problem} problem */
export const symbolText = (symbol, problem) =>
  symbol === EPSILON ? epsilonName(problem) : (SIGNS.get(symbol) ?? symbol);

/** @param {string[]} word @param {Problem} problem */
export const wordText = (word, problem) =>
  word.map(symbol => symbolText(symbol, problem)).join("") || epsilonName(problem);

/** @param {string} sign @param {Problem} problem */
const symbolOf = (sign, { alphabet }) =>
  alphabet?.includes(sign) ? sign : ([...SIGNS].find(pair => pair[1] === sign)?.[0] ?? sign);

/** @param {string} text @param {Problem} problem */
export function readWord(text, problem) {
  const signs = [...text.normalize()].filter(it => it !== " " || problem.alphabet?.includes(it));
  const word = signs.map(sign => symbolOf(sign, problem));
  const isSpelled = word.every(it => problem.alphabet?.includes(it) ?? /^\w$/.test(it));
  return EPSILON_NAMES.includes(text.trim()) && !isSpelled ? [] : word;
}

/** @param {string[]} symbols @param {Problem} problem */
function listText(symbols, problem) {
  /** @type {string[][]} */
  const runs = [];
  for (const symbol of symbols) {
    const last = runs.at(-1)?.at(-1) ?? "";
    const follows = /^[a-zA-Z0-9]{2}$/.test(last + symbol) && last.charCodeAt(0) + 1 === symbol.charCodeAt(0);
    if (follows) runs.at(-1)?.push(symbol);
    else runs.push([symbol]);
  }
  const one = (/** @type {string} */ it) => (it === "," ? "comma" : symbolText(it, problem));
  return runs.flatMap(run => (run.length < SHORTEST_RANGE ? run.map(one) : `${run[0]}-${run.at(-1)}`)).join(", ");
}

/** @param {string[]} symbols @param {Problem} problem */
export function labelText(symbols, problem) {
  const plain = listText(symbols, problem);
  const { alphabet } = problem;
  if (!alphabet || symbols.length < SHORTEST_RANGE || symbols.includes(EPSILON)) return plain;
  const others = alphabet.filter(symbol => !symbols.includes(symbol));
  const all = alphabet.includes("Σ") ? "any" : "Σ";
  const negated = others.length === 0 ? all : `${all} except ${listText(others, problem)}`;
  return negated.length < plain.length ? negated : plain;
}

export class LabelError extends Error {}

/** The browser knows classes such as `[^a]` and `\d`; `a-z` is one without brackets.
 * @param {string} item @param {string[]} symbols */
function classMembers(item, symbols) {
  const plain = item.replace(/–|\.\./g, "-");
  const source = /^_?(\w-\w)+_?$/.test(plain) ? `[${plain}]` : item;
  if (!/^(\[(\\.|[^\]])+\]|\\[dDwWsSnt\W])$/.test(source)) return [];
  try {
    const pattern = new RegExp(`^${source}$`);
    return symbols.filter(symbol => pattern.test(symbol));
  } catch {
    return [];
  }
}

/** @param {string} item @param {Problem} problem @param {string[]} unused */
function itemSymbols(item, problem, unused) {
  const { alphabet } = problem;
  const isSymbol = (/** @type {string} */ it) => alphabet?.includes(it) ?? [...it].length === 1;
  const symbol = NAMED.get(item) ?? symbolOf(item, problem);
  const isSign = !alphabet && "ελϵΣ".includes(item);
  if (isSymbol(symbol) && !isSign) return [symbol];
  if (EPSILON_NAMES.includes(item)) return [EPSILON];
  if (["Σ", "∑", "any", "else"].includes(item)) {
    if (!alphabet) throw new LabelError("This problem names no alphabet, so list the symbols.");
    return item === "else" ? unused : alphabet;
  }
  const members = classMembers(item, alphabet ?? [...LETTERS_AND_DIGITS]);
  if (members.length > 0) return members;
  throw new LabelError(
    [...item].every(isSymbol)
      ? `An edge reads one symbol. For either, write ${[...item].join(", ")}; for one after another, add states.`
      : `${item} is not a symbol of the alphabet.`,
  );
}

/**
 * @param {string} text Such as `a, b`, `a-z`, `[^a]`, `else` or `Σ except 0`.
 * @param {Problem} problem @param {string[]} unused What `else` stands for.
 * @throws {LabelError}
 */
export function readLabel(text, problem, unused) {
  if (problem.alphabet?.includes(text)) return [text];
  const items = [...text.normalize().matchAll(/\[(?![\s,])(?:\\.|[^\]])+\](?![^\s,])|[^\s,]+/g)].map(([item]) => item);
  const end = items.includes("except") ? items.indexOf("except") : items.length;
  const [wanted, others] = [items.slice(0, end), items.slice(end + 1)].map(list =>
    list.flatMap(item => itemSymbols(item, problem, unused)),
  );
  return sortedSymbols(wanted.filter(symbol => !others.includes(symbol)));
}
