// Elements are built from text nodes and attributes, so no text can become markup.

/** @typedef {Record<string, string | number>} Attributes */

/** @param {Element} node @param {Attributes} attributes */
export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  setAttributes(node, attributes);
  node.append(...children);
  return node;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(node, attributes);
  node.append(...children);
  return node;
}

/** @param {string} text @param {() => void} action @param {Attributes} attributes */
export function button(text, action, attributes = {}) {
  const node = html("button", { type: "button", ...attributes }, text);
  node.addEventListener("click", action);
  return node;
}

/** A phone must not correct or capitalise a word over an alphabet. */
export const VERBATIM = {
  autocomplete: "off",
  autocapitalize: "off",
  autocorrect: "off",
  spellcheck: "false",
};

/** @param {string} label @param {Attributes} attributes */
export function textInput(label, attributes = {}) {
  return html("input", { type: "text", "aria-label": label, ...VERBATIM, ...attributes });
}

/** Assigning the same value would move the caret.
 * @param {HTMLInputElement | HTMLTextAreaElement} input @param {string} value */
export function showValue(input, value) {
  if (input.value !== value) input.value = value;
}

/** @param {string} text Its parts in backticks become code. */
export function withCode(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

/** A sentence of feedback, which marks code with backticks and a place with ⟦ and ⟧. A quoted word
 * stays as it is. @param {string} text */
export function withMarks(text) {
  const parts = text.split(/(⟦[^⟧]*⟧|(?<=^|[\s(])(?:`.+?`|".+?")(?=$|[\s.,;:!?)]))/);
  return parts.map((part, index) => {
    if (index % 2 === 0 || part.startsWith('"')) return part;
    return html(part.startsWith("`") ? "code" : "mark", {}, part.slice(1, -1));
  });
}

/** @template Item @typedef {{ node: Element, show: (item: Item) => void }} View */

/**
 * One child for each key, kept between updates, so that the focus and a touch stay on it.
 * @template Item
 */
export class KeyedList {
  /** @type {Map<string, View<Item>>} */
  views = new Map();

  /** @param {Element} parent @param {(first: Item) => View<Item>} create */
  constructor(parent, create) {
    this.parent = parent;
    this.create = create;
    this.fixedCount = parent.children.length;
  }

  /** @param {Item[]} items @param {(item: Item) => string} keyOf */
  show(items, keyOf) {
    const keys = new Set(items.map(keyOf));
    for (const [key, view] of this.views) {
      if (keys.has(key)) continue;
      this.views.delete(key);
      view.node.remove();
    }
    for (const [index, item] of items.entries()) {
      const view = this.views.get(keyOf(item)) ?? this.create(item);
      this.views.set(keyOf(item), view);
      const there = this.parent.children[this.fixedCount + index] ?? null;
      if (there !== view.node) this.parent.insertBefore(view.node, there);
      view.show(item);
    }
  }
}
