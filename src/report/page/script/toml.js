// As much of TOML as an answer sheet uses: tables, lists, numbers and strings on one line.

/** @typedef {string | number | TomlList | TomlTable} TomlValue */
/** @typedef {Array<TomlValue>} TomlList */
/** @typedef {Map<string, TomlValue>} TomlTable */

export class SheetError extends Error {}

/** JSON's escapes are TOML's, but for DEL and half a surrogate pair. @param {string} text */
export const tomlString = text =>
  JSON.stringify(text.replace(/\p{Surrogate}/gu, "\ufffd")).replaceAll("\x7f", "\\u007f");

/** @param {string} key */
export const tomlKey = key => (/^[\w-]+$/.test(key) ? key : tomlString(key));

class TomlReader {
  at = 0;

  /** @param {string} text */
  constructor(text) {
    this.text = text;
  }

  /** @returns {never} */
  fail() {
    const line = this.text.slice(0, this.at).split("\n").length;
    throw new SheetError(`line ${line} is not as this page writes it`);
  }

  /** The next token, if it is such a one. @param {RegExp} sticky */
  take(sticky) {
    const blank = /(?:\s|#.*)*/y;
    blank.lastIndex = this.at;
    this.at += blank.exec(this.text)?.[0].length ?? 0;
    sticky.lastIndex = this.at;
    const token = sticky.exec(this.text)?.[0];
    this.at += token?.length ?? 0;
    return token;
  }

  /** @returns {string | undefined} */
  string() {
    const token = this.take(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/y);
    try {
      return token?.startsWith('"') ? JSON.parse(token) : token?.slice(1, -1);
    } catch {
      return this.fail();
    }
  }

  key() {
    return this.take(/[\w-]+/y) ?? this.string() ?? this.fail();
  }

  /** @returns {TomlValue} */
  value() {
    if (this.take(/\[/y)) {
      const list = [];
      for (; !this.take(/\]/y); this.take(/,/y)) list.push(this.value());
      return list;
    }
    if (this.take(/\{/y)) {
      const table = new Map();
      for (; !this.take(/\}/y); this.take(/,/y)) this.entry(table);
      return table;
    }
    return this.string() ?? Number(this.take(/-?\d+(?:\.\d+)?/y) ?? this.fail());
  }

  /** @param {TomlTable} table */
  entry(table) {
    const key = this.key();
    if (table.has(key) || !this.take(/=/y)) this.fail();
    table.set(key, this.value());
  }

  /** The table that a heading names. @param {TomlTable} root */
  heading(root) {
    let table = root;
    do {
      const key = this.key();
      const inner = table.get(key) ?? new Map();
      table.set(key, inner);
      table = inner instanceof Map ? inner : this.fail();
    } while (this.take(/\./y));
    return this.take(/\]/y) ? table : this.fail();
  }
}

/** @param {string} text @returns {TomlTable} @throws {SheetError} */
export function readToml(text) {
  const reader = new TomlReader(text);
  const root = new Map();
  let table = root;
  while (reader.take(/$/y) === undefined) {
    if (reader.take(/\[/y)) table = reader.heading(root);
    else reader.entry(table);
  }
  return root;
}
