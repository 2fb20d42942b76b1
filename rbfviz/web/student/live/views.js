// The lesson with its vote, the puzzle and the exercise, as a phone shows them.

import { element } from "../../dom.js";
import { mountExercise, mountPuzzle } from "../activities.js";
import { paragraph, showView } from "../shell.js";
import { BLANK, recorded, rightAtFirstTry } from "./first_try.js";
import { recall, remember } from "./link.js";

export function statusLine() {
  return element("p", { className: "sentence receipt", role: "status" });
}

// A lecturer's own step comes as HTML that the server has made safe. Ours come as plain text.
function words(name, text, html) {
  return element(name, html === undefined ? { textContent: text } : { innerHTML: html, className: "prose" });
}

function optionWords({ options, optionHtml }, index) {
  return words("span", options[index], optionHtml?.[index]);
}

// The pieces of a sentence.
function voteStatus(activity, answer, chosen, unsent) {
  const { open, round } = activity;
  const quoted = (index) => element("span", {}, ["“", optionWords(activity, index), "”"]);
  if (unsent) return ["Sending ", quoted(unsent.value), "…"];
  if (open && chosen === undefined) return [round > 1 ? "Second round: answer again." : "Choose one."];
  if (open) return ["Received: ", quoted(chosen), ". You can change it until the vote closes."];
  const yours =
    chosen === undefined ? ["You did not answer in this round."] : ["You answered ", quoted(chosen), "."];
  if (answer === undefined) return ["The vote is closed. ", ...yours];
  return chosen === answer
    ? ["Right: ", quoted(answer), "."]
    : ["The answer is ", quoted(answer), ". ", ...yours];
}

export function lessonView({ activity, screen, send }) {
  const { title = "You are in", text = "The lesson will appear here.", html } = screen;
  const main = showView(title);
  if (text !== activity?.question) main.append(words(html ? "div" : "p", text, html));
  if (!activity) return () => {};
  const options = activity.options.map((_, index) => {
    const look = { className: index === screen.answer ? "right" : "", disabled: !activity.open };
    return element("button", { onclick: () => send(index), ...look }, [optionWords(activity, index)]);
  });
  const status = statusLine();
  main.append(
    words(activity.questionHtml === undefined ? "h2" : "div", activity.question, activity.questionHtml),
    element("div", { className: "choices" }, options),
    status,
  );
  return (mine, unsent) => {
    const chosen = mine[0]?.value;
    for (const [index, option] of options.entries()) option.ariaPressed = index === (unsent?.value ?? chosen);
    status.replaceChildren(...voteStatus(activity, screen.answer, chosen, unsent));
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
      onProgress({ done, lost }) {
        const before = recall(`first ${activity.id}`) ?? { ...BLANK, attempts: 0 };
        const record = recorded(before, recall(name) ?? BLANK, { done, lost });
        remember(name, { done, lost });
        remember(`first ${activity.id}`, record);
        send({ done: record.done, right: rightAtFirstTry(record) });
        if (record.attempts !== before.attempts) send({ attempts: record.attempts });
      },
      onMistake: (question, mistake) => mistake >= 0 && send({ question, mistake }),
    });
  return () => {};
}
