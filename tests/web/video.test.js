import assert from "node:assert/strict";
import { test } from "node:test";

import { secondsOf, wrapped } from "../../rbfviz/web/video.js";

test("a video keeps the player's pace, and a long run is played faster", () => {
  const run = (length) => ({ steps: Array(length), steps_per_second: 2 });
  assert.deepEqual([secondsOf(run(20), 1), secondsOf(run(20), 4), secondsOf(run(5000), 1)], [10, 2.5, 60]);
});

test("a sentence is broken between words, and a word that is too long is kept", () => {
  const fits = (line) => line.length <= 9;
  assert.deepEqual(wrapped("Bin 1 has room\nfor 1,234,567,890", fits), [
    "Bin 1 has",
    "room for",
    "1,234,567,890",
  ]);
});
