// The lesson with its vote, the puzzle and the exercise, as a phone shows them.

import { element } from "../../dom.js";
import { mountExercise, mountPuzzle } from "../activities.js";
import { button, paragraph, showView } from "../shell.js";
import { recall, remember } from "./link.js";

export function statusLine() {
  return element("p", { className: "sentence receipt", role: "status" });
}

function voteStatus({ options, open, round }, answer, chosen, unsent) {
  if (unsent) return `Sending “${options[unsent.value]}”…`;
  if (open && chosen === undefined) return round > 1 ? "Second round: answer again." : "Choose one.";
  if (open) return `Received: “${options[chosen]}”. You can change it until the vote closes.`;
  const yours =
    chosen === undefined ? "You did not answer in this round." : `You answered “${options[chosen]}”.`;
  if (answer === undefined) return `The vote is closed. ${yours}`;
  return chosen === answer ? `Right: “${options[answer]}”.` : `The answer is “${options[answer]}”. ${yours}`;
}

export function lessonView({ activity, screen, send }) {
  const { title = "You are in", text = "The lesson will appear here." } = screen;
  const main = showView(title);
  if (text !== activity?.question) main.append(paragraph(text));
  if (!activity) return () => {};
  const options = activity.options.map((text, index) => {
    const option = button(text, () => send(index), index === screen.answer ? "right" : "");
    return Object.assign(option, { disabled: !activity.open });
  });
  const status = statusLine();
  main.append(
    element("h2", { textContent: activity.question }),
    element("div", { className: "choices" }, options),
    status,
  );
  return (mine, unsent) => {
    const chosen = mine[0]?.value;
    for (const [index, option] of options.entries()) option.ariaPressed = index === (unsent?.value ?? chosen);
    status.textContent = voteStatus(activity, screen.answer, chosen, unsent);
  };
}

export function puzzleView({ activity, send }) {
  const status = statusLine();
  const main = showView(activity.title, status);
  const name = `work ${activity.id}`;
  const onMove = (binOf) => remember(name, binOf);
  if (activity.open) mountPuzzle(main, activity.puzzle, { binOf: recall(name), onMove, onPacked: send });
  return (mine, unsent) => {
    const best = Math.min(...mine.map(({ score }) => score));
    const result = mine.length ? `Your best: ${best} bin${best === 1 ? "" : "s"}.` : "";
    if (unsent) status.textContent = "Sending your packing…";
    else if (!activity.open) status.textContent = `Time is up. ${result}`;
    else status.textContent = result ? `Received. ${result}` : "Your packing is sent when every item is in.";
  };
}

export function exerciseView({ activity, send }) {
  const main = showView(activity.title);
  const name = `work ${activity.id}`;
  if (!activity.open) main.append(paragraph("Time is up. The projector shows how the class did."));
  else
    mountExercise(main, activity.exercise, {
      attempt: recall(name),
      onProgress({ done, lost, score }) {
        remember(name, { done, lost });
        send({ done, right: score });
      },
      onMistake: (question, mistake) => mistake >= 0 && send({ question, mistake }),
    });
  return () => {};
}
