// Bars from a common zero, in groups under their headings. A blue bar is the one that the screen is about.

import { BLUE, BOLD, drawEach, isNarrow, label, outline, rect, START, segment, textWidth } from "../draw.js";
import { fitted, small, wrapped } from "./parts.js";

export function barsScene({ groups }, _, page) {
  const bars = groups.flatMap((group) => group.bars);
  const roomForType = Math.min(page.tall / (3 * bars.length + 2.2 * groups.length), page.width / 45);
  const font = Math.max(page.font, Math.min(page.font * 1.5, roomForType));
  const view = { ...page, font };
  const widest = (texts) => Math.max(...texts.map((text) => textWidth(text, view)));
  const names = isNarrow(view) ? 4 : widest(bars.flatMap((bar) => [bar.name, bar.note])) + font;
  const [low, high] = [Math.min, Math.max].map((extreme) => extreme(0, ...bars.map((bar) => bar.value)));
  const unit = (view.width - names - widest(bars.map((bar) => bar.text)) - font * 2) / (high - low || 1);
  const titles = groups.map(({ title }) => wrapped(title, view.width * 0.9, view));
  const fitting = (view.tall - font * (groups.length + 1.2 * titles.flat().length)) / bars.length;
  const pitch = Math.max(font * (isNarrow(view) ? 2.4 : 1.5), Math.min(font * 5, fitting));
  const layout = { zero: names - low * unit, unit, pitch };

  let y = 0;
  const markup = drawEach(groups, ({ bars }, group) => {
    const [start, top] = [y, y + font * (1 + 1.2 * titles[group].length)];
    const drawTitle = (line, index) =>
      label(4, start + font * 1.2 * (index + 1), line, { ...START, ...BOLD });
    y = top + bars.length * pitch;
    return (
      drawEach(titles[group], drawTitle) +
      drawEach(bars, (bar, index) => drawBar(bar, top + index * pitch, layout, view)) +
      (isNarrow(view) ? "" : segment(layout.zero, top, layout.zero, y, outline(view.ink, 1.5)))
    );
  });
  return { markup, height: y, font };
}

// On a phone the name stands above its bar, and else to its left.
function drawBar({ name, note, value, text, stands_out }, top, { zero, unit, pitch }, view) {
  const { font } = view;
  const above = isNarrow(view) ? font * 1.4 : 0;
  const [middle, height] = [top + above + (pitch - above) / 2, (pitch - above) * 0.72];
  const end = zero + value * unit;
  const bar = rect(Math.min(zero, end), middle - height / 2, Math.abs(end - zero), height, {
    fill: stands_out ? BLUE : view.rule,
  });
  const whole = note ? `${name} (${note})` : name;
  const words = isNarrow(view)
    ? label(4, top + font * 0.8, whole, { ...START, ...fitted(whole, view.width * 0.95, view) })
    : label(4, middle - (note ? font * 0.6 : 0), name, START) +
      label(4, middle + font * 0.6, note, { ...START, ...small(view) });
  return words + bar + label(Math.max(zero, end) + font * 0.4, middle, text, { ...START, ...BOLD });
}
