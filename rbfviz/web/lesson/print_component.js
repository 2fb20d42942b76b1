// A button that prints `page`, an HTML text, in place of the dashboard.

import { element } from "../dom.js";

export default function ({ data: [{ label, page }], parentElement }) {
  const frame = element("iframe", { srcdoc: page, title: label, hidden: true });
  const button = element("button", { textContent: label, onclick: () => frame.contentWindow.print() });
  parentElement.querySelector(".controls")?.remove();
  parentElement.append(element("div", { className: "controls" }, [button, frame]));
}
