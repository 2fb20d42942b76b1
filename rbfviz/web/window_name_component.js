// @ts-check
// Gives this window a name that outlives a reload, and that no other window has.
// A duplicated tab gets a copy of sessionStorage, so the name lies there only while the page is away.

import { kept } from "./kept.js";

const page = /** @type {Window & { rbfvizName?: string }} */ (window);

/** @param {{ data: string, setStateValue: (key: string, value: string) => void }} component */
export default function ({ data: offered, setStateValue }) {
  if (!page.rbfvizName) {
    const memory = kept("sessionStorage", "rbfviz-window");
    page.rbfvizName = memory.read().name ?? offered;
    memory.write({});
    addEventListener("pagehide", () => memory.write({ name: page.rbfvizName }));
    addEventListener("pageshow", () => memory.write({}));
  }
  if (page.rbfvizName && page.rbfvizName !== offered) setStateValue("name", page.rbfvizName);
}
