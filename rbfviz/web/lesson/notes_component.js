// Two buttons that a browser obeys only at a click of its own: the presenter's window, and printing the notes.

import { element } from "../dom.js";

export default function ({ data: [notesPage], parentElement }) {
  const frame = element("iframe", { srcdoc: notesPage, title: "The notes", hidden: true });
  const actions = {
    "Open the presenter's window": () => open("?desk=1", "rbfviz-desk", "popup, width=1200, height=700"),
    "Print all notes": () => frame.contentWindow.print(),
  };
  const buttons = Object.entries(actions).map(([textContent, onclick]) =>
    element("button", { textContent, onclick }),
  );
  parentElement.querySelector(".controls")?.remove();
  parentElement.append(element("div", { className: "controls" }, [...buttons, frame]));
}
