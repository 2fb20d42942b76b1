// @ts-check
// The screens of the step that is being written.

import { element } from "../dom.js";
import { Sheet } from "./sheet.js";

/** @type {WeakMap<Node, { root: HTMLElement, json: string, sheets: Sheet[] }>} */
const mounted = new WeakMap();

/** @param {{ data: [string], parentElement: ShadowRoot }} component */
export default function ({ data: [json], parentElement }) {
  const look = { className: "preview", tabIndex: 0, role: "group", ariaLabel: "The preview" };
  const preview = mounted.get(parentElement) ?? { root: element("div", look), json: "", sheets: [] };
  mounted.set(parentElement, preview);
  if (!preview.root.isConnected) parentElement.append(preview.root);
  /** @param {string} pages */
  function show(pages) {
    const { root, sheets } = preview;
    const { scrollTop } = root;
    for (const sheet of sheets) sheet.remove();
    preview.sheets = JSON.parse(pages).map(
      (/** @type {import("./sheet.js").Page} */ page) => new Sheet(root, page),
    );
    [preview.json, root.scrollTop] = [pages, scrollTop];
  }
  if (preview.json !== json) show(json);
  return () => show("[]");
}
