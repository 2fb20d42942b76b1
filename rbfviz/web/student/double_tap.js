// @ts-check
// A double tap acts once. Its second half would land on whatever the first has put under the finger.

const WITHIN_MS = 400;
const WITHIN_PIXELS = 30;

/** @typedef {{ timeStamp: number, clientX: number, clientY: number }} Tap */

/**
 * @param {Tap | null} first
 * @param {Tap} second
 */
export function isDoubleTap(first, second) {
  if (!first || second.timeStamp - first.timeStamp > WITHIN_MS) return false;
  return Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY) < WITHIN_PIXELS;
}

export function ignoreSecondTaps() {
  /** @type {Tap | null} */
  let last = null;
  let isTouch = false; // Safari counts no taps in `detail`, and calls every click a mouse's
  /** @param {MouseEvent} click */
  function judge(click) {
    const isInPlayer = click.target instanceof Element && click.target.closest(".player");
    if (click.detail === 0 || isInPlayer) return; // a key, or buttons that are meant for quick presses
    if (isTouch ? isDoubleTap(last, click) : click.detail === 2) {
      click.stopPropagation();
      click.preventDefault();
    } else last = click;
  }
  addEventListener("pointerdown", (press) => (isTouch = press.pointerType === "touch"), true);
  addEventListener("click", judge, true);
}
