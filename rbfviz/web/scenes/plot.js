// Points and a line between two axes. recordings/stills.py describes the fields.

import { BLUE, BOLD, drawEach, END, label, outline, segment, sideways, tag, textWidth } from "../draw.js";
import { halo } from "./parts.js";

export function plotScene({ axes: [across, up], points, line, marked, cuts }, _, view) {
  const { font } = view;
  const left = font * 2.4 + Math.max(...up.ticks.map(([, text]) => textWidth(text, view)));
  const [right, top, bottom] = [view.width - font * 1.5, font, view.tall - font * 3];
  const x = scaleOf(across, left, right);
  const y = scaleOf(up, bottom, top);
  const dot = ([at, value], radius, fill) =>
    tag("circle", { cx: x(at), cy: y(value), r: font * radius, fill });
  const drawMarked = ([at, value, text]) => {
    const half = textWidth(text, view) / 2;
    const middle = Math.max(left + half, Math.min(right - half, x(at)));
    const away = y(value) > top + font * 2.5 ? -font * 1.7 : font * 1.7;
    return dot([at, value], 0.42, BLUE) + label(middle, y(value) + away, text, { ...BOLD, ...halo(view) });
  };
  const drawLevel = ([value, text]) =>
    segment(left, y(value), right, y(value), outline(view.faint, 1.5)) + label(left - 6, y(value), text, END);
  const path = line.map(([at, value]) => `${x(at).toFixed(1)},${y(value).toFixed(1)}`).join(" ");
  const parts = [
    drawEach(up.ticks, drawLevel),
    drawEach(across.ticks, ([value, text]) => label(x(value), bottom + font * 0.9, text)),
    drawEach(cuts, (at) => segment(x(at), top, x(at), bottom, outline(view.rule, 1))),
    label((left + right) / 2, bottom + font * 2.2, across.title),
    sideways(font * 0.8, (top + bottom) / 2, up.title),
    drawEach(points, (point) => dot(point, 0.2, view.rule)),
    tag("polyline", { points: path, ...outline(view.ink, font / 8) }),
    drawEach(marked, drawMarked),
  ];
  return { markup: parts.join(""), height: view.tall };
}

function scaleOf({ ticks }, from, to) {
  const [low, high] = [ticks[0][0], ticks.at(-1)[0]];
  return (value) => from + ((to - from) * (value - low)) / (high - low);
}
