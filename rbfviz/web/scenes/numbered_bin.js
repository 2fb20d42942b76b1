// A bin in which every item carries its size, under the room that is left.
// To scale, a room of 2 in a bin of 1,000 would be less than a pixel, so thin pieces are drawn taller.

import { BOLD, label, outline } from "../draw.js";
import { drawBin, drawFrame } from "./bins.js";

const MOST_LINES = 14; // a bin grows no taller for its numbers; further items share one piece
const THINNEST_ROOM = 0.45; // of a line
const SHARED_COLOUR = "#c4c9d0";

export const NOT_TO_SCALE = "Thin pieces are drawn taller than they are.";

function lineOf(view) {
  return view.font * 1.02;
}

export function heightForNumbers(itemCount, view) {
  if (view.toScale) return view.font * 3;
  return (Math.min(itemCount, MOST_LINES) + 1) * lineOf(view);
}

// A `bin` is its `items` and its `room`; each has a `size` and a `text`.
export function isToScale({ items, room }, capacity, height, view) {
  if (view.toScale) return true;
  const least = (lineOf(view) / height) * capacity;
  const isRoomThin = room.size > 0 && room.size < least * THINNEST_ROOM;
  return !isRoomThin && items.every((item) => item.size >= least);
}

// `roomShare` is how much of the height stands for the room. Thin items may rise into it, but not into the slack.
export function drawNumberedBin({ items, room }, roomShare, box, view, slackShare = 0) {
  const capacity = totalOf(items) + room.size;
  const body = view.toScale
    ? drawBin(items, capacity, box, view)
    : drawStretched(items, roomShare, box, view, slackShare);
  const emphasis = roomShare > 0 ? BOLD : { opacity: 0.7 };
  const number = label(box.x + box.width / 2, box.y - view.font * 0.75, room.text, emphasis);
  return body + drawFrame(box, outline(view.rule, 1)) + (items.length ? number : "");
}

function drawStretched(items, roomShare, box, view, slackShare) {
  const line = lineOf(view);
  const roomHeight = roomShare > 0 ? Math.max(roomShare * box.height, line * THINNEST_ROOM) : 0;
  const filled = Math.max(
    box.height - roomHeight,
    Math.min(items.length * line, box.height * (1 - slackShare) - line),
  );
  const pieces = atMost(Math.max(1, Math.floor(filled / line + 0.01)), items);
  return drawBin(pieces, box.height / scaleFor(pieces, filled, line), box, view, line);
}

function totalOf(items) {
  return items.reduce((total, item) => total + item.size, 0);
}

function atMost(count, items) {
  if (items.length <= count) return items;
  const rest = items.slice(count - 1);
  const about = `${rest.length} more items: ${rest.map((item) => item.text).join(", ")}`;
  const shared = { size: totalOf(rest), text: "…", colour: SHARED_COLOUR, about };
  return [...items.slice(0, count - 1), shared];
}

// The pixels for a unit of size, once the thinnest pieces have had a `line` each.
function scaleFor(pieces, height, line) {
  const rising = [...pieces].sort((a, b) => a.size - b.size);
  return Math.min(...rising.map((_, thin) => (height - thin * line) / totalOf(rising.slice(thin))));
}
