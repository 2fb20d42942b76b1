// @ts-check
// Keeps the worksheets' seed in this tab, and offers it to a new session.

import { kept } from "../kept.js";

/** @param {{ data: { now: object, isSettled: boolean }, setTriggerValue: (name: string, value: object) => void }} component */
export default function ({ data: { now, isSettled }, setTriggerValue }) {
  const store = kept("sessionStorage", "rbfviz-sheet-seed");
  const earlier = store.read();
  if (isSettled || !("seed" in earlier) || JSON.stringify(earlier) === JSON.stringify(now)) store.write(now);
  else setTriggerValue("earlier", earlier);
}
