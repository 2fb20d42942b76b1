// @ts-check
// The map: a cell for each largest size (across) and smallest size (up), coloured by who needs fewer bins.

import {
  BLUE,
  BOLD,
  drawEach,
  END,
  label,
  outline,
  RED,
  rect,
  START,
  segment,
  sideways,
  tag,
} from "../draw.js";
import { fitted, halo } from "./parts.js";

/**
 * @typedef {[smallest: number, largest: number]} Cell In percent of a bin.
 * @typedef {object} MapData What recordings/slack_map.py writes. A blank map has only the first four.
 * @property {number} spacing From one cell to the next.
 * @property {Cell[]} cells
 * @property {[smallest: number, largest: number, instances: number][]} dots
 * @property {[smallest: number, largest: number, name: string][]} marks
 * @property {string} name Of the first algorithm.
 * @property {number} scale The percentage that gets the full colour.
 * @property {(number | null)[]} saved For each cell, in percent; null until it is packed.
 * @property {number[]} verdicts For each cell: 1 if the first is better, -1 if the second, 0 within the noise.
 * @typedef {{width: number, tall: number, font: number, ink: string, paper: string, faint: string, rule: string}} View
 * @typedef {ReturnType<typeof layOut>} Layout
 */

const FAINT_LINE = { "stroke-opacity": 0.55, "pointer-events": "none" };
const MEANS = { "¼": 25, "⅓": 100 / 3, "½": 50 };

/** @param {MapData} data @param {unknown} _ @param {View} view */
export function mapScene(data, _, view) {
  const layout = layOut(data, view);
  const parts = [
    tag("g", { "shape-rendering": "crispEdges" }, drawCells(data, layout, view)),
    drawAxes(layout, view),
    drawDots(data, layout, view),
    drawEach(Object.entries(MEANS), (/** @type {[string, number]} */ mean) => drawMean(mean, layout, view)),
    data.name ? drawScale(data, layout, view) : "",
    drawMarks(data, layout, view),
  ];
  return { markup: parts.join(""), height: view.tall };
}

/** @param {MapData} data @param {View} view */
export function layOut({ spacing }, { width, tall, font }) {
  const [top, bottom] = [font * 4.2, tall - font * 2.9];
  const wide = Math.min(width - font * 4, (bottom - top) * 2.2);
  const left = (width - wide) / 2 + font * 1.4;
  const [across, up] = [wide / 101, (bottom - top) / 50];
  const x = (/** @type {number} */ largest) => left + largest * across;
  const y = (/** @type {number} */ smallest) => bottom - (smallest + spacing / 2) * up;
  const [cellWidth, cellHeight] = [spacing * across, spacing * up];
  /** @param {Cell} cell @param {object} style */
  const box = ([smallest, largest], style, margin = 0) => {
    const [boxWidth, boxHeight] = [cellWidth + 2 * margin, cellHeight + 2 * margin];
    return rect(x(largest) - boxWidth / 2, y(smallest) - boxHeight / 2, boxWidth, boxHeight, style, "");
  };
  return { left, right: left + wide, top, bottom, x, y, box, cellWidth };
}

/**
 * For each cell, the position of the cell whose result it shows: its own, or else a packed neighbour's, or -1.
 * @param {Pick<MapData, "cells" | "saved" | "spacing">} data
 */
export function standIns({ cells, saved = [], spacing }) {
  const packed = new Map(cells.flatMap((cell, at) => (saved[at] == null ? [] : [[String(cell), at]])));
  const steps = [0, -spacing, spacing];
  return cells.map(([smallest, largest]) => {
    const around = steps.flatMap((up) => steps.map((across) => `${smallest + up},${largest + across}`));
    return around.map((place) => packed.get(place)).find((at) => at !== undefined) ?? -1;
  });
}

/** @param {number} percent Beyond the noise. @param {number} scale */
function colourOf(percent, scale) {
  const strength = Math.min(1, Math.abs(percent) / scale);
  return { fill: percent > 0 ? BLUE : RED, "fill-opacity": 0.25 + 0.75 * strength };
}

// A dash marks a loss, so that it can be told from a saving without colour.
/** @param {number} x @param {number} y @param {number} width @param {View} view */
function dash(x, y, width, view) {
  return segment(x - width / 4, y, x + width / 4, y, { ...outline(view.ink, 1.5), ...FAINT_LINE });
}

/** @param {MapData} data @param {Layout} layout @param {View} view */
function drawCells(data, { x, y, box, cellWidth }, view) {
  const shown = standIns(data);
  const drawCell = (/** @type {Cell} */ cell, /** @type {number} */ at) => {
    const [verdict, percent] = [data.verdicts?.[shown[at]], data.saved?.[shown[at]] ?? 0];
    const neutral = { fill: view.faint, "fill-opacity": shown[at] < 0 && data.name ? 0.35 : 1 };
    const look = verdict ? colourOf(percent, data.scale) : neutral;
    const square = box(cell, { ...look, stroke: view.paper, "stroke-opacity": 0.5, "data-cell": at });
    return verdict < 0 ? square + dash(x(cell[1]), y(cell[0]), cellWidth, view) : square;
  };
  return drawEach(data.cells, drawCell);
}

