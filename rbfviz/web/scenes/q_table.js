// The Q-table as a heat map: a row for each state, from the bottom up, and a column for each action.

import {
  BLUE,
  BOLD,
  drawEach,
  END,
  label,
  labelStride,
  outline,
  RED,
  rect,
  SEAM,
  START,
  sideways,
  tag,
  textWidth,
} from "../draw.js";
import { number } from "../numbers.js";
import { bytesOf, fitted, halo, small } from "./parts.js";

// A recording stores each value as a 16-bit multiple of `data.unit`.
const UNVISITED = -32768;
const SHADES = 24;

export function cellCount({ stateWords, actionWords }) {
  return stateWords.length * actionWords.length;
}

export function cellWords({ stateWords, actionWords }, cell) {
  return `${stateWords[Math.floor(cell / actionWords.length)]}, ${actionWords[cell % actionWords.length]}`;
}

// NaN for a cell not yet visited.
export function valueAt(data, frame, cell) {
  data.codes ??= new Int16Array(bytesOf(data.cells).buffer);
  const code = data.codes[frame * cellCount(data) + cell];
  return code === UNVISITED ? NaN : code * data.unit;
}

export function tableAt(data, frame) {
  return Array.from({ length: cellCount(data) }, (_, cell) => valueAt(data, frame, cell));
}

export function rowLabelWidth({ rows }, view) {
  return view.font * 1.7 + Math.max(...rows.map((row) => textWidth(row, view))) * 0.72;
}

// A table with many states is cut into panels that stand side by side, each with all the actions.
// The row labels stand to the left of `area`.
export function layOutTable({ rows, columns, panels }, area, { font }) {
  const top = area.y + (panels ? font * 1.2 : 0);
  const height = area.y + area.height - top - font * 2.5;
  const panelPitch = area.width / (panels?.length ?? 1);
  const panelWidth = panelPitch - font * 0.4;
  const cellWidth = panelWidth / columns.length;
  const cellHeight = height / rows.length;
  const x = (column, panel = 0) => area.x + panel * panelPitch + column * cellWidth;
  const y = (row) => top + height - (row + 1) * cellHeight;
  return { area, top, height, panelPitch, panelWidth, cellWidth, cellHeight, x, y };
}

// The box around `span` cells of a state's row.
export function cellBox(state, column, span, data, { x, y, cellWidth, cellHeight }) {
  const { panel, row } = placeOf(state, data);
  return { x: x(column, panel), y: y(row), width: span * cellWidth, height: cellHeight };
}

// `scale` is the value that gets the strongest colour. `greedy` holds each state's best action (-1 for none).
export function drawTable(data, { values, scale, greedy = [], clickable = false }, layout, view) {
  const cells = cellsOf(values, data, layout);
  const visited = cells.filter((cell) => !Number.isNaN(cell.value));
  const unvisited = cells.filter((cell) => Number.isNaN(cell.value));
  return [
    drawShades(visited, scale, layout, view),
    drawCrosses(unvisited, layout, view),
    data.fitting ? drawFitLine(data, layout, view) : "",
    drawGreedyDots(bestThatCanFit(greedy, values, data), data, layout, view),
    drawTargets(clickable ? cells : visited, data, clickable, layout, view),
    drawEach(data.panels ?? [""], (title, panel) => drawPanel(title, panel, data, layout, view)),
    drawColumnTitle(data, layout, view),
  ].join(SEAM);
}

function placeOf(state, { rows }) {
  return { panel: Math.floor(state / rows.length), row: state % rows.length };
}

function cellsOf(table, data, { x, y }) {
  return Array.from(table, (value, index) => {
    const { panel, row } = placeOf(Math.floor(index / data.columns.length), data);
    const column = index % data.columns.length;
    return { value, index, x: x(column, panel), y: y(row) };
  });
}

// From -SHADES to SHADES. The square root keeps small values visible.
function shadeOf(value, scale) {
  return Math.round(Math.sign(value) * Math.sqrt(Math.min(1, Math.abs(value) / scale)) * SHADES);
}

function shadeStyle(shade) {
  return { fill: shade < 0 ? RED : BLUE, "fill-opacity": Math.abs(shade) / SHADES };
}

// One path holds all the cells of a shade, which keeps frames quick.
function drawShades(cells, scale, { cellWidth, cellHeight }, view) {
  const square = `h${cellWidth.toFixed(2)}v${cellHeight.toFixed(2)}h-${cellWidth.toFixed(2)}z`;
  const paths = new Map();
  for (const { value, x, y } of cells) {
    const shade = shadeOf(value, scale);
    paths.set(shade, `${paths.get(shade) ?? ""}M${x.toFixed(2)} ${y.toFixed(2)}${square}`);
  }
  const backing = tag("path", { d: [...paths.values()].join(""), fill: view.faint });
  const shades = drawEach(paths, ([shade, d]) => tag("path", { d, ...shadeStyle(shade) }));
  return tag("g", { class: "q-table", "shape-rendering": "crispEdges" }, backing + shades);
}

