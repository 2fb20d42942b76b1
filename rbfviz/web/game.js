// Pack it yourself. Moves happen in the browser; only a hint asks the server, which runs the solver.

import { element } from "./dom.js";
import { takeKeys } from "./keys.js";
import { number } from "./numbers.js";
import { binColumn, chip } from "./pieces.js";

export const UNPACKED = -1;

const GAME_MARKUP = `
  <div class="controls">
    <button class="undo" title="U">Undo</button>
    <button class="hint" title="H">Hint</button>
    <button class="restart">Start again</button>
    <span class="scores"></span>
  </div>
  <p class="sentence" role="status"></p>
  <div class="tray" role="group" aria-label="Items to pack"></div>
  <div class="bins"></div>`;

// A whole number of the puzzle's smallest unit, as people read it. A class stored by a release has no `scale`.
export function inUnits(exact, { decimals, scale = 10 ** decimals, rounded }) {
  return number(rounded ? exact / scale : [exact, scale]);
}

export class Game {
  // Without `askForHint` there are no hints. `binOf` is a position to go on from; `onMove` hears of each new one.
  constructor(parent, puzzle, askForHint, { binOf, onMove } = {}) {
    this.puzzle = puzzle;
    this.askForHint = askForHint;
    this.root = element("div", { className: "game", tabIndex: 0, innerHTML: GAME_MARKUP });
    parent.append(this.root);
    this.part("undo").onclick = () => this.undo();
    this.part("hint").onclick = () => this.hint();
    this.part("hint").hidden = !askForHint;
    this.part("restart").onclick = () => this.restart();
    this.releaseKeys = takeKeys(this.root, (event) => this.handleKey(event));
    this.restart(binOf?.length === puzzle.items.length ? binOf : undefined);
    this.onMove = onMove;
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  get binCount() {
    return Math.max(UNPACKED, ...this.binOf) + 1;
  }

  // Loads are sums of whole numbers (`exact`), so 0.1 + 0.2 fits in 0.3 here too.
  room(bin) {
    const inside = this.puzzle.items.filter((_, index) => this.binOf[index] === bin);
    return inside.reduce((room, item) => room - item.exact, this.puzzle.capacity);
  }

  roomInUnits(bin) {
    return inUnits(this.room(bin), this.puzzle);
  }

  restart(binOf = this.puzzle.items.map(() => UNPACKED)) {
    this.history = [];
    this.binOf = [...binOf];
    const hints = this.askForHint ? ", H hints" : "";
    this.advance(`Pick an item, then a bin. Keys: ← → pick, 1 to 9 or N place, U undoes${hints}.`);
  }

  advance(message) {
    this.selected = this.binOf.indexOf(UNPACKED);
    this.draw(this.selected < 0 ? this.verdict() : message);
    this.onMove?.([...this.binOf]);
  }

  place(bin) {
    const item = this.puzzle.items[this.selected];
    if (!item || bin > this.binCount || bin === this.binOf[this.selected]) return;
    if (item.exact > this.room(bin)) {
      const reason = `${item.text} does not fit: bin ${bin + 1} has room ${this.roomInUnits(bin)}.`;
      this.draw(reason, { refused: bin });
      return;
    }
    this.history.push([...this.binOf]);
    this.binOf[this.selected] = bin;
    this.dropEmptyBins();
    const now = this.binOf[this.selected];
    this.advance(`${item.text} is in bin ${now + 1}, which has room ${this.roomInUnits(now)} left.`);
  }

  dropEmptyBins() {
    const used = [...new Set(this.binOf)].filter((bin) => bin !== UNPACKED).sort((a, b) => a - b);
    this.binOf = this.binOf.map((bin) => (bin === UNPACKED ? UNPACKED : used.indexOf(bin)));
  }

  undo() {
    if (!this.history.length) return;
    this.binOf = this.history.pop();
    this.advance("Undone.");
  }

  hint() {
    if (!this.askForHint || !this.binOf.includes(UNPACKED)) return;
    this.awaited = Date.now();
    this.askForHint({ puzzle: this.puzzle.id, binOf: this.binOf, asked: this.awaited });
    this.draw("Thinking…");
  }

  showHint(hint) {
    if (!hint || hint.asked !== this.awaited || String(hint.binOf) !== String(this.binOf)) return;
    this.awaited = null;
    this.selected = hint.item ?? this.selected;
    this.draw(hint.text, { hinted: hint.bin });
  }

  verdict() {
    const { best, proven } = this.puzzle;
    const used = this.binCount;
    const score = `All packed, in ${used} bin${used === 1 ? "" : "s"}.`;
    if (best === undefined) return score; // a live class is not told the fewest bins
    if (used > best) return `${score} It can be done in ${best}: undo, or move an item.`;
    if (used < best) return `${score} That beats the best packing known!`;
    return `${score} ${proven ? "That is optimal: no packing has fewer." : "That equals the best packing known."}`;
  }

  handleKey(event) {
    const key = event.key.toLowerCase();
    if (key === "arrowleft" || key === "pageup") this.selectNeighbour(-1);
    else if (key === "arrowright" || key === "pagedown") this.selectNeighbour(1);
    else if (/^[1-9]$/.test(key)) this.place(Number(key) - 1);
    else if (key === "n") this.place(this.binCount);
    else if (key === "u" || key === "z") this.undo();
    else if (key === "h") this.hint();
    else return false;
    return true;
  }

  selectNeighbour(direction) {
    const count = this.binOf.length;
    this.select((Math.max(this.selected, 0) + direction + count) % count);
  }

  select(index) {
    this.selected = index;
    this.draw(`${this.puzzle.items[index].text} is picked. Choose a bin.`);
  }

  itemButton(index) {
    const item = this.puzzle.items[index];
    const button = chip(item, item.exact / this.puzzle.capacity, "button");
    Object.assign(button, { title: item.label, draggable: true });
    button.dataset.focus = `item${index}`;
    button.ariaPressed = index === this.selected;
    button.onclick = (event) => {
      // While an item from the tray is picked, a click anywhere on a bin means that bin.
      if (this.binOf[index] !== UNPACKED && this.binOf[this.selected] === UNPACKED) return;
      event.stopPropagation();
      this.select(index);
    };
    button.ondragstart = (event) => {
      this.selected = index;
      event.dataTransfer.setData("text/plain", item.text);
    };
    return button;
  }

  itemButtons(bin) {
    return this.binOf.flatMap((each, index) => (each === bin ? [this.itemButton(index)] : []));
  }

  binColumn(bin, { refused, hinted }) {
    const name = bin === this.binCount ? "New bin" : `Bin ${bin + 1}`;
    const column = binColumn(name, this.itemButtons(bin), this.roomInUnits(bin), () => this.place(bin));
    column.querySelector(".target").dataset.focus = `bin${bin}`;
    column.classList.toggle("refused", bin === refused);
    column.classList.toggle("hinted", bin === hinted);
    column.classList.toggle("fresh", bin === this.binCount);
    column.ondragover = (event) => event.preventDefault();
    column.ondrop = (event) => {
      event.preventDefault();
      this.place(bin);
    };
    return column;
  }

  scoreLabels() {
    const scores = [["You", this.binCount], ...this.puzzle.scores];
    return scores.map(([name, count]) =>
      element("span", {}, [`${name} `, element("b", { textContent: count })]),
    );
  }

  // `marks` may name a bin as `refused` or `hinted`.
  draw(message, marks = {}) {
    const focused = this.root.getRootNode().activeElement?.dataset.focus;
    const bins = Array.from({ length: this.binCount + 1 }, (_, bin) => this.binColumn(bin, marks));
    this.part("tray").replaceChildren(...this.itemButtons(UNPACKED));
    this.part("bins").replaceChildren(...bins);
    this.part("scores").replaceChildren(...this.scoreLabels());
    this.part("sentence").textContent = message;
    if (focused) this.restoreFocus(focused);
  }

  // Redrawing replaces the buttons, and the keyboard must not lose its place.
  restoreFocus(name) {
    (this.root.querySelector(`[data-focus=${name}]`) ?? this.root).focus();
  }

  remove() {
    this.releaseKeys();
    this.root.remove();
  }
}
