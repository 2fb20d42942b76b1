// A step of the lesson, screen by screen.

import { element } from "../../dom.js";
import { takeClicker } from "../../keys.js";
import { LessonStep } from "../../lesson/lesson.js";
import { button, showView, untilNextView } from "../shell.js";
import { addressOf, contentOf, goTo, neighbour, partsOf } from "./course.js";
import { progress } from "./progress.js";

let cameBackTo; // the address that Back last led to. Landing there is not reading.

// Returns the function that turns to a screen. Screens count from 1.
export function showLesson(part, step, first) {
  const steps = partsOf("lesson");
  const [before, after] = [neighbour(part, -1), neighbour(part, 1)];
  const last = step.screens.length;
  const back = button("Back", () => turn(-1));
  const next = button("", () => turn(1), "primary");
  const counter = element("span", { className: "aside" });
  const main = showView(`${steps.indexOf(part) + 1} of ${steps.length}: ${part.title}`);
  main.append(element("div", { className: "controls pager" }, [back, counter, next]));
  const lesson = untilNextView(new LessonStep(main, step, { onGuess }));
  let screen;

  function turnTo(number) {
    screen = Math.min(number, last);
    if (addressOf(part, screen) !== cameBackTo) noteSeen();
    back.disabled = screen === 1 && !before;
    counter.textContent = `Screen ${screen} of ${last}`;
    if (screen === last) next.textContent = after ? "Next step" : "Finish";
    else
      next.textContent = step.screens[screen].phase === "reveal" && step.answer !== null ? "Reveal" : "Next";
    lesson.show(screen - 1, { guess: progress.guess(part.mark) });
  }

  function noteSeen() {
    progress.noteSeen(part.mark, screen, screen === last);
  }

  function onGuess(option) {
    progress.setGuess(part.mark, option);
    turnTo(screen);
  }

  async function turn(direction) {
    const wanted = screen + direction;
    if (direction > 0) noteSeen();
    if (wanted > last) goTo(after);
    else if (wanted >= 1) {
      goTo(part, wanted);
      turnTo(wanted); // at once, so that a quick second press counts too
      scrollTo(0, 0); // on a phone, the new words may be above what is in view
    } else if (before) {
      const end = (await contentOf(before))?.screens.length;
      cameBackTo = addressOf(before, end);
      goTo(before, end);
    }
  }

  untilNextView({ remove: takeClicker(turn) });
  turnTo(first);
  return turnTo;
}
