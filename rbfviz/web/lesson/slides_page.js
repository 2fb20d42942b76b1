// @ts-check
// The page that `slides_html` of teaching/slides.py writes.

import { element, pageData } from "../dom.js";
import { Sheet } from "./sheet.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const button = element("button", { textContent: "Print, or save as a PDF", onclick: () => print() });
main.append(element("div", { className: "controls" }, [button]));
for (const page of pageData()) {
  const section = main.appendChild(element("section", {}));
  new Sheet(section, page);
  section.append(element("p", { className: "notes", textContent: page.notes }));
}
