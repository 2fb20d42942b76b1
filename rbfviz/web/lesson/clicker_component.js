// Page Down and Page Up, for the server. A message that is overtaken gets lost, so each holds all the presses so far.

import { takeClicker } from "../keys.js";

const mounted = new WeakMap();

export default function ({ data: session, parentElement, setStateValue }) {
  const before = mounted.get(parentElement);
  const clicker = before?.session === session ? before : { session, id: Math.random(), presses: "" };
  before?.release();
  clicker.release = takeClicker((direction) => {
    clicker.presses += direction > 0 ? "+" : "-";
    setStateValue("heard", { session, id: clicker.id, presses: clicker.presses });
  });
  mounted.set(parentElement, clicker);
  return () => clicker.release();
}
