// SVG building blocks. Each returns markup, and all text passes through `escaped`.

export const BLUE = "#1F83C6";
export const ORANGE = "#E69F00";
export const GREEN = "#009E73";
export const RED = "#D55E00";

// A scene may put this between its outermost elements. The player then redraws only the parts that have changed.
export const SEAM = "<seam/>";

function escaped(text) {
  return String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function tag(name, attributes, content = "") {
  let markup = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    markup += ` ${key}="${typeof value === "number" ? Math.round(value * 100) / 100 : escaped(value)}"`;
  }
  return `${markup}>${content}</${name}>`;
}

export function rect(x, y, width, height, style, tooltip) {
  const box = { x, y, width: Math.max(width, 0), height: Math.max(height, 0), ...style };
  return tag("rect", box, tooltip ? tag("title", {}, escaped(tooltip)) : "");
}

export function label(x, y, text, style = {}) {
  return tag(
    "text",
    { x, y, "text-anchor": "middle", "dominant-baseline": "central", ...style },
    escaped(text),
  );
}

export function segment(x1, y1, x2, y2, style) {
  return tag("line", { x1, y1, x2, y2, ...style });
}

export const START = { "text-anchor": "start" };
export const END = { "text-anchor": "end" };
export const BOLD = { "font-weight": 600 };

export function sideways(x, y, text, style = {}) {
  return label(0, 0, text, { transform: `translate(${x} ${y}) rotate(-90)`, ...style });
}

export function outline(colour, width = 2) {
  return { fill: "none", stroke: colour, "stroke-width": width };
}

export function textWidth(text, view) {
  return String(text).length * view.font * 0.56;
}

// The words, as many to a line as `fits` allows. A single word is never broken.
export function inLines(words, fits) {
  const lines = [];
  for (const word of words) {
    if (lines.length && fits(`${lines.at(-1)} ${word}`)) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

// As the accessibility guidelines (WCAG) define it, from 0 to 1.
function luminance(channels) {
  const linear = (share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = channels.map((channel) => linear(channel / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

// Black or white, whichever has more contrast. At a luminance of 0.179 both have 4.58 to 1.
export function inkOn(hex) {
  const channels = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  return luminance(channels) > 0.179 ? "#000" : "#fff";
}

// The colours and the type size of the page around `element`.
export function viewOf(element, width) {
  const style = getComputedStyle(element);
  const dark = luminance(style.color.match(/[\d.]+/g).map(Number)) > 0.179;
  return {
    width,
    font: parseFloat(style.fontSize) * 0.85,
    family: style.fontFamily,
    ink: style.color,
    paper: dark ? "#12161c" : "#ffffff",
    faint: dark ? "#2a303a" : "#e9ecf0",
    rule: dark ? "#6b7482" : "#9aa2ad",
  };
}

// Too narrow for things to stand side by side, as on a phone.
export function isNarrow(view) {
  return view.width < 520;
}

// Draws each of `things`, and joins the markup.
export function drawEach(things, draw) {
  return Array.from(things, draw).join("");
}

// How many slots to pass over between labels, so that they do not touch.
export function labelStride(slot, needed) {
  return [1, 2, 4, 5, 10, 20, 25, 50, 100].find((stride) => stride * slot >= needed) ?? 200;
}
