// SVG building blocks. Each returns markup, and all text passes through `escaped`.

const BLUE = "#1F83C6", ORANGE = "#E69F00", GREEN = "#009E73", RED = "#D55E00";
const SCENES = {};

function escaped(text) {
  return String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tag(name, attributes, content = "") {
  let markup = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    markup += ` ${key}="${typeof value === "number" ? Math.round(value * 100) / 100 : escaped(value)}"`;
  }
  return `${markup}>${content}</${name}>`;
}

function rect(x, y, width, height, style, tooltip) {
  const box = { x, y, width: Math.max(width, 0), height: Math.max(height, 0), ...style };
  return tag("rect", box, tooltip ? tag("title", {}, escaped(tooltip)) : "");
}

function label(x, y, text, style = {}) {
  return tag("text", { x, y, "text-anchor": "middle", "dominant-baseline": "central", ...style }, escaped(text));
}

function segment(x1, y1, x2, y2, style) {
  return tag("line", { x1, y1, x2, y2, ...style });
}

const START = { "text-anchor": "start" }, END = { "text-anchor": "end" }, BOLD = { "font-weight": 600 };

function sideways(x, y, text, style = {}) {
  return label(0, 0, text, { transform: `translate(${x} ${y}) rotate(-90)`, ...style });
}

function outline(colour, width = 2) {
  return { fill: "none", stroke: colour, "stroke-width": width };
}

function textWidth(text, view) {
  return String(text).length * view.font * 0.56;
}

function brightness(red, green, blue) {
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

function inkOn(hex) {
  const channels = [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  return brightness(...channels) > 0.5 ? "#111" : "#fff";
}

// The colours and the type size of the page around `element`.
function viewOf(element, width) {
  const style = getComputedStyle(element);
  const dark = brightness(...style.color.match(/[\d.]+/g).map(Number)) > 0.5;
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

function drawItem(item, x, y, width, height, view) {
  const edge = { stroke: view.paper, "stroke-width": Math.min(1, width / 8, height / 4) };
  let markup = rect(x, y, width, height, { fill: item.colour, ...edge }, view.atRest && `Size ${item.text}`);
  if (height >= view.font * 0.95 && width >= textWidth(item.text, view)) {
    markup += label(x + width / 2, y + height / 2, item.text, { fill: inkOn(item.colour) });
  }
  return markup;
}

// A bin with its items stacked from the bottom. `slack` is a share of its height.
function drawBin(items, capacity, x, y, width, height, view, slack = 0) {
  let markup = rect(x, y, width, height, { fill: view.faint });
  let top = y + height;
  for (const item of items) {
    const itemHeight = (item.size / capacity) * height;
    top -= itemHeight;
    markup += drawItem(item, x, top, width, itemHeight, view);
  }
  if (slack > 0) {
    const edge = y + slack * height;
    markup += rect(x - 4, y, width + 8, slack * height, { fill: RED, opacity: 0.16 });
    markup += segment(x - 4, edge, x + width + 4, edge, { ...outline(RED), "stroke-dasharray": "5 3" });
  }
  return markup;
}

// Items as a row of equal chips, as many as there is room for.
function drawChips(items, total, x, y, view) {
  const chip = Math.max(view.font * 2.2, ...items.slice(0, 40).map((item) => textWidth(item.text, view) + 10));
  const fitting = Math.floor((view.width - x) / (chip + 3));
  const room = Math.floor((view.width - x - view.font * 5.5) / (chip + 3));
  const shown = items.slice(0, total <= fitting ? total : Math.max(room, 1));
  let markup = shown.map((item, index) => drawItem(item, x + index * (chip + 3), y, chip, view.font * 2, view)).join("");
  if (shown.length < total) {
    markup += label(x + shown.length * (chip + 3) + 4, y + view.font, `+${total - shown.length} more`, START);
  }
  return { markup, chip };
}

// How many slots to pass over between labels, so that they do not touch.
function labelStride(slot, needed) {
  return [1, 2, 4, 5, 10, 20, 25, 50, 100].find((stride) => stride * slot >= needed) ?? 200;
}
