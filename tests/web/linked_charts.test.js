import assert from "node:assert/strict";
import { test } from "node:test";
import { placeAfter } from "../../rbfviz/web/linked_charts.js";

test("the arrow keys walk through items and bins, and stop at the ends", () => {
  const bins = [1, 1, 2, 2, 2, 3];
  let at = -1;
  const walk = ["Left", "Left", "Up", "Right", "Up", "Right", "Right", "Up", "Down", "Left", "Down"].map(
    (key) => {
      at = placeAfter(bins, at, `Arrow${key}`);
      return at;
    },
  );
  assert.deepEqual(walk, [0, 0, 1, 2, 3, 5, 5, 5, 4, 0, 0]);
});
