// Small things that the scenes of learning share. An `area` is `{ x, y, width, height }`.

import { inLines, label, START, tag, textWidth } from "../draw.js";

export function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
}

// The place of the last of `episodes` that has been played by `episode`; -1 if none has.
export function latestBy(episode, episodes) {
  return episodes.findLastIndex((each) => each <= episode);
}

export function small(view) {
  return { "font-size": view.font * 0.85 };
}

// An outline in the page's colour, which keeps words readable on top of a picture.
export function halo(view) {
  return { stroke: view.paper, "stroke-width": view.font / 4, "paint-order": "stroke" };
}

// Type of `share` times the usual size, or smaller if the text would not fit into `room`.
export function fitted(text, room, view, share = 1) {
  return { "font-size": view.font * Math.min(share, (room / textWidth(text, view)) * 1.15) };
}

// The text in lines no wider than `room`, but for a single word that is.
export function wrapped(text, room, view) {
  return inLines(text.split(" "), (line) => textWidth(line, view) <= room);
}

// Words after a dot of the colour that they stand for.
export function keyedLabel(x, y, colour, text, style, view) {
  const dot = tag("circle", { cx: x + view.font * 0.35, cy: y, r: view.font * 0.32, fill: colour });
  return dot + label(x + view.font * 0.95, y, text, { ...START, ...style });
}

export function withMinus(text) {
  return text.replace("-", "−");
}

// Cuts `area` along its "width" or its "height" into parts in the proportions of `weights`.
export function split(area, side, weights, gap) {
  const start = side === "width" ? "x" : "y";
  const unit = (area[side] - gap * (weights.length - 1)) / weights.reduce((sum, weight) => sum + weight);
  let edge = area[start];
  return weights.map((weight) => {
    const part = { ...area, [start]: edge, [side]: weight * unit };
    edge += weight * unit + gap;
    return part;
  });
}

// What is left of `area` under a heading of this height.
export function below(area, height) {
  return { ...area, y: area.y + height, height: area.height - height };
}
