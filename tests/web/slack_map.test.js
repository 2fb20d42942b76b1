import assert from "node:assert/strict";
import { test } from "node:test";

import { describe, mapScene, standIns } from "../../rbfviz/web/scenes/slack_map.js";

const cells = [50, 52, 54, 56, 58].map((largest) => [20, largest]);
const map = { spacing: 2, cells, dots: [], marks: [], name: "<b>", scale: 5 };
const data = { ...map, saved: [4, -2, 3, null, null], verdicts: [1, -1, 0, 0, 0] };

test("a cell that is not packed yet borrows only from a neighbour", () => {
  assert.deepEqual(standIns(data), [0, 1, 2, 2, -1]);
});

test("a difference within the noise has no colour, and a name stays text", () => {
  const view = { width: 500, tall: 400, font: 14, ink: "ink", paper: "paper", faint: "faint", rule: "rule" };
  const { markup } = mapScene(data, null, view);
  const fills = [...markup.matchAll(/fill="([^"]+)"[^>]*data-cell/g)].map((found) => found[1]);
  assert.deepEqual(fills, ["#1F83C6", "#D55E00", "faint", "faint", "faint"]);
  assert.ok(!markup.includes("<b>"));
});

test("pointing at a cell tells its own result, and never a neighbour's", () => {
  assert.deepEqual(
    [1, 2, 3].map((at) => describe(data, at)),
    [
      "Sizes 0.2 to 0.52: <b> needs 2% more bins",
      "Sizes 0.2 to 0.54: <b> needs 3% fewer bins, within the noise",
      "Sizes 0.2 to 0.56: not packed yet",
    ],
  );
});
