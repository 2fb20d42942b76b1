// @ts-check
// An exercise's record for the lecturer. "Start again" wipes the score on the phone, but not this.

/** @typedef {{ done: number, lost: number[] }} Attempt  `lost` are the moves that can earn no mark. */
/** @typedef {Attempt & { attempts: number }} FirstTry */

export const BLANK = { done: 0, lost: [] };

/** @param {Attempt} attempt */
function isBlank({ done, lost }) {
  return done === 0 && lost.length === 0;
}

/**
 * Each move keeps the mark that it got when it was first tried. An attempt counts from its first move.
 * @param {FirstTry} record
 * @param {Attempt} before
 * @param {Attempt} now
 * @returns {FirstTry}
 */
export function recorded(record, before, now) {
  const newlyLost = now.lost.filter((move) => move >= record.done);
  return {
    done: Math.max(record.done, now.done),
    lost: [...new Set([...record.lost, ...newlyLost])],
    attempts: isBlank(before) && !isBlank(now) ? record.attempts + 1 : record.attempts,
  };
}

/** @param {Attempt} record */
export function rightAtFirstTry({ done, lost }) {
  return done - lost.filter((move) => move < done).length;
}
