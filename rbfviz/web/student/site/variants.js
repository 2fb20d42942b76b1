// The row under the heading of a puzzle or an exercise.

import { element } from "../../dom.js";
import { button } from "../shell.js";
import { goTo, neighbour } from "./course.js";

// `isDone` says of each variant whether the student has finished it.
export function variantRow(part, variant, isDone) {
  const options = isDone.map((done, at) => {
    const textContent = `Variant ${at + 1} of ${isDone.length}${done ? " ✓" : ""}`;
    return element("option", { value: at + 1, textContent, selected: at + 1 === variant });
  });
  const picker = element("select", { ariaLabel: "Variant", hidden: isDone.length === 1 }, options);
  picker.onchange = () => goTo(part, picker.value);
  const after = neighbour(part, 1);
  const onward = button(after ? `Next ${part.kind}` : "Finish", () => goTo(after));
  return element("div", { className: "controls pager" }, [picker, onward]);
}
