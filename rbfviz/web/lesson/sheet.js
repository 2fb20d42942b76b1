// @ts-check
// One screen of the lesson, laid out as on a projector and then scaled to the width of its place.

import { element } from "../dom.js";
import { LessonStep } from "./lesson.js";

/** @typedef {{ title: string, step: object }} Page `step` is one of the `stills` of teaching/slides.py */

export class Sheet {
  /**
   * @param {Element} parent
   * @param {Page} page
   */
  constructor(parent, { title, step }) {
    const paper = element("div", { className: "paper" }, [element("h2", { textContent: title })]);
    this.root = element("div", { className: "sheet" }, [paper]);
    parent.append(this.root);
    this.lesson = new LessonStep(paper, step);
    this.lesson.show(0);
    for (const button of paper.querySelectorAll("button")) button.tabIndex = -1;
    const scale = () => this.root.style.setProperty("--scale", this.root.clientWidth / paper.offsetWidth);
    this.resizing = new ResizeObserver(scale);
    this.resizing.observe(this.root);
  }

  remove() {
    this.lesson.remove();
    this.resizing.disconnect();
    this.root.remove();
  }
}
