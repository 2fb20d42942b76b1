// @ts-check
// The button that opens the presenter's window. A browser opens one only at a click of its own.

import { element } from "../dom.js";

/** @param {{ parentElement: ShadowRoot }} component */
export default function ({ parentElement }) {
  const onclick = () => open("?desk=1", "rbfviz-desk", "popup, width=1200, height=700");
  const button = element("button", { textContent: "Open the presenter's window", onclick });
  parentElement.querySelector(".controls")?.remove();
  parentElement.append(element("div", { className: "controls" }, [button]));
}
