import assert from "node:assert/strict";
import { test } from "node:test";
import { isDoubleTap } from "../../rbfviz/web/student/double_tap.js";
import { BLANK, recorded, rightAtFirstTry } from "../../rbfviz/web/student/live/first_try.js";

// Each state is the moves done, and then those that have lost their mark.
function after(...states) {
  let [record, before] = [{ ...BLANK, attempts: 0 }, BLANK];
  for (const [done, ...lost] of states) {
    record = recorded(record, before, { done, lost });
    before = { done, lost };
  }
  return [record.done, rightAtFirstTry(record), record.attempts];
}

test("starting again wins no mark back", () => {
  assert.deepEqual(after([1], [1, 1], [0], [1], [2], [3]), [3, 2, 2]);
});

test("starting again loses no mark, and counts only once it is used", () => {
  assert.deepEqual(after([1], [2], [0], [0]), [2, 2, 1]);
  assert.deepEqual(after([1], [2], [0], [0, 0], [1, 0]), [2, 2, 2]);
});

test("a look at the model answer is not forgotten", () => {
  assert.deepEqual(after([0, 0, 1, 2], [0], [1], [2], [3]), [3, 0, 2]);
});

test("a double tap is soon and near", () => {
  const tap = (timeStamp, clientX) => ({ timeStamp, clientX, clientY: 0 });
  const seconds = [tap(150, 8), tap(150, 80), tap(900, 0)];
  assert.deepEqual(
    seconds.map((second) => isDoubleTap(tap(0, 0), second)),
    [true, false, false],
  );
});