function drawCrosses(cells, { cellWidth, cellHeight }, view) {
  const arm = Math.min(view.font / 5, cellHeight / 5);
  const cross = `l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  const d = drawEach(
    cells,
    ({ x, y }) => `M${(x + cellWidth / 2 - arm).toFixed(1)} ${(y + cellHeight / 2 - arm).toFixed(1)}${cross}`,
  );
  return tag("path", { d, ...outline(view.rule, view.font / 18) });
}

// In a row with hardly any room all values are bad, and the least bad may be an item that cannot fit.
function bestThatCanFit(greedy, values, { fitting, columns }) {
  return greedy.map((column, row) => {
    if (!fitting?.[row] || column < fitting[row]) return column;
    const choices = values
      .slice(row * columns.length, row * columns.length + fitting[row])
      .map((q) => q || 0);
    return choices.lastIndexOf(Math.max(...choices));
  });
}

function drawGreedyDots(greedy, data, layout, view) {
  const { x, y, cellWidth, cellHeight } = layout;
  const dot = {
    r: Math.min(view.font / 3, Math.max(2, Math.min(cellHeight, cellWidth) * 0.28)),
    fill: view.ink,
    stroke: view.paper,
  };
  return drawEach(greedy, (column, state) => {
    const { panel, row } = placeOf(state, data);
    if (column >= 0 && data.fitting?.[row] === 0) return drawNothingFits(row, data, layout, view);
    return column < 0 ? "" : tag("circle", { cx: x(column + 0.5, panel), cy: y(row - 0.5), ...dot });
  });
}

// Every item overflows such a room, so none is the best. Rows of that kind share the words.
function drawNothingFits(row, { fitting, columns }, { x, y, cellHeight }, view) {
  const rows = fitting.filter((count) => count === 0).length;
  const middle = y(-1) - (rows * cellHeight) / 2;
  return row === rows - 1
    ? label(x(columns.length / 2), middle, "nothing fits", { ...small(view), ...halo(view) })
    : "";
}

// A staircase. Right of it, the item is larger than the room.
function drawFitLine({ fitting }, { x, y }, view) {
  const steps = drawEach(fitting, (columns, row) => `H${x(columns).toFixed(1)}V${y(row).toFixed(1)}`);
  return tag("path", { d: `M${x(fitting[0])} ${y(-1)}${steps}`, ...outline(view.ink, view.font / 10) });
}

// Unseen boxes that take the clicks and, at rest, show the tooltips.
function drawTargets(cells, data, clickable, { cellWidth, cellHeight }, view) {
  const targets = drawEach(cells, ({ value, index, x, y }) => {
    const words = view.atRest && !Number.isNaN(value) && `${cellWords(data, index)}: Q = ${value.toFixed(3)}`;
    return rect(x, y, cellWidth, cellHeight, clickable ? { "data-pick": index } : {}, words);
  });
  return tag("g", { "fill-opacity": 0 }, targets);
}

// Draws every `stride`th of `texts`, counting back from the last.
function drawThinned(texts, stride, draw) {
  return drawEach(texts, (text, index) =>
    (texts.length - 1 - index) % stride === 0 ? draw(text, index) : "",
  );
}

export function drawRowLabels(data, { area, top, height, cellHeight, y }, view) {
  const size = {
    "font-size": Math.max(view.font * (view.toScale ? 0.85 : 0.7), Math.min(view.font * 0.85, cellHeight)),
  };
  const drawRow = (text, row) => label(area.x - 4, y(row - 0.5), text, { ...END, ...size });
  const left = area.x - rowLabelWidth(data, view) + view.font * 0.55;
  return (
    drawThinned(data.rows, labelStride(cellHeight, size["font-size"] * 0.92), drawRow) +
    sideways(left, top + height / 2, data.rowTitle, fitted(data.rowTitle, height, view, 0.9))
  );
}

function drawPanel(title, panel, { columns }, layout, view) {
  const { x, top, height, panelWidth, panelPitch, cellWidth } = layout;
  const stride = labelStride(cellWidth, Math.max(...columns.map((text) => textWidth(text, view))) * 0.85 + 4);
  const drawColumn = (text, column) =>
    label(x(column + 0.5, panel), top + height + view.font * 0.7, text, small(view));
  // Where "2.5–3.5 items per bin" would be too small to read, its numbers stand alone.
  const words = textWidth(title, view) * 0.6 > panelPitch ? title.replace(/ [a-z ]+$/, "") : title;
  return (
    rect(x(0, panel), top, panelWidth, height, outline(view.rule, 1)) +
    label(x(columns.length / 2, panel), top - view.font * 0.6, words, fitted(words, panelPitch, view, 0.85)) +
    drawThinned(columns, stride, drawColumn)
  );
}

function drawColumnTitle({ columnTitle }, { area, top, height }, view) {
  const style = fitted(columnTitle, area.width, view, 0.9);
  return label(area.x + area.width / 2, top + height + view.font * 1.8, columnTitle, style);
}

// Two lines above a table: its title with the colour scale, and what the marks mean.
export function drawKey(title, scale, marks, { x, y, width }, view) {
  const key = marks.join("   ");
  return (
    label(x, y + view.font * 0.7, title, { ...START, ...BOLD }) +
    drawColourScale(scale, x + width, y + view.font * 0.7, view) +
    label(x, y + view.font * 1.95, key, {
      ...START,
      ...fitted(key, width, view, 0.85),
      style: "white-space:pre",
    })
  );
}

function drawColourScale(scale, right, y, view) {
  const swatch = view.font * 0.45;
  const [bad, good] = [`bad −${number(scale, 2)}`, `+${number(scale, 2)} good`];
  const left = right - textWidth(good, view) * 0.95 - 11 * swatch;
  let markup = label(left - 4, y, bad, { ...END, ...small(view) });
  for (let step = 0; step <= 10; step++) {
    const box = [left + step * swatch, y - swatch, swatch, 2 * swatch];
    markup += rect(...box, { fill: view.faint }) + rect(...box, shadeStyle(shadeOf(step / 5 - 1, 1)));
  }
  return markup + label(left + 11 * swatch + 4, y, good, { ...START, ...small(view) });
}
