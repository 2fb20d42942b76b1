// Items and bins, as every scene draws them. A `box` is `{ x, y, width, height }`.

import { drawEach, inkOn, inLines, label, outline, RED, rect, START, segment, textWidth } from "../draw.js";

const CHIP_GAP = 3;

export function drawItem(item, { x, y, width, height }, view) {
  const edge = { stroke: view.paper, "stroke-width": Math.min(1, width / 8, height / 4) };
  const tooltip = view.atRest && (item.about ?? `Size ${item.text}`);
  const block = rect(x, y, width, height, { fill: item.colour, ...edge }, tooltip);
  const textFits = height >= view.font * 0.95 && width >= textWidth(item.text, view);
  if (!textFits) return block;
  const isRoomy = view.toScale && height >= view.font * 2.1 && width >= textWidth(item.text, view) * 2.5;
  const size = isRoomy ? { "font-size": view.font * 1.4 } : {};
  return block + label(x + width / 2, y + height / 2, item.text, { fill: inkOn(item.colour), ...size });
}

// A bin with its items stacked from the bottom, none of them lower than `thinnest`.
export function drawBin(items, capacity, box, view, thinnest = 0) {
  let markup = rect(box.x, box.y, box.width, box.height, { fill: view.faint });
  let y = box.y + box.height;
  for (const item of items) {
    const height = Math.max((item.size / capacity) * box.height, thinnest);
    y -= height;
    markup += drawItem(item, { ...box, y, height }, view);
  }
  return markup;
}

// A red band over the top `share` of a bin.
export function drawSlack(share, { x, y, width, height }) {
  if (share <= 0) return "";
  const edge = y + share * height;
  const band = rect(x - 4, y, width + 8, share * height, { fill: RED, opacity: 0.16 });
  return band + segment(x - 4, edge, x + width + 4, edge, { ...outline(RED), "stroke-dasharray": "5 3" });
}

export function drawFrame({ x, y, width, height }, style, margin = 0) {
  return rect(x - margin, y - margin, width + 2 * margin, height + 2 * margin, style);
}

// Where bin number `bin` stands in a row that gives each a `slot` of width.
export function binBox(bin, { left, top, slot, binHeight }) {
  return { x: left + (bin + 0.08) * slot, y: top, width: slot * 0.84, height: binHeight };
}

export function chipSize(items, view) {
  const widths = items.slice(0, 40).map((item) => textWidth(item.text, view) + 10);
  return { width: Math.max(view.font * 2.2, ...widths), height: view.font * 2 };
}

// Items as a row of equal chips, as many as there is room for.
export function drawChips(items, total, x, y, view) {
  const size = chipSize(items, view);
  const pitch = size.width + CHIP_GAP;
  const allFit = total <= Math.floor((view.width - x) / pitch);
  const roomBesideCount = Math.max(1, Math.floor((view.width - x - view.font * 5.5) / pitch));
  const shown = items.slice(0, allFit ? total : roomBesideCount);
  const chips = drawEach(shown, (item, index) => drawItem(item, { x: x + index * pitch, y, ...size }, view));
  if (shown.length === total) return chips;
  return chips + label(x + shown.length * pitch + 4, y + view.font, `+${total - shown.length} more`, START);
}

// Short sentences at the foot of a picture, as many to a line as fit.
function linesOf(notes, view) {
  return inLines(notes, (line) => textWidth(line, view) * 0.85 <= view.width);
}

export function notesHeight(notes, view) {
  return linesOf(notes, view).length * view.font * 1.3;
}

export function drawNotes(notes, bottom, view) {
  const top = bottom - notesHeight(notes, view);
  return drawEach(linesOf(notes, view), (line, index) =>
    label(4, top + (index + 0.5) * view.font * 1.3, line, START),
  );
}
