// A puzzle or an exercise in the current view, each with its task above it.

import { element } from "../dom.js";
import { Game, inUnits, UNPACKED } from "../game.js";
import { Practice } from "../practice/practice.js";
import { paragraph, untilNextView } from "./shell.js";

// `puzzle` is from `teaching.game.puzzle`, and `binOf` a position to go on from.
// `onMove` gets each new position, and `onPacked` those with every item in a bin, with the number of bins.
export function mountPuzzle(parent, puzzle, { binOf, onMove, onPacked } = {}) {
  const capacity = inUnits(puzzle.capacity, puzzle);
  parent.append(paragraph(`Put the items into as few bins of ${capacity} as you can.`));
  function moved(position) {
    onMove?.(position);
    if (!position.includes(UNPACKED)) onPacked?.(position, Math.max(...position) + 1);
  }
  return untilNextView(new Game(parent, puzzle, null, { binOf, onMove: moved }));
}

// `exercise` is the parsed `Exercise.json`, and `attempt` the `{ done, lost }` to go on from.
// `onProgress` gets `{ done, lost, score, length }` after each move. For `onMistake`, see `Practice`.
export function mountExercise(parent, exercise, { attempt = {}, onProgress, onMistake, askForAnother } = {}) {
  parent.append(element("p", {}, [element("b", { textContent: exercise.given }), ` ${exercise.rule}`]));
  const store = {
    read: () => ({ only: attempt }),
    write() {
      const { done, lost, score, length } = practice.attempt;
      onProgress?.({ done, lost, score, length });
    },
  };
  const practice = new Practice(parent, "only", exercise, askForAnother, { store, onMistake });
  return untilNextView(practice);
}
