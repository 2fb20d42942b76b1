// Starts the site. The address names the place, as "#lesson/slack/2": a part, and its screen or variant.

import { element } from "../../dom.js";
import { bar, paragraph, showView } from "../shell.js";
import { showContents } from "./contents.js";
import { CONTENTS, contentOf, placeIn, site } from "./course.js";
import { showExercise } from "./exercise.js";
import { showLesson } from "./lesson.js";
import { progress, warning } from "./progress.js";
import { showPuzzle } from "./puzzle.js";

// A view may return a function that turns to another of its numbers. Otherwise it is drawn afresh.
const VIEWS = { lesson: showLesson, puzzle: showPuzzle, exercise: showExercise };
const wayBack = element("nav", {}, [element("a", { href: CONTENTS, textContent: "‹ Contents" })]);
let shown = {};

async function showPlace() {
  const address = location.hash;
  const { part, number } = placeIn(address);
  if (part) {
    const content = await contentOf(part);
    if (address !== location.hash) return; // the student has gone on meanwhile
    if (!content) showMissing(part);
    else if (part === shown.part && shown.turnTo) shown.turnTo(number);
    else shown = { part, turnTo: VIEWS[part.kind](part, content, number) };
    if (content) progress.setPlace(address);
  } else {
    shown = {};
    showContents();
  }
  wayBack.hidden = !part;
  document.title = part ? `${part.title} · ${site.title}` : site.title;
  // What had the focus is gone, and a screen reader should start at the new heading.
  if (document.activeElement === document.body) document.querySelector("h1").focus({ preventScroll: true });
}

function showMissing(part) {
  shown = {};
  const advice = "If this page is still in a zip file, unpack all of it first. Otherwise reload the page.";
  showView(part.title, paragraph(`The file ${part.file} could not be loaded. ${advice}`, "warning"));
}

bar.append(wayBack, warning);
addEventListener("hashchange", showPlace);
if (!location.hash && progress.place) history.replaceState(null, "", progress.place);
showPlace();
