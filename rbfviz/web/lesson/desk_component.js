// @ts-check
// The presenter's window. It has no place of its own in the lesson: it shows what the window that opened it
// shows, and hands its keys to that. So the two cannot disagree, and either may be reloaded.

import { element } from "../dom.js";
import { kept } from "../kept.js";
import { Sheet } from "./sheet.js";

const MILLISECONDS_A_LOOK = 100;
const KEYS = /^(Page(Up|Down)|Arrow(Left|Right)|Home|End|.)$/; // with the letters and digits of a puzzle
const MARKUP = `
  <header class="controls">
    <b class="elapsed" role="timer"></b> <button class="reset quiet">Reset</button>
    <span class="planned"></span> <span class="time"></span>
    <button class="back">Back</button> <button class="next primary">Next</button>
  </header>
  <section class="now"><h3 class="place"></h3></section>
  <section class="coming"><h3 class="what"></h3></section>
  <p class="notes" tabindex="0"></p>
  <p class="votes"></p>`;

/** The window that shows the Lesson, unless it has been closed or has gone to another site. */
function projector() {
  try {
    return opener?.document ? opener : null;
  } catch {
    return null;
  }
}

/** @param {KeyboardEventInit} press */
function handOver({ key, repeat }) {
  const press = new KeyboardEvent("keydown", { key, repeat, bubbles: true, cancelable: true });
  projector()?.document.body.dispatchEvent(press);
}

class Desk {
  root = element("div", { className: "desk", innerHTML: MARKUP });
  clock = kept("sessionStorage", "rbfviz-desk");
  /** @type {Record<string, Sheet | undefined>} */
  sheets = {};

  constructor() {
    if (!this.clock.read().started) this.clock.write({ started: Date.now() });
    this.part("reset").onclick = () => this.clock.write({ started: Date.now() });
    this.part("back").onclick = () => handOver({ key: "PageUp" });
    this.part("next").onclick = () => handOver({ key: "PageDown" });
    this.root.onmousedown = (/** @type {MouseEvent} */ event) => event.preventDefault(); // no button keeps the keys
    window.onkeydown = (event) => {
      const isForButton = event.key === " " && event.composedPath()[0] instanceof HTMLButtonElement;
      if (!KEYS.test(event.key) || isForButton || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      handOver(event);
    };
    setInterval(() => this.look(), MILLISECONDS_A_LOOK);
  }

  /** @param {string} name */
  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  look() {
    const seconds = Math.floor((Date.now() - this.clock.read().started) / 1000);
    this.part("elapsed").textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    this.part("time").textContent = new Date().toLocaleTimeString([], { timeStyle: "short" });
    const other = projector() ?? {};
    other.rbfvizDesk = window;
    if (this.news?.[0] === other.rbfvizNow && this.news?.[1] === other.rbfvizNext && this.news) return;
    this.news = [other.rbfvizNow, other.rbfvizNext];
    const [now, next] = this.news.map((json) => JSON.parse(json ?? "null"));
    this.show(now, now && next?.after === now.place ? next : null);
  }

  /**
   * @param {{ place: string, planned: string, notes: string, page: import("./sheet.js").Page } | null} now
   * @param {{ what: string, page: import("./sheet.js").Page | null } | null} next
   */
  show(now, next) {
    const missing = "Waiting for the Lesson page, in the window that opened this one.";
    const texts = {
      place: now?.place ?? missing,
      planned: now?.planned,
      notes: now?.notes,
      what: next?.what,
    };
    for (const [name, text] of Object.entries(texts)) this.part(name).textContent = text ?? "";
    for (const [name, page] of Object.entries({ now: now?.page, coming: next?.page })) {
      this.sheets[name]?.remove();
      this.sheets[name] = page ? new Sheet(this.part(name), page) : undefined;
    }
  }
}

/** @type {WeakMap<Node, Desk>} */
const mounted = new WeakMap();

/** @param {{ data: [string], parentElement: ShadowRoot }} component */
export default function ({ data: [votes], parentElement }) {
  const desk = mounted.get(parentElement) ?? new Desk();
  mounted.set(parentElement, desk);
  if (!desk.root.isConnected) parentElement.append(desk.root);
  desk.part("votes").textContent = votes;
}
