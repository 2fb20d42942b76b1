// Pack it yourself. Moves happen in the browser; only a hint asks the server, which runs the solver.

const UNPACKED = -1;

const GAME_MARKUP = `
  <div class="controls">
    <button class="undo" title="U">Undo</button>
    <button class="hint" title="H">Hint</button>
    <button class="restart">Start again</button>
    <span class="scores"></span>
  </div>
  <p class="sentence" role="status"></p>
  <div class="tray" aria-label="Items to pack"></div>
  <div class="bins"></div>`;

function element(name, properties, children = []) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

class Game {
  constructor(parent, puzzle, askForHint) {
    this.puzzle = puzzle;
    this.askForHint = askForHint;
    this.root = element("div", { className: "game", tabIndex: 0, innerHTML: GAME_MARKUP });
    parent.append(this.root);
    this.part("undo").onclick = () => this.undo();
    this.part("hint").onclick = () => this.hint();
    this.part("restart").onclick = () => this.restart();
    this.root.onkeydown = (event) => this.handleKey(event);
    this.restart();
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  get binCount() {
    return Math.max(UNPACKED, ...this.binOf) + 1;
  }

  // Loads are sums of whole numbers (`exact`), so 0.1 + 0.2 fits in 0.3 here too.
  room(bin) {
    return this.puzzle.items.reduce((room, item, index) => room - (this.binOf[index] === bin ? item.exact : 0), this.puzzle.capacity);
  }

  inUnits(exact) {
    return exact / 10 ** this.puzzle.decimals;
  }

  restart() {
    this.history = [];
    this.binOf = this.puzzle.items.map(() => UNPACKED);
    this.advance("Pick an item, then a bin. Keys: ← → pick, 1 to 9 or N place, U undoes, H hints.");
  }

  advance(message) {
    this.selected = this.binOf.indexOf(UNPACKED);
    this.draw(this.selected < 0 ? this.verdict() : message);
  }

  place(bin) {
    const item = this.puzzle.items[this.selected];
    if (!item || bin > this.binCount || bin === this.binOf[this.selected]) return;
    if (item.exact > this.room(bin)) {
      return this.draw(`${item.text} does not fit: bin ${bin + 1} has room ${this.inUnits(this.room(bin))}.`, { refused: bin });
    }
    this.history.push([...this.binOf]);
    this.binOf[this.selected] = bin;
    const used = [...new Set(this.binOf)].filter((each) => each !== UNPACKED).sort((a, b) => a - b);
    this.binOf = this.binOf.map((each) => used.indexOf(each)); // a bin that was emptied disappears
    const now = this.binOf[this.selected];
    this.advance(`${item.text} is in bin ${now + 1}, which has room ${this.inUnits(this.room(now))} left.`);
  }

  undo() {
    if (!this.history.length) return;
    this.binOf = this.history.pop();
    this.advance("Undone.");
  }

  hint() {
    if (!this.binOf.includes(UNPACKED)) return;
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
    const { best, proven } = this.puzzle, used = this.binCount;
    const score = `All packed, in ${used} bin${used === 1 ? "" : "s"}.`;
    if (used > best) return `${score} It can be done in ${best}: undo, or move an item.`;
    if (used < best) return `${score} That beats the best packing known!`;
    return `${score} ${proven ? "That is optimal: no packing has fewer." : "That equals the best packing known."}`;
  }

  handleKey(event) {
    const key = event.key.toLowerCase(), count = this.binOf.length;
    if (event.altKey || ((event.ctrlKey || event.metaKey) && key !== "z")) return;
    if (key === "arrowleft" || key === "arrowright") {
      this.select((Math.max(this.selected, 0) + (key === "arrowleft" ? count - 1 : 1)) % count);
    } else if (/^[1-9]$/.test(key)) this.place(Number(key) - 1);
    else if (key === "n") this.place(this.binCount);
    else if (key === "u" || key === "z") this.undo();
    else if (key === "h") this.hint();
    else return;
    event.preventDefault();
  }

  select(index) {
    this.selected = index;
    this.draw(`${this.puzzle.items[index].text} is picked. Choose a bin.`);
  }

  itemButton(index) {
    const item = this.puzzle.items[index];
    const button = element("button", { className: "item", textContent: item.text, title: item.label, draggable: true });
    button.dataset.focus = `item${index}`;
    button.ariaPressed = index === this.selected;
    button.style.cssText = `--share: ${item.exact / this.puzzle.capacity}; background: ${item.colour}; color: ${inkOn(item.colour)}`;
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

  draw(message, { refused, hinted } = {}) {
    const focused = this.root.getRootNode().activeElement;
    const itemsIn = (bin) => this.binOf.flatMap((each, index) => (each === bin ? [this.itemButton(index)] : []));
    const bins = Array.from({ length: this.binCount + 1 }, (_, bin) => {
      const name = bin === this.binCount ? "New bin" : `Bin ${bin + 1}`;
      const button = element("button", { className: "target", textContent: `${name}\nroom ${this.inUnits(this.room(bin))}` });
      button.dataset.focus = `bin${bin}`;
      const column = element("div", { className: "bin" }, [element("div", { className: "stack" }, itemsIn(bin)), button]);
      for (const [state, at] of Object.entries({ refused, hinted, fresh: this.binCount })) column.classList.toggle(state, bin === at);
      column.onclick = () => this.place(bin);
      column.ondragover = (event) => event.preventDefault();
      column.ondrop = (event) => {
        event.preventDefault();
        this.place(bin);
      };
      return column;
    });
    this.part("tray").replaceChildren(...itemsIn(UNPACKED));
    this.part("bins").replaceChildren(...bins);
    const scores = [["You", this.binCount], ...this.puzzle.scores];
    this.part("scores").replaceChildren(
      ...scores.map(([name, count]) => element("span", {}, [`${name} `, element("b", { textContent: count })])),
    );
    this.part("sentence").textContent = message;
    // Redrawing replaces the buttons, and the keyboard must not lose its place.
    if (focused?.dataset.focus) (this.root.querySelector(`[data-focus=${focused.dataset.focus}]`) ?? this.root).focus();
  }
}

const games = new WeakMap();

export default function ({ data, parentElement, setTriggerValue }) {
  let game = games.get(parentElement);
  if (game?.puzzle.id !== data.puzzle.id) {
    game?.root.remove();
    game = new Game(parentElement, data.puzzle, (request) => setTriggerValue("hint", request));
    games.set(parentElement, game);
  }
  game.showHint(data.hint);
}
