// A fit rule at work: the items still to pack, above the bins so far.

import { BOLD, drawEach, label, outline, RED, START, textWidth } from "../draw.js";
import { drawMap, drawRow, drawRowNumbers, isInRow, placeRow } from "./bin_row.js";
import { binBox, chipSize, drawChips, drawFrame, drawNotes, notesHeight } from "./bins.js";
import { heightForNumbers, isToScale, NOT_TO_SCALE } from "./numbered_bin.js";

export function fitScene(data, step, view) {
  const { row, height, notes } = layOut(data, step, view);
  const bins = binsAfter(step.placed, data);
  const waiting = data.items.slice(step.placed);
  const inView = (numbers = []) => numbers.filter((bin) => isInRow(bin, row));
  const unopened = { ...outline(view.rule, 1.5), "stroke-dasharray": "5 4" };
  const parts = [
    drawWaiting(waiting, step.holding, data.capacityText, view),
    drawMap(bins, data.capacity, row, view.font * 0.8, view),
    drawRow(bins, data.capacity, row, view),
    drawEach(inView(waiting.length ? [bins.length] : []), (bin) => drawFrame(binBox(bin, row), unopened)),
    drawEach(inView(step.refused), (bin) => drawVerdict(bin, "✕", RED, row, view)),
    drawEach(inView(step.fitting), (bin) => drawVerdict(bin, "✓", view.ink, row, view)),
    drawScores(step.scores?.filter(([bin]) => isInRow(bin, row)) ?? [], row, view),
    step.target === undefined ? "" : drawFrame(binBox(step.target, row), outline(view.ink, 2.5)),
    drawRowNumbers(bins.length, row, view),
    drawNotes(notes, height, view),
  ];
  return { markup: parts.join(""), height };
}

// It is laid out for the finished packing, so that nothing moves between steps.
function layOut(data, step, view) {
  const bins = binsAfter(data.items.length, data);
  const pieces = [...data.items, ...data.rooms];
  const top = view.font * 6.9;
  const below = view.font * 1.8 + notesHeight([NOT_TO_SCALE], view);
  const fullest = Math.max(...bins.map((bin) => bin.items.length));
  const binHeight = Math.max(view.tall - top - below, heightForNumbers(fullest, view));
  return {
    row: { ...placeRow(Math.max(6, bins.length + 1), step.focus, pieces, view), top, binHeight },
    height: top + binHeight + below,
    notes: bins.every((bin) => isToScale(bin, data.capacity, binHeight, view)) ? [] : [NOT_TO_SCALE],
  };
}

function binsAfter(placed, data) {
  const bins = [];
  for (const [item, bin] of data.binOf.slice(0, placed).entries()) {
    bins[bin] ??= { items: [] };
    bins[bin].items.push(data.items[item]);
    bins[bin].room = data.rooms[item];
  }
  return bins;
}

function drawWaiting(items, holdingFirst, capacity, view) {
  const [x, y] = [4, view.font * 1.8];
  const title = `${items.length ? "Still to pack, into bins" : "Bins"} of ${capacity}`;
  const held = holdingFirst ? drawFrame({ x, y, ...chipSize(items, view) }, outline(view.ink, 2.5), 1) : "";
  return label(x, view.font * 0.8, title, START) + drawChips(items, items.length, x, y, view) + held;
}

function drawVerdict(bin, sign, colour, row, { font }) {
  const box = binBox(bin, row);
  const style = { "font-size": font * 1.3, fill: colour, ...BOLD };
  return label(box.x + box.width / 2, box.y - font * 2.1, sign, style) + drawFrame(box, outline(colour));
}

// The highest come first. One that would run into a higher one is left out.
function drawScores(scores, row, view) {
  const drawn = [];
  for (const [bin, text] of scores) {
    const box = binBox(bin, row);
    const half = textWidth(text, view) / 2 + 2;
    const x = Math.max(row.margin + half, Math.min(box.x + box.width / 2, view.width - half));
    if (drawn.every((other) => Math.abs(other.x - x) >= other.half + half)) drawn.push({ x, half, text });
  }
  const y = row.top - view.font * 2.1;
  const title = drawn.length ? label(0, y, "Score", START) : "";
  return title + drawEach(drawn, ({ x, text }, rank) => label(x, y, text, rank ? {} : BOLD));
}
