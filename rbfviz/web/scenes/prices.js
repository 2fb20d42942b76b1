// One bin of `priced`: the price curve over the sizes, beside its subset and the one that MBS′ would take.

import {
  BOLD,
  drawEach,
  END,
  isNarrow,
  label,
  outline,
  rect,
  segment,
  sideways,
  tag,
  textWidth,
} from "../draw.js";
import { drawNumberedBin } from "./numbered_bin.js";
import { split } from "./parts.js";

const NAMES = ["Priced", "MBS′"];
const PRICED = 0;

export function pricesScene({ sizes }, step, view) {
  const height = isNarrow(view) ? view.tall * 1.5 : view.tall;
  const whole = { x: 0, y: 0, width: view.width, height };
  const [chart, bins] = isNarrow(view)
    ? split(whole, "height", [1, 1.2], view.font)
    : split(whole, "width", [1.5, 1], view.font);
  return { markup: drawCurve(sizes, step, chart, view) + drawBins(step.bins, bins, view), height };
}

function drawCurve(sizes, { curve, bins }, area, view) {
  const { font } = view;
  if (!curve.length) return label(area.width / 2, area.height / 2, "Nothing to price.");
  const reach = roundedUp(Math.max(0.001, ...curve.map(([, ratio]) => Math.abs(ratio - 1))));
  const levels = [Math.max(0, 1 - reach), 1, 1 + reach].map((ratio) => Number(ratio.toFixed(3)));
  const [left, right] = [font * 2.2 + textWidth(levels[2], view), area.width - font * 0.5];
  const [top, bottom] = [font * 1.9, area.height - font * 4.7];
  const [smallest, largest] = [sizes[0].size, sizes.at(-1).size];
  const margin = Math.max(font * 1.2, textWidth(sizes.at(-1).text, view) / 2);
  const share = (size) => (largest > smallest ? (size - smallest) / (largest - smallest) : 0.5);
  const x = (size) => left + margin + share(size) * (right - left - 2 * margin);
  const y = (ratio) => bottom - ((ratio - levels[0]) / (levels[2] - levels[0])) * (bottom - top);
  const middle = (left + right) / 2;

  const drawLevel = (ratio) =>
    segment(left, y(ratio), right, y(ratio), outline(ratio === 1 ? view.rule : view.faint, 1.5)) +
    label(left - 6, y(ratio), ratio, END);
  const drawMarks = (who) =>
    drawEach(bins[who].marks, ([size, ratio], index) =>
      drawMark(who, x(size), y(ratio), bins[who].items[index + 1].colour, view),
    );
  const path = curve.map(([size, ratio]) => `${x(size).toFixed(1)},${y(ratio).toFixed(1)}`).join(" ");
  return [
    drawEach(levels, drawLevel),
    label(middle, top - font * 1.1, "↑ use these now"),
    label(middle, bottom + font * 1.3, "↓ save these"),
    drawSizes(sizes, x, bottom + font * 2.7, view),
    label(middle, bottom + font * 4, "Size"),
    sideways(font * 0.8, (top + bottom) / 2, "Price ÷ size"),
    tag("polyline", { points: path, ...outline(view.ink, font / 10) }),
    drawEach(curve, ([size, ratio]) => tag("circle", { cx: x(size), cy: y(ratio), r: font * 0.16 })),
    drawMarks(1 - PRICED),
    drawMarks(PRICED),
  ].join("");
}

// The next of 1, 2 or 5 times a power of ten.
function roundedUp(value) {
  const power = Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((digits) => Number(`${digits}e${power}`)).find((each) => each >= value);
}

// As many of the sizes as have room along the axis.
function drawSizes(sizes, x, y, view) {
  let freeFrom = -Infinity;
  return drawEach(sizes, ({ size, text }) => {
    const half = textWidth(text, view) / 2;
    if (x(size) - half < freeFrom) return "";
    freeFrom = x(size) + half + view.font * 1.2;
    return label(x(size), y, text);
  });
}

// Colour stands for size, so shape tells the two apart: a disc for Priced, a frame for MBS′.
function drawMark(who, x, y, fill, { font, ink }) {
  if (who === PRICED) return tag("circle", { cx: x, cy: y, r: font * 0.42, ...outline(ink, 1.5), fill });
  return rect(x - font * 0.55, y - font * 0.55, font * 1.1, font * 1.1, outline(ink, font / 10));
}

function drawBins(bins, area, view) {
  const { font } = view;
  const columns = split(area, "width", [1, 1], font * 0.5);
  return drawEach(bins, (bin, who) => {
    const middle = columns[who].x + columns[who].width / 2;
    const width = Math.min(columns[who].width - 4, font * 7);
    const box = { x: middle - width / 2, y: area.y + font * 1.9, width, height: area.height - font * 5.1 };
    const room = { ...bin.room, text: `Room ${bin.room.text}` };
    const under = box.y + box.height;
    return [
      drawNumberedBin({ items: bin.items, room }, room.size, box, { ...view, toScale: true }),
      drawMark(
        who,
        middle - textWidth(NAMES[who], view) / 2 - font * 0.5,
        under + font * 1.1,
        view.faint,
        view,
      ),
      label(middle + font * 0.7, under + font * 1.1, NAMES[who], BOLD),
      bin.marks.length ? label(middle, under + font * 2.5, `price ${bin.price}`) : "",
    ].join("");
  });
}
