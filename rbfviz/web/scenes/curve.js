// A chart of values by episode, drawn up to the current one. recordings/panels.py describes its fields.

import { BOLD, drawEach, END, label, outline, rect, START, segment, tag, textWidth } from "../draw.js";
import { number } from "../numbers.js";
import { below, fitted, halo, keyedLabel, latestBy, small, withMinus } from "./parts.js";

// `time` is `{ episode, lastEpisode }`. A `brief` chart leaves the names and the episode axis to its neighbours.
export function drawChart(chart, time, area, view, brief = false) {
  const { font } = view;
  const heading = font * (chart.about ? 2.5 : 1.35);
  const layout = layOut(chart, time, below(area, heading + font * 1.5), brief, view);
  const text = (words, y, share, style) =>
    label(area.x, area.y + y, words, { ...START, ...style, ...fitted(words, area.width, view, share) });
  const parts = [
    text(chart.title, font * 0.7, brief ? 0.92 : 1, BOLD),
    chart.about ? text(chart.about, font * 1.9, 0.85) : "",
    drawLegend(chart, time, below(area, heading + font * 0.6), brief, view),
    drawAxes(chart, layout, view),
    brief ? "" : drawEpisodeAxis(time, layout, view),
    drawEach([...chart.lines].reverse(), (line) => drawLine(line, time, layout, brief, view)),
  ];
  return tag("g", { class: "chart" }, parts.join(""));
}

function layOut({ low, high }, { lastEpisode }, area, brief, { font }) {
  const left = area.x + font * 2.6;
  const width = area.width - font * 3;
  const height = area.height - font * (brief ? 0.3 : 1.2);
  const x = (episode) => left + (width * episode) / lastEpisode;
  const y = (value) => area.y + height * (1 - (value - low) / (high - low || 1));
  return { left, top: area.y, width, height, x, y };
}

// Each line's name and its value now.
function drawLegend({ lines, decimals, unit }, { episode }, { x, y, width }, brief, view) {
  const entries = lines.map(({ name, episodes, values }) => {
    const value = values[latestBy(episode, episodes)];
    const now = value === undefined ? "–" : withMinus(value.toFixed(decimals)) + unit;
    return brief ? now : `${name} ${now}`;
  });
  // A place as wide as the entry can get, so that nothing jumps while playing.
  const widths = lines.map(
    ({ name }) =>
      (brief ? 0 : textWidth(name, view) * 0.85) + view.font * (3.2 + decimals * 0.5 + unit.length),
  );
  const squeeze = Math.min(1, width / widths.reduce((sum, each) => sum + each));
  let left = x;
  return drawEach(entries, (entry, index) => {
    const markup = keyedLabel(
      left,
      y,
      lines[index].colour,
      entry,
      { "font-size": view.font * 0.92 * squeeze },
      view,
    );
    left += widths[index] * squeeze;
    return markup;
  });
}

function drawAxes({ low, high, unit }, { left, top, width, height, y }, view) {
  const tick = (value, at) => {
    const words = withMinus(`${number(value, 2)}${unit}`);
    return label(left - 3, at, words, { ...END, ...fitted(words, view.font * 2.4, view, 0.85) });
  };
  const middle = (low + high) / 2;
  const rule = (value, style) => segment(left, y(value), left + width, y(value), style);
  return [
    rect(left, top, width, height, outline(view.faint, 1.5)),
    low < 0 && high > 0 ? rule(0, outline(view.rule, 0.7)) : "",
    low === 0 && height > view.font * 7 ? rule(middle, outline(view.faint, 1)) + tick(middle, y(middle)) : "",
    high > low ? tick(high, top + 4) : "",
    tick(low, top + height - 3),
  ].join("");
}

function drawEpisodeAxis({ lastEpisode }, { left, top, width, height }, view) {
  const y = top + height + view.font * 0.7;
  return (
    label(left, y, 0, { ...START, ...small(view) }) +
    label(left + width / 2, y, "Episode", small(view)) +
    label(left + width, y, lastEpisode.toLocaleString("en"), { ...END, ...small(view) })
  );
}

function drawLine(
  { episodes, values, colour, style, mark },
  { episode },
  { left, width, x, y },
  brief,
  view,
) {
  const { font } = view;
  const stroke = outline(colour, Math.max(2, font / 7));
  if (style === "level") {
    return segment(left, y(values[0]), left + width, y(values[0]), {
      ...stroke,
      "stroke-dasharray": "6 4",
    });
  }
  const played = values.slice(0, latestBy(episode, episodes) + 1);
  const points = played.map((value, index) => [x(episodes[index]).toFixed(1), y(value).toFixed(1)]);
  if (!points.length) return "";
  const [cx, cy] = points.at(-1);
  const now = tag("circle", { cx, cy, r: Math.max(4, font / 3.5), fill: colour });
  const joined = (look) => tag("polyline", { points: points.join(" "), ...look });
  if (style === "line") return joined(stroke) + now;
  if (style === "dashed") {
    // Its name is written on it, for those who cannot tell its colour.
    const named = label(...points[Math.floor(points.length / 6)], mark, { ...BOLD, ...halo(view) });
    return joined({ ...stroke, "stroke-dasharray": "7 4" }) + now + named;
  }
  // Only the dots are values. Without the faint thread, a swing would look like two steady lines.
  const thread = brief ? "" : joined({ ...outline(colour, 0.6), "stroke-opacity": 0.22 });
  const d = drawEach(points, (point) => `M${point.join(" ")}h0`);
  return (
    thread +
    tag("path", {
      d,
      ...outline(colour, brief ? 1.8 : Math.max(3.2, font / 4.5)),
      "stroke-linecap": "round",
    }) +
    now
  );
}
