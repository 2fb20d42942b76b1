// A step of the lesson, screen by screen.

import { element } from "../../dom.js";
import { takeClicker } from "../../keys.js";
import { LessonStep } from "../../lesson/lesson.js";
import { button, showView, untilNextView } from "../shell.js";
import { contentOf, goTo, neighbour, partsOf } from "./course.js";
import { progress } from "./progress.js";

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
    if (screen === last) progress.markRead(part.name);
    back.disabled = screen === 1 && !before;
    counter.textContent = `Screen ${screen} of ${last}`;
    if (screen === last) next.textContent = after ? "Next step" : "Finish";
    else next.textContent = step.screens[screen].phase === "reveal" ? "Reveal" : "Next";
    lesson.show(screen - 1, { guess: progress.guess(part.name) });
  }

  function onGuess(option) {
    progress.setGuess(part.name, option);
    turnTo(screen);
  }

  async function turn(direction) {
    const wanted = screen + direction;
    if (wanted > last) goTo(after);
    else if (wanted >= 1) {
      goTo(part, wanted);
      turnTo(wanted); // at once, so that a quick second press counts too
    } else if (before) goTo(before, (await contentOf(before))?.screens.length);
  }

  untilNextView({ remove: takeClicker(turn) });
  turnTo(first);
  return turnTo;
}
