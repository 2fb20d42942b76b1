// The first screen: all the parts, and how far the student is with each.

import { element } from "../../dom.js";
import { button, paragraph, showView } from "../shell.js";
import { addressOf, goTo, partsOf, placeIn, site } from "./course.js";
import { isOnPlatform, progress } from "./progress.js";

const SCORING = "The practice score is the mean of your best variant in each exercise.";

function line(part, status, number = 1) {
  const words = [
    element("span", { textContent: part.title }),
    " ",
    element("small", { textContent: status }),
  ];
  return element("li", {}, [element("a", { href: addressOf(part, number) }, words)]);
}

function stepLine(part, index) {
  return line({ ...part, title: `${index + 1}. ${part.title}` }, progress.hasRead(part.mark) ? "✓ read" : "");
}

function puzzleLine(part) {
  const fewest = progress.fewest(part.name);
  const packed = fewest.filter(Boolean).length;
  const status = fewest.length === 1 ? `✓ ${fewest[0]} bins` : `✓ ${packed} packed`;
  return line(part, packed ? status : "");
}

// Leads to the last variant that was begun.
function exerciseLine(part) {
  const best = progress.best(part.name);
  return line(part, best === undefined ? "" : `best ${best}%`, progress.attempts(part.name).length || 1);
}

function section(title, about, ...children) {
  const heading = element("h2", { textContent: title });
  return element("section", {}, [heading, paragraph(about, "aside"), ...children]);
}

function partList(kind, lineOf) {
  return element("ul", { className: "contents" }, partsOf(kind).map(lineOf));
}

function wayIn() {
  const { part, number } = placeIn(progress.place);
  const start = part
    ? button(`Go on with “${part.title}”`, () => goTo(part, number), "primary")
    : button("Start the lesson", () => goTo(partsOf("lesson")[0]), "primary");
  return element("div", { className: "controls" }, [start]);
}

function dashboard() {
  return section(
    "What needs the dashboard",
    "A formula of your own, your own files, training with other settings and hints in a puzzle need Python. " +
      "Ask your lecturer for the address of a running rbfviz, or for its folder. " +
      "In that folder, with Python 3.11 or later, these two lines start it:",
    element("pre", { textContent: "python -m pip install .\npython -m rbfviz" }),
  );
}

export function showContents() {
  const steps = partsOf("lesson");
  const read = steps.filter(({ mark }) => progress.hasRead(mark)).length;
  const scoring = `Practice score: ${progress.score ?? 0} of 100.`;
  const keeper = isOnPlatform
    ? "Your learning platform keeps your progress and score, and is told when you have read every step."
    : "Your progress stays in this browser, and is sent nowhere.";
  showView(
    site.title,
    paragraph(
      "How few bins will hold these items? See the classic rules, and an agent that learns, at your own pace.",
    ),
    wayIn(),
    element("div", { className: "sections" }, [
      section("The lesson", `Steps read: ${read} of ${steps.length}.`, partList("lesson", stepLine)),
      section("Exercises", scoring, partList("exercise", exerciseLine)),
      section("Puzzles", "Pack by hand, then see the algorithms.", partList("puzzle", puzzleLine)),
    ]),
    dashboard(),
    section(
      "About this site",
      `${keeper} ${SCORING} The site contains its answers and its data: ${site.source}.`,
    ),
  );
}
