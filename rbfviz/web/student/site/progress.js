// What the student has done. A learning platform keeps it if there is one, and otherwise the browser does.

import { element } from "../../dom.js";
import { kept } from "../../kept.js";
import { partsOf, placeIn, site } from "./course.js";
import { Platform, ROOM_FOR_STATE } from "./platform.js";

const FORMAT_VERSION = 1;

const platform = site.scorm ? Platform.connect() : null;
const store = platform ?? kept("localStorage", `rbfviz-site-${site.id}`);
export const isOnPlatform = Boolean(platform);
export const warning = element("div", { className: "warning", role: "alert" });

function showWarning(isSaved) {
  let text = "";
  if (site.scorm && !platform)
    text = "No learning platform has answered, so nothing is reported. Open this from the course. ";
  if (platform?.isForCredit === false)
    text = "The platform has opened this for review or without credit, so what you do now is not kept.";
  else if (!isSaved)
    text += `Your progress is not being saved: the ${platform ? "platform" : "browser"} refuses it.`;
  warning.hidden = !text;
  if (text !== warning.textContent) warning.textContent = text; // else a screen reader would repeat it
}
showWarning(true);

// Earlier sites did not count screens. The student has been through those up to the place where they stopped.
function upgraded(saved) {
  if (saved.reached) return saved;
  const { part, number } = placeIn(saved.place ?? "");
  const isUnfinished = part?.kind === "lesson" && !saved.read?.includes(part.mark);
  return { ...saved, reached: isUnfinished ? { [part.mark]: number } : {} };
}

// Read afresh each time, as another tab may have added to it.
function state() {
  const saved = upgraded(store.read());
  return {
    version: FORMAT_VERSION,
    place: "", // the last address shown
    read: [], // the steps that were gone through from the first screen to the last
    reached: {}, // how many screens, by step that is begun
    guesses: {}, // by step
    fewest: {}, // bins, by puzzle and variant
    position: {}, // of the puzzle that was last touched
    attempts: {}, // by exercise and variant, as `asText` writes them
    best: {}, // percent, by exercise
    ...(saved.version === FORMAT_VERSION ? saved : {}),
  };
}

function change(edit) {
  const now = state();
  edit(now);
  if (platform) makeRoom(now);
  showWarning(store.write(now));
  platform?.report({ place: now.place, score: progress.score, completed: progress.lessonRead });
}

// If the platform's room runs out, the marks of the exercise left longest ago go. Its best score stays.
function makeRoom(now) {
  for (const name of Object.keys(now.attempts)) {
    if (JSON.stringify(now).length > ROOM_FOR_STATE) delete now.attempts[name];
  }
}

// A letter for each question: r is right and w wrong at the first try; "." is open, and "x" open with its mark lost.
function asText({ done, lost, length }) {
  const letters = (question) => (lost.includes(question) ? "wx" : "r.");
  return Array.from({ length }, (_, question) => letters(question)[question < done ? 0 : 1]).join("");
}

function fromText(text) {
  const questionsWith = (letters) =>
    [...text].flatMap((letter, at) => (letters.includes(letter) ? [at] : []));
  return { done: questionsWith("rw").length, lost: questionsWith("wx"), length: text.length };
}

// Gaps are filled, as JSON would write a longer "null" for each.
function withVariant(list = [], variant, value, gap) {
  const length = Math.max(list.length, variant);
  return Array.from({ length }, (_, at) => (at === variant - 1 ? value : (list[at] ?? gap)));
}

export const progress = {
  get place() {
    return state().place;
  },
  setPlace(place) {
    change((now) => Object.assign(now, { place }));
  },

  hasRead(name) {
    return state().read.includes(name);
  },
  // A screen counts only after those before it, so a jump to a step's end does not finish the step.
  noteSeen(name, screen, isLast) {
    if (this.hasRead(name) || screen > (state().reached[name] ?? 0) + 1) return;
    change((now) => {
      now.reached[name] = Math.max(screen, now.reached[name] ?? 0);
      if (!isLast) return;
      delete now.reached[name];
      now.read.push(name);
    });
  },
  get lessonRead() {
    return partsOf("lesson").every(({ mark }) => this.hasRead(mark));
  },
  guess(name) {
    return state().guesses[name] ?? null;
  },
  setGuess(name, option) {
    change((now) => Object.assign(now.guesses, { [name]: option }));
  },

  // For each variant, the fewest bins reached, or 0.
  fewest(name) {
    return state().fewest[name] ?? [];
  },
  notePacking(name, variant, bins) {
    const fewest = Math.min(bins, this.fewest(name)[variant - 1] || bins);
    change((now) => Object.assign(now.fewest, { [name]: withVariant(now.fewest[name], variant, fewest, 0) }));
  },
  position(id) {
    return state().position[id];
  },
  setPosition(id, binOf) {
    change((now) => Object.assign(now, { position: { [id]: binOf } }));
  },

  attempts(name) {
    return (state().attempts[name] ?? []).map(fromText);
  },
  setAttempt(name, variant, attempt) {
    change((now) => {
      const texts = withVariant(now.attempts[name], variant, asText(attempt), "");
      delete now.attempts[name]; // so that it comes last
      now.attempts[name] = texts;
      now.best[name] = Math.max(now.best[name] ?? 0, Math.floor((100 * attempt.score) / attempt.length));
    });
  },
  best(name) {
    return state().best[name];
  },
  // The mean, over all the exercises, of the best variant's percent. It is null until one has been tried.
  get score() {
    const percents = partsOf("exercise").map(({ name }) => this.best(name));
    if (percents.every((percent) => percent === undefined)) return null;
    return Math.floor(percents.reduce((sum, percent = 0) => sum + percent, 0) / percents.length);
  },
};
