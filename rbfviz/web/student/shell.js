// The frame of the student's page: a bar at the top, and under it one view at a time.

import { element } from "../dom.js";
import { ignoreSecondTaps } from "./double_tap.js";

export const bar = element("header", {});
const main = document.querySelector("main");
main.before(bar);
ignoreSecondTaps();

let mounted = [];

// Replaces the view, and returns the element to put more into.
export function showView(title, ...children) {
  for (const each of mounted) each.remove();
  mounted = [];
  const heading = element("h1", { textContent: title, tabIndex: -1 });
  main.replaceChildren(heading, ...children);
  scrollTo(0, 0);
  return main;
}

// A game or a player listens for keys until it is removed, which this does when the view is replaced.
export function untilNextView(part) {
  mounted.push(part);
  return part;
}

export function paragraph(text, className = "") {
  return element("p", { textContent: text, className });
}

export function button(text, onclick, className = "") {
  return element("button", { textContent: text, onclick, className });
}
