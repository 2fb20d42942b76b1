// A puzzle to pack by hand, and then the two packings that make its point.

import { element } from "../../dom.js";
import { ModelAnswer } from "../../practice/model_answer.js";
import { mountPuzzle } from "../activities.js";
import { button, paragraph, showView, untilNextView } from "../shell.js";
import { progress } from "./progress.js";
import { variantRow } from "./variants.js";

export function showPuzzle(part, variants, number) {
  const variant = Math.min(number, variants.length);
  const { puzzle, why, races } = variants[variant - 1];
  const isDone = variants.map((_, at) => progress.fewest(part.name)[at] > 0);
  const main = showView(part.title, variantRow(part, variant, isDone));
  mountPuzzle(main, puzzle, {
    binOf: progress.position(puzzle.id),
    onMove: (binOf) => progress.setPosition(puzzle.id, binOf),
    onPacked: (_, bins) => progress.notePacking(part.name, variant, bins),
  });

  function showRace() {
    offer.replaceWith(paragraph(why));
    untilNextView(new ModelAnswer(main, races, races.length - 1)).root.scrollIntoView({ block: "nearest" });
  }
  const hints = paragraph("Hints need the dashboard; the contents say how to get it.", "aside");
  const offer = element("div", { className: "controls offer" }, [
    button("Show how the algorithms do", showRace),
    hints,
  ]);
  main.append(offer);
}
