// A scene takes a recording's data, one step and the view, and returns `{ markup, height }`.
// The view is `viewOf` the page, with `tall`, the height to aim for, and `atRest`, true if tooltips are due.
// With `toScale`, as in the lesson, no thin item or room is drawn taller than it is.

import { barsScene } from "./bars.js";
import { episodeScene } from "./episode.js";
import { fitScene } from "./fit.js";
import { plotScene } from "./plot.js";
import { pricesScene } from "./prices.js";
import { raceScene } from "./race.js";
import { runScene } from "./run.js";
import { searchScene } from "./search.js";
import { mapScene } from "./slack_map.js";
import { toyScene } from "./toy.js";
import { workingScene } from "./working.js";

// The keys are the values of `Recording.scene` in Python.
const SCENES = {
  bars: barsScene,
  episode: episodeScene,
  fit: fitScene,
  map: mapScene,
  plot: plotScene,
  prices: pricesScene,
  race: raceScene,
  run: runScene,
  search: searchScene,
  toy: toyScene,
  working: workingScene,
};

export function drawScene(recording, step, view) {
  return SCENES[recording.scene](recording.data, step, view);
}
