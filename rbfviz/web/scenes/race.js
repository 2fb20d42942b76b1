// Several algorithms on the same items, a lane each, shown bin by bin.

import { BOLD, drawEach, label, outline, RED, START, tag } from "../draw.js";
import { drawMap, drawRow, drawRowNumbers, isInRow, placeRow } from "./bin_row.js";
import { binBox, drawChips, drawFrame, drawNotes, notesHeight } from "./bins.js";
import { heightForNumbers, isToScale, NOT_TO_SCALE } from "./numbered_bin.js";

const PARTING = "Red frame: the first bin that differs.";
const EMPTY_BIN = { items: [], room: { size: 0, text: "" } };

export function raceScene(data, step, view) {
  const { rows, laneView, height, toScale } = layOut(data, step, view);
  const haveParted = data.parting !== null && data.parting < step.shown;
  const framed = haveParted && isInRow(data.parting, rows[0]);
  const drawOne = (lane, index) => {
    const row = rows[index];
    const numbered = laneView === view ? step.shown : Math.min(step.shown, lane.bins.length);
    const markup =
      drawLane(lane, data.capacity, step, row, laneView) +
      (framed ? drawFrame(binBox(data.parting, row), outline(RED, 2.5), 1.5) : "") +
      (row.top === rows.at(-1).top ? drawRowNumbers(numbered, row, laneView) : "");
    return tag("g", { transform: `translate(${row.shift} 0)` }, markup);
  };
  const parts = [
    label(4, view.font * 1.2, "Items", START),
    drawChips(data.items, data.itemCount, rows[0].margin, view.font * 0.2, view),
    drawEach(data.lanes, drawOne),
    drawNotes(
      [capacityNote(data), ...(toScale ? [] : [NOT_TO_SCALE]), ...(framed ? [PARTING] : [])],
      height,
      view,
    ),
  ];
  return { markup: parts.join(""), height };
}

function capacityNote({ capacityText }) {
  return `A bin holds ${capacityText}.`;
}

// Short lanes stand side by side, where their bins can be taller.
function layOut(data, step, view) {
  const { lanes, capacity } = data;
  const bins = lanes.flatMap(binsOf);
  const pieces = bins.flatMap(({ items, room }) => [room, ...items]);
  const slots = Math.max(4, ...lanes.map((lane) => lane.bins.length));
  const isAbreast = view.width / lanes.length >= view.font * Math.max(22, 4 * slots);
  const laneView = isAbreast ? { ...view, width: view.width / lanes.length - view.font } : view;
  const across = placeRow(slots, step.shown - 1, pieces, laneView);

  const [above, heading, floors] = [view.font * 2.3, view.font * 3.1, isAbreast ? 1 : lanes.length];
  const below = view.font * 1.8 + notesHeight([capacityNote(data), NOT_TO_SCALE, PARTING], view);
  const fullest = Math.max(3, ...bins.map((bin) => bin.items.length));
  const binHeight = Math.max((view.tall - above - below) / floors - heading, heightForNumbers(fullest, view));
  return {
    rows: lanes.map((_, index) => ({
      ...across,
      binHeight,
      shift: isAbreast ? (index * view.width) / lanes.length : 0,
      top: above + heading + (isAbreast ? 0 : index * (heading + binHeight)),
    })),
    laneView,
    height: above + floors * (heading + binHeight) + below,
    toScale: bins.every((bin) => isToScale(bin, capacity, binHeight, view)),
  };
}

function binsOf(lane) {
  return lane.bins.map((items, bin) => ({ items, room: lane.rooms[bin] }));
}

function drawLane(lane, capacity, step, row, view) {
  const bins = binsOf(lane).slice(0, step.shown);
  const y = row.top - view.font * 2.05;
  const progress = step.shown >= lane.total || step.over ? lane.result : `${bins.length} so far`;
  return (
    label(4, y, `${lane.label}: ${progress}`, { ...START, ...BOLD }) +
    drawMap(bins, capacity, row, y, view) +
    drawRow(bins.length ? bins : [EMPTY_BIN], capacity, row, view)
  );
}