/** @param {Layout} layout @param {View} view */
function drawAxes({ left, right, top, bottom, x, y }, view) {
  const { font } = view;
  const across = (/** @type {number} */ size) => label(x(size), bottom + font * 0.8, size / 100);
  const up = (/** @type {number} */ size) =>
    segment(left, y(size), x(size), y(size), outline(view.faint, 1)) +
    label(left - font * 0.3, y(size), size / 100, END);
  return (
    drawEach([0, 20, 40, 60, 80, 100], across) +
    drawEach([0, 10, 20, 30, 40], up) +
    label((left + right) / 2, bottom + font * 2.1, "Largest size, as a share of a bin") +
    sideways(left - font * 2.7, (top + bottom) / 2, "Smallest size")
  );
}

// Along such a line the mean size stays the same.
/** @param {[string, number]} mean @param {Layout} layout @param {View} view */
function drawMean([name, mean], { x, y }, view) {
  const highest = Math.min(mean, 48);
  const [startX, startY] = [x(2 * mean - highest), y(highest)];
  const dotted = { ...outline(view.ink, 1), ...FAINT_LINE, "stroke-dasharray": "2 4" };
  return (
    segment(startX, startY, x(2 * mean), y(0), dotted) +
    label(x(highest - 2), startY, `mean size ${name}`, {
      ...END,
      ...halo(view),
    })
  );
}

/** @param {MapData} data @param {Layout} layout @param {View} view */
function drawScale({ name, scale }, { left, right }, view) {
  const { font } = view;
  const [middle, swatch, row] = [(left + right) / 2, (right - left) / 13, font * 1.55];
  const drawSwatch = (/** @type {number} */ step) => {
    const [centre, percent] = [middle + swatch * (step + Math.sign(step)), (scale * step) / 5];
    const width = swatch * (step ? 1 : 3) - 1;
    const look = step ? colourOf(percent, scale) : { fill: view.faint };
    const words = step ? `${Math.abs(percent)}%${Math.abs(step) === 5 ? "+" : ""}` : "within the noise";
    return (
      rect(centre - width / 2, row, width, font * 0.7, look, "") +
      (step < 0 ? dash(centre, row + font * 0.35, font * 0.8, view) : "") +
      (step % 2 || !step
        ? label(centre, row + font * 1.35, words, fitted(words, width * 1.1, view, 0.85))
        : "")
    );
  };
  /** @param {string} change @param {number} at @param {object} side */
  const heading = (change, at, side) => {
    const words = `${name} needs ${change} bins`;
    return label(at, font * 0.75, words, { ...BOLD, ...side, ...fitted(words, swatch * 5.6, view) });
  };
  const swatches = drawEach([-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5], drawSwatch);
  return heading("more", left, START) + heading("fewer", right, END) + swatches;
}

// A dot grows with the instances that it stands for. One that lies above the map is drawn on its edge.
/** @param {MapData} data @param {Layout} layout @param {View} view */
function drawDots({ dots }, { x, y }, view) {
  if (!dots.length) return "";
  const [busySmallest, busyLargest, most] = dots.reduce((best, dot) => (dot[2] > best[2] ? dot : best));
  const largestRadius = view.font * (dots.length > 3 ? 0.28 : 0.38);
  const look = { fill: view.ink, stroke: view.paper, "stroke-width": 1.2, "pointer-events": "none" };
  const drawDot = (/** @type {number[]} */ [smallest, largest, instances]) => {
    const r = largestRadius * Math.max(0.6, Math.sqrt(instances / most));
    return tag("circle", { class: "instances", cx: x(largest), cy: y(Math.min(smallest, 49)), r, ...look });
  };
  const [flagX, flagY] = [x(busyLargest), y(busySmallest < 38 ? 43 : 30)];
  const [side, gap] = busyLargest > 75 ? [END, -4] : [START, 4];
  return (
    segment(flagX, flagY, flagX, y(Math.min(busySmallest, 49)), { ...outline(view.ink, 1), ...FAINT_LINE }) +
    drawEach(dots, drawDot) +
    label(flagX + gap, flagY, "Your data", { ...side, ...BOLD })
  );
}

/** @param {MapData} data @param {Layout} layout @param {View} view */
function drawMarks({ marks }, { x, y, box }, view) {
  const large = { ...BOLD, ...START, ...halo(view), "font-size": view.font * 1.3 };
  const drawMark = (/** @type {[number, number, string]} */ [smallest, largest, name]) =>
    box([smallest, largest], outline(view.ink, 2.5), 2) + label(x(largest + 2.5), y(smallest), name, large);
  return drawEach(marks, drawMark);
}

/** @param {MapData} data @param {number} at */
export function describe({ cells, saved, verdicts, name }, at) {
  const [sizes, percent] = [`Sizes ${cells[at][0] / 100} to ${cells[at][1] / 100}`, saved[at]];
  if (percent === null) return `${sizes}: not packed yet`;
  if (percent === 0) return `${sizes}: as many bins`;
  const change = `${Math.abs(percent)}% ${percent > 0 ? "fewer" : "more"} bins`;
  return `${sizes}: ${name} needs ${change}${verdicts[at] ? "" : ", within the noise"}`;
}
