// One step of the lesson, a screen at a time: its words, its question's options, and its player or puzzle.
// `step` is what `step_json` in Python makes. Moving between screens is left to whoever shows the step.
// A lecturer's own step brings HTML, which Python has made safe.

import { element } from "../dom.js";
import { Game } from "../game.js";
import { Player } from "../player.js";

const LESSON_MARKUP = `
  <div class="asked prose"></div>
  <div class="words" role="status"></div>
  <div class="options controls" role="group" aria-label="Your prediction"></div>
  <div class="exhibit"></div>`;

const SMALLEST_FIT = 0.5; // a slide that is still too long scrolls

export class LessonStep {
  constructor(parent, step, { onGuess, askForHint } = {}) {
    Object.assign(this, { step, onGuess, askForHint });
    this.root = element("div", { className: "lesson", innerHTML: LESSON_MARKUP });
    this.root.classList.toggle("is-own", Boolean(step.optionHtml));
    this.part("words").classList.toggle("prose", Boolean(step.optionHtml));
    this.root.addEventListener("load", () => this.fitSlide(), true); // a picture now has its size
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
    const options = screen.phase === "show" ? [] : this.step.options;
    const focused = [...this.part("options").children].indexOf(this.root.getRootNode().activeElement);
    Object.assign(this.root.dataset, { screen: index, phase: screen.phase });
    this.root.classList.toggle("is-bare", screen.picture === null && !this.step.puzzle);
    this.showWords(screen, guess);
    this.part("options").replaceChildren(
      ...options.map((_, option) => this.optionButton(option, guess, tally ?? [], isRevealed)),
    );
    this.part("options").children[focused]?.focus();
    this.fitWindow();
    if (index !== this.index) this.showExhibit(screen);
    else this.player?.draw(); // the theme may have changed
    this.index = index;
  }

  // Where no player needs the room, the question stays above its answer.
  showWords({ text, html, phase, picture }, guess) {
    const isRevealed = phase === "reveal";
    const asked = isRevealed && picture === null && this.step.screens.find((each) => each.phase === "ask");
    this.part("asked").innerHTML = asked?.html ?? "";
    if (html === undefined) this.part("words").textContent = text;
    else this.part("words").innerHTML = html;
    if (isRevealed && this.step.answer !== null) this.part("words").prepend(this.verdict(guess));
  }

  verdict(guess) {
    const { answer } = this.step;
    const start = guess === answer ? "Right: " : `${guess === null ? "" : "Not quite. "}The answer: `;
    const end = /[.!?]$/.test(this.step.options[answer]) ? " " : ". ";
    return element("b", {}, [start, this.optionWords(answer), end]);
  }

  optionWords(option) {
    const { options, optionHtml } = this.step;
    return optionHtml
      ? element("span", { className: "prose", innerHTML: optionHtml[option] })
      : options[option];
  }

  optionButton(option, guess, rounds, isRevealed) {
    const isAnswer = isRevealed && option === this.step.answer;
    const counts = rounds.map((votes, round) => tallyRow(votes, option, rounds.length > 1 ? round + 1 : 0));
    const button = element("button", { disabled: isRevealed, ariaPressed: option === guess }, [
      isAnswer ? "✓ " : "",
      this.optionWords(option),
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
      if (picture !== null) this.player = new Player(parent, this.step.pictures[picture], { inLesson: true });
      else if (this.step.puzzle) this.game = new Game(parent, this.step.puzzle, this.askForHint, { binOf });
    }
    this.picture = picture;
    this.player?.jump(frame);
  }

  fitWindow() {
    const scrolled = document.querySelector('[data-testid="stMain"]')?.scrollTop ?? scrollY;
    this.root.style.setProperty("--above-lesson", `${this.root.getBoundingClientRect().top + scrolled}px`);
    this.fitSlide();
  }

  // A long slide gets smaller pictures and smaller type, until all of it is on the screen.
  fitSlide() {
    const { root } = this;
    if (!this.step.optionHtml) return;
    for (let fit = 1; fit >= SMALLEST_FIT; fit -= 0.05) {
      root.style.setProperty("--fit", fit);
      if (root.scrollHeight <= root.clientHeight + 1) break;
    }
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
