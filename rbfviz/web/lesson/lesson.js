// One step of the lesson, a screen at a time: its words, its question's options, and its player or puzzle.
// `step` is what `step_json` in Python makes. Moving between screens is left to whoever shows the step.

import { element } from "../dom.js";
import { Game } from "../game.js";
import { Player } from "../player.js";

const LESSON_MARKUP = `
  <p class="words" role="status"></p>
  <div class="options controls" role="group" aria-label="Your prediction"></div>
  <div class="exhibit"></div>`;

export class LessonStep {
  constructor(parent, step, { onGuess, askForHint } = {}) {
    Object.assign(this, { step, onGuess, askForHint });
    this.root = element("div", { className: "lesson", innerHTML: LESSON_MARKUP });
    parent.append(this.root);
    // Whatever comes or goes above the step changes the height of what holds them both.
    this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.fitWindow()));
    this.resizing.observe(document.querySelector('[data-testid="stMainBlockContainer"]') ?? document.body);
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  // `guess` is an option's index. `tally` has, for each round of a vote, the votes for each option.
  show(index, { guess = null, tally = null } = {}) {
    const screen = this.step.screens[index];
    const isRevealed = screen.phase === "reveal";
    const verdict = isRevealed ? [element("b", { textContent: this.verdict(guess) })] : [];
    const options = screen.phase === "show" ? [] : this.step.options;
    const focused = [...this.part("options").children].indexOf(this.root.getRootNode().activeElement);
    Object.assign(this.root.dataset, { screen: index, phase: screen.phase });
    this.part("words").replaceChildren(...verdict, screen.text);
    this.part("options").replaceChildren(
      ...options.map((_, option) => this.optionButton(option, guess, tally ?? [], isRevealed)),
    );
    this.part("options").children[focused]?.focus();
    this.fitWindow();
    if (index !== this.index) this.showExhibit(screen);
    else this.player?.draw(); // the theme may have changed
    this.index = index;
  }

  verdict(guess) {
    const { options, answer } = this.step;
    if (guess === answer) return `Right: ${options[answer]}. `;
    return `${guess === null ? "" : "Not quite. "}The answer: ${options[answer]}. `;
  }

  optionButton(option, guess, rounds, isRevealed) {
    const isAnswer = isRevealed && option === this.step.answer;
    const name = `${isAnswer ? "✓ " : ""}${this.step.options[option]}`;
    const counts = rounds.map((votes, round) => tallyRow(votes, option, rounds.length > 1 ? round + 1 : 0));
    const button = element("button", { disabled: isRevealed, ariaPressed: option === guess }, [
      name,
      ...counts,
    ]);
    button.classList.toggle("answer", isAnswer);
    button.onclick = () => this.onGuess?.(option);
    return button;
  }

  // The puzzle keeps its moves while another screen is shown.
  showExhibit({ picture, frame }) {
    if (picture !== this.picture) {
      this.removeExhibit();
      const [parent, binOf] = [this.part("exhibit"), this.moves];
      if (picture === null) this.game = new Game(parent, this.step.puzzle, this.askForHint, { binOf });
      else this.player = new Player(parent, this.step.pictures[picture], { inLesson: true });
    }
    this.picture = picture;
    this.player?.jump(frame);
  }

  fitWindow() {
    const scrolled = document.querySelector('[data-testid="stMain"]')?.scrollTop ?? scrollY;
    this.root.style.setProperty("--above-lesson", `${this.root.getBoundingClientRect().top + scrolled}px`);
  }

  removeExhibit() {
    this.moves = this.game?.binOf ?? this.moves;
    (this.player ?? this.game)?.remove();
    this.player = this.game = null;
  }

  remove() {
    this.removeExhibit();
    this.resizing.disconnect();
    this.root.remove();
  }
}

function tallyRow(votes, option, round) {
  const words = `${round ? `Round ${round}: ` : ""}${votes[option]} vote${votes[option] === 1 ? "" : "s"}`;
  const row = element("span", { className: "tally", textContent: words });
  row.style.setProperty("--share", votes[option] / (votes.reduce((sum, each) => sum + each) || 1));
  return row;
}
