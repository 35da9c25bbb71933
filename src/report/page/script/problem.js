// What the page knows of its set. `Data` in `../mod.rs` writes it.

/**
 * @typedef {object} Problem
 * @property {string} id
 * @property {number} points
 * @property {"regex" | "dfa" | "nfa" | "any" | "grammar" | "words" | "distinguishable" | "path" | "manual"} kind
 * @property {"textbook" | "unix" | "perl"} dialect
 * @property {string[] | null} alphabet
 * @property {boolean} must_be_complete
 * @property {boolean} may_have_epsilon
 * @property {number | null} max_states
 * @property {[number, number]} word_counts
 */

/**
 * @typedef {object} ProblemSet
 * @property {string} title
 * @property {string} fingerprint
 * @property {"none" | "form" | "grade"} check
 * @property {Problem[]} problems
 */

const MOST_SYMBOL_BUTTONS = 12;

/** @param {Problem} problem */
export const takesDrawing = problem => ["dfa", "nfa", "any"].includes(problem.kind);

/** @param {Problem} problem */
export const takesText = problem => !["dfa", "nfa"].includes(problem.kind);

/** The alphabet, if each symbol can have a button and a column. @param {Problem} problem */
export const fewSymbols = ({ alphabet }) =>
  alphabet && alphabet.length <= MOST_SYMBOL_BUTTONS ? alphabet : [];

/** Whether its text, if it takes any, is a regex. @param {Problem} problem */
export const isRegex = problem => ["regex", "any"].includes(problem.kind);

/** Whether Enter begins a new line in its text. @param {Problem} problem */
export const hasLines = problem => ["grammar", "manual"].includes(problem.kind);
