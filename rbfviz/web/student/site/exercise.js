// One variant of a marked exercise.

import { mountExercise } from "../activities.js";
import { showView } from "../shell.js";
import { goTo } from "./course.js";
import { progress } from "./progress.js";
import { variantRow } from "./variants.js";

export function showExercise(part, variants, number) {
  const variant = Math.min(number, variants.length);
  const attempts = progress.attempts(part.name);
  const isDone = variants.map(({ questions }, at) => attempts[at]?.done === questions.length);
  mountExercise(showView(part.title, variantRow(part, variant, isDone)), variants[variant - 1], {
    attempt: attempts[variant - 1],
    onProgress: (attempt) => progress.setAttempt(part.name, variant, attempt),
    askForAnother: () => goTo(part, (variant % variants.length) + 1),
  });
}
