// One exercise: it asks, marks each move at once, and keeps the score.

import { element } from "../dom.js";
import { takeKeys } from "../keys.js";
import { Attempt } from "./attempt.js";
import { BOARDS } from "./boards.js";
import { mark } from "./marking.js";
import { ModelAnswer } from "./model_answer.js";

const PRACTICE_MARKUP = `
  <div class="controls">
    <button class="show" title="This move then earns no mark">Show this move</button>
    <button class="model"></button>
    <button class="restart">Start again</button>
    <button class="another">Another one</button>
    <span class="scores"></span>
  </div>
  <div class="work" tabindex="0">
    <p class="sentence" role="status"></p>
    <p class="ask" aria-live="polite"></p>
    <div class="board"></div>
  </div>`;

const SIGNS = { right: "✓ ", wrong: "✕ ", plain: "" };

export class Practice {
  // `onMistake` gets the numbers of the question and of its response, which is -1 if the mistake has no name.
  constructor(parent, id, exercise, askForAnother, { store, onMistake } = {}) {
    this.exercise = exercise;
    this.onMistake = onMistake;
    this.attempt = new Attempt(id, exercise.questions.length, store);
    this.root = element("div", { className: "game practice", innerHTML: PRACTICE_MARKUP });
    parent.append(this.root);
    this.part("show").onclick = () => this.showMove();
    this.part("model").onclick = () => this.toggleModel();
    this.part("restart").onclick = () => this.restart();
    this.part("another").onclick = askForAnother;
    this.part("another").hidden = !askForAnother;
    this.releaseKeys = takeKeys(this.part("work"), (event) => this.handleKey(event));
    this.begin();
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  get question() {
    return this.exercise.questions[this.attempt.done];
  }

  begin() {
    const { help } = BOARDS[this.exercise.board];
    this.draw();
    this.say(this.question ? `${help} A move earns its mark at the first try.` : "You have done this one.");
  }

  restart() {
    if (this.model) this.toggleModel();
    this.attempt.change(0, []);
    this.begin();
  }

  // After a wrong move the board stays as it is, and the student makes the right one.
  submit(answer) {
    const response = mark(this.question, answer);
    this.say(response.text, response.right ? "right" : "wrong");
    if (response.right) this.advance();
    else {
      this.attempt.loseMarks();
      this.onMistake?.(this.attempt.done, this.question.responses.indexOf(response));
    }
    this.drawScore();
  }

  showMove() {
    this.say(this.question.working);
    this.attempt.loseMarks();
    this.advance();
  }

  advance() {
    this.attempt.advance();
    this.draw();
    (this.root.querySelector(".board input") ?? this.part("work")).focus({ preventScroll: true });
  }

  toggleModel() {
    const { done, length } = this.attempt;
    this.model?.remove();
    this.model = this.model ? null : new ModelAnswer(this.root, this.exercise.model, done);
    this.attempt.loseMarks(length - done);
    this.draw();
  }

  // A key held down must not answer the next question too.
  handleKey({ key, repeat }) {
    return Boolean(this.question && !this.model && !repeat && this.board.handleKey(key));
  }

  say(text, tone = "plain") {
    Object.assign(this.root.querySelector(".work .sentence"), {
      textContent: SIGNS[tone] + text,
      className: `sentence ${tone}`,
    });
  }

  draw() {
    const { done, lost, finished, score, length } = this.attempt;
    const actions = { submit: (answer) => this.submit(answer), say: (text) => this.say(text) };
    this.board = BOARDS[this.exercise.board].draw(this.exercise, done, actions);
    this.part("board").replaceChildren(...this.board.parts);
    this.part("ask").textContent =
      this.question?.ask ?? `Finished: ${score} of ${length} right at the first try.`;
    this.part("work").hidden = Boolean(this.model);
    this.part("show").disabled = finished || Boolean(this.model);
    this.part("another").classList.toggle("primary", finished);
    const cost = score + lost.length < length ? " (ends the scoring)" : "";
    this.part("model").textContent = this.model ? "Back to the exercise" : `Model answer${cost}`;
    this.drawScore();
  }

  drawScore() {
    const { done, lost, score, length, totals } = this.attempt;
    const ticks = this.exercise.questions.map(({ label }, index) => {
      const tone = lost.includes(index) ? "wrong" : index < done ? "right" : "plain";
      return element("i", { className: tone, title: label, textContent: SIGNS[tone].trim() || "·" });
    });
    this.part("scores").replaceChildren(
      element("span", { className: "ticks", ariaHidden: true }, ticks),
      element("span", {}, ["Score ", element("b", { textContent: `${score} of ${length}` })]),
      totals.done > done ? `All exercises: ${totals.score} of ${totals.done}` : "",
    );
  }

  remove() {
    this.model?.remove();
    this.releaseKeys();
    this.root.remove();
  }
}
