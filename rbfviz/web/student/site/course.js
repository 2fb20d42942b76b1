// The parts of the course, their addresses, and their data.

import { element, pageData } from "../../dom.js";

export const site = pageData();
export const CONTENTS = "#contents";

export function partsOf(kind) {
  return site.parts.filter((part) => part.kind === kind);
}

// The next part of the same kind, or with `direction` -1 the one before; undefined at the ends.
export function neighbour(part, direction) {
  const parts = partsOf(part.kind);
  return parts[parts.indexOf(part) + direction];
}

export function addressOf(part, number = 1) {
  return `#${part.kind}/${part.name}/${number}`;
}

export function placeIn(address) {
  const [kind, name, number] = address.slice(1).split("/");
  const part = partsOf(kind).find((each) => each.name === name);
  return { part, number: Math.max(1, Number.parseInt(number, 10) || 1) };
}

// Without a part, to the contents.
export function goTo(part, number) {
  location.hash = part ? addressOf(part, number) : CONTENTS;
}

// A site in one file has it already. Otherwise the part's file is a script that leaves it on its own element.
// The result is undefined if that cannot be loaded.
export async function contentOf(part) {
  part.content ??= await new Promise((resolve) => {
    const script = element("script", { src: part.file });
    script.onload = script.onerror = () => resolve(script.content);
    document.head.append(script);
  });
  return part.content;
}
