import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { inUnits } from "../../rbfviz/web/game.js";
import { number } from "../../rbfviz/web/numbers.js";

test("numbers are written as in Python, where test_numbers.py reads the same cases", () => {
  for (const [value, digits, text] of JSON.parse(readFileSync(new URL("numbers.json", import.meta.url))))
    assert.equal(number(value, digits), text);
});

test("the game writes a room in the puzzle's units", () => {
  assert.equal(inUnits(2, { scale: 6, decimals: 1 }), "1/3");
  assert.equal(inUnits(141421356237, { scale: 1e11, rounded: true }), "1.41421");
  assert.equal(inUnits(3, { decimals: 1 }), "0.3"); // as an earlier release stored it for a live class
});
