// Tells the server of Page Down and Page Up, and whether the presenter's window is open.
// A message that is overtaken gets lost, so each holds all the presses so far.

import { takeClicker } from "../keys.js";

const MILLISECONDS_A_LOOK = 300;
const mounted = new WeakMap();

export default function ({ data: [{ session, has_desk }], parentElement, setStateValue }) {
  const before = mounted.get(parentElement);
  const clicker = before?.session === session ? before : { session, id: Math.random(), presses: "" };
  before?.release();
  const letGo = takeClicker((direction) => {
    clicker.presses += direction > 0 ? "+" : "-";
    setStateValue("heard", { session, id: clicker.id, presses: clicker.presses });
  });
  let told = has_desk;
  const looking = setInterval(() => {
    const isOpen = window.rbfvizDesk?.closed === false; // see desk_component.js
    if (isOpen !== told) setStateValue("desk", isOpen);
    told = isOpen;
  }, MILLISECONDS_A_LOOK);
  clicker.release = () => {
    letGo();
    clearInterval(looking);
  };
  mounted.set(parentElement, clicker);
  return () => clicker.release();
}
