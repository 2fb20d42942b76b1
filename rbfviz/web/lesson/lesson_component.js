// Streamlit calls this at every rerun. The same step keeps its player, its puzzle and the visitor's guess.

import { LessonStep } from "./lesson.js";

const mounted = new WeakMap();

export default function ({ data: [{ step, screen, tally, hint }], parentElement, setTriggerValue }) {
  let shown = mounted.get(parentElement);
  if (shown?.json !== step || !shown.step.root.isConnected) {
    shown?.step.remove();
    const onGuess = (guess) => Object.assign(shown, { guess }).draw();
    const askForHint = (request) => setTriggerValue("hint", request);
    shown = { json: step, step: new LessonStep(parentElement, JSON.parse(step), { onGuess, askForHint }) };
    mounted.set(parentElement, shown);
  }
  shown.draw = () => shown.step.show(screen, { guess: shown.guess, tally });
  shown.draw();
  shown.step.game?.showHint(hint);
  return () => mounted.get(parentElement).step.remove();
}
