// @ts-check
// The list of steps and the lesson's text. ui/views/lesson/editor.py is the other end.
// A message that is overtaken gets lost, so each holds all the edits that the server has not yet confirmed.

import { element } from "../dom.js";

const MILLISECONDS_OF_QUIET = 80;

/**
 * @typedef {{ name: string, title: string, is_ticked: boolean, line: number | null }} Row
 * @typedef {{ session: string, heard: Record<string, number>, text: string, rows: Row[] }} Draft
 */

class Editor {
  id = String(Math.random());
  count = 0;
  /** @type {{ number: number, kind: string }[]} */
  edits = [];
  /** @type {(message: object) => void} */
  tell = () => {};
  /** @type {Draft | undefined} */
  draft;
  timer = 0;
  steps = element("ol", { ariaLabel: "The steps" });
  box = element("textarea", { ariaLabel: "The lesson's text", spellcheck: false });
  root = element("div", { className: "editor" }, [this.steps, this.box]);

  constructor() {
    this.box.oninput = () => this.note("text", { text: this.box.value, line: this.line() });
    this.box.onclick = this.box.onkeyup = () => this.look();
    this.box.onblur = () => this.edits.length && this.send();
  }

  line() {
    return this.box.value.slice(0, this.box.selectionStart).split("\n").length;
  }

  // The preview follows the cursor.
  look() {
    if (this.line() !== this.looksAt) this.note("look", { line: this.line() });
  }

  /**
   * @param {"text" | "look" | "tick" | "move"} kind
   * @param {Record<string, unknown>} details
   */
  note(kind, details) {
    if (kind === "text" && this.edits.at(-1)?.kind === kind) this.edits.pop();
    this.edits.push({ number: ++this.count, kind, ...details });
    this.looksAt = details.line;
    this.timer ||= setTimeout(() => this.send(), MILLISECONDS_OF_QUIET);
  }

  send() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.tell({ session: this.draft?.session, editor: this.id, edits: [...this.edits] });
  }

  /** @param {Draft} draft */
  show(draft) {
    const isNewSession = draft.session !== this.draft?.session;
    this.draft = draft;
    this.edits = this.edits.filter((edit) => edit.number > (draft.heard[this.id] ?? 0));
    if (this.edits.length) {
      if (isNewSession) this.send(); // they were made while the server was away
      return;
    }
    if (this.box.value !== draft.text) {
      const { scrollTop, selectionStart } = this.box;
      Object.assign(this.box, { value: draft.text, selectionStart, selectionEnd: selectionStart, scrollTop });
    }
    this.showRows(draft.rows);
  }

  // The rows that stay keep their elements, so that neither a click nor the focus is lost.
  /** @param {Row[]} rows */
  showRows(rows) {
    const before = new Map([...this.steps.children].map((item) => [item.dataset.name, item]));
    const focused = this.root.getRootNode().activeElement;
    for (const [at, row] of rows.entries()) {
      const item = before.get(row.name) ?? this.newRow(row.name);
      const [tick, title, up, down] = item.children;
      Object.assign(tick, { checked: row.is_ticked, ariaLabel: row.title });
      Object.assign(title, { textContent: row.title, onclick: () => row.line && this.goTo(row.line) });
      Object.assign(up, { ariaLabel: `Move up: ${row.title}`, hidden: !row.line });
      Object.assign(down, { ariaLabel: `Move down: ${row.title}`, hidden: !row.line });
      if (this.steps.children[at] !== item) this.steps.insertBefore(item, this.steps.children[at] ?? null);
    }
    while (this.steps.children.length > rows.length) this.steps.lastChild.remove();
    focused?.focus();
  }

  /** @param {string} name */
  newRow(name) {
    const tick = element("input", { type: "checkbox" });
    tick.onchange = () => this.note("tick", { name, on: tick.checked });
    /** @type {(textContent: string, by: number) => HTMLElement} */
    const mover = (textContent, by) =>
      element("button", { textContent, onclick: () => this.note("move", { name, by }) });
    const item = element("li", {}, [
      tick,
      element("button", { className: "title" }),
      mover("↑", -1),
      mover("↓", 1),
    ]);
    item.dataset.name = name;
    return item;
  }

  /** @param {number} line */
  goTo(line) {
    const start = this.box.value
      .split("\n", line - 1)
      .reduce((/** @type {number} */ sum, /** @type {string} */ each) => sum + each.length + 1, 0);
    this.box.setSelectionRange(start, start);
    this.box.focus(); // this scrolls to the cursor
    this.look();
  }
}

/** @param {{ data: [Draft], parentElement: ShadowRoot, setStateValue: (name: string, value: object) => void }} component */
export default function ({ data: [draft], parentElement, setStateValue }) {
  // On `window`, so that what was typed outlasts a page that a restarted server draws without the editor.
  /** @type {Editor} */
  const editor = Reflect.get(window, "rbfvizEditor") ?? new Editor();
  Reflect.set(window, "rbfvizEditor", editor);
  if (!editor.root.isConnected) parentElement.append(editor.root);
  editor.tell = (message) => setStateValue("sent", message);
  editor.show(draft);
  window.onbeforeunload = (event) => {
    if (editor.root.isConnected && editor.edits.some(({ kind }) => kind !== "look")) event.preventDefault();
  };
}
