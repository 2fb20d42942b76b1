// @ts-check
// Items and bins that one can click, for the game and the exercises. Their styles are in game.css.

import { element } from "./dom.js";
import { inkOn } from "./draw.js";

/** @param {{ text: string, colour: string }} item
 * @param {number} share of a bin
 * @returns {HTMLElement} */
export function chip({ text, colour }, share, name = "span") {
  const made = element(name, { className: "item", textContent: text });
  made.style.setProperty("--share", share);
  Object.assign(made.style, { background: colour, color: inkOn(colour) });
  return made;
}

/** With `onclick` the bin can be chosen, by mouse or through its button.
 * @param {string} name
 * @param {HTMLElement[]} chips from the bottom up
 * @param {string} room
 * @param {((event: MouseEvent) => void) | null} onclick
 * @returns {HTMLElement} */
export function binColumn(name, chips, room, onclick = null) {
  const target = element(onclick ? "button" : "div", {
    className: "target",
    textContent: `${name}\nroom ${room}`,
  });
  return element("div", { className: "bin", onclick }, [
    element("div", { className: "stack" }, chips),
    target,
  ]);
}
