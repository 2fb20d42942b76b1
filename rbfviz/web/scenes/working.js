// A line of a calculation. A step with `bins` shows those, with its `levels`, `slack` and `names`.
// Any other shows the table, with the `chosen` cell, what it `becomes`, and the cells looked `ahead` to.

import {
  BLUE,
  BOLD,
  drawEach,
  END,
  label,
  ORANGE,
  outline,
  RED,
  rect,
  START,
  segment,
  textWidth,
} from "../draw.js";
import { binBox, drawBin, drawFrame, drawSlack } from "./bins.js";
import { fitted, wrapped } from "./parts.js";

export function workingScene(data, step, view) {
  return { markup: step.bins ? drawBins(step, view) : drawTable(data.table, step, view), height: view.tall };
}

function drawBins({ bins, capacity, caption, levels = {}, slack = 0, names = [] }, view) {
  const { font } = view;
  const slot = Math.min(font * 9, (view.width - (Object.keys(levels).length ? font * 7 : 8)) / bins.length);
  const lines = wrapped(caption, view.width, view);
  const top = font * (1 + 1.2 * lines.length);
  const layout = { left: 4, top, slot, binHeight: view.tall - top - font * (names.length ? 2 : 0.8) };
  return [
    drawEach(lines, (line, index) => label(4, font * (0.8 + 1.2 * index), line, START)),
    drawEach(bins, (items, bin) => drawBin(items, capacity, binBox(bin, layout), view)),
    drawEach(bins, (_, bin) => drawSlack(slack, binBox(bin, layout))),
    drawEach(names, (name, bin) =>
      label(4 + (bin + 0.5) * slot, view.tall - font, name, { ...BOLD, ...fitted(name, slot * 0.9, view) }),
    ),
    drawEach(Object.entries(levels), ([name, size]) =>
      drawLevel(`${name} ${size}`, size / capacity, slot * bins.length + 8, layout),
    ),
  ].join("");
}

function drawLevel(text, share, right, { top, binHeight }) {
  const y = top + binHeight * (1 - share);
  return (
    segment(0, y, right, y, { ...outline(RED), "stroke-dasharray": "6 4" }) + label(right + 4, y, text, START)
  );
}

function drawTable({ header, rows }, { chosen, becomes, ahead = [] }, view) {
  const left = Math.max(...rows.map(([name]) => textWidth(name, view))) + view.font;
  const width = Math.min(view.font * 11, (view.width - left - 4) / (header.length - 1));
  const height = Math.min(view.font * 4, view.tall / (rows.length + 1) - 1);
  const boxOf = ([row, column]) => ({ x: left + column * width, y: (row + 1) * height, width, height });
  const textOf = (cell, text) => (becomes && String(cell) === String(chosen) ? `${text} → ${becomes}` : text);
  const drawRow = ([name, ...cells], row) =>
    label(left - view.font * 0.6, (row + 1.5) * height, name, { ...END, ...BOLD }) +
    drawEach(cells, (text, column) => drawCell(textOf([row, column], text), boxOf([row, column]), view));
  return [
    drawEach(header.slice(1), (name, column) =>
      label(left + (column + 0.5) * width, height * 0.7, name, BOLD),
    ),
    drawEach(rows, drawRow),
    drawEach(ahead, (cell) => drawFrame(boxOf(cell), outline(BLUE, 3), -2)),
    chosen ? drawFrame(boxOf(chosen), outline(ORANGE, 3), -2) : "",
  ].join("");
}

function drawCell(text, { x, y, width, height }, view) {
  const size = view.font * Math.min(1.2, (width - 8) / textWidth(text, view));
  const ground = rect(x + 1, y + 1, width - 2, height - 2, { fill: view.faint });
  return ground + label(x + width / 2, y + height / 2, text, { "font-size": size });
}
