// The search for one bin: its tree, beside the subset being tried and the best so far.

import { BOLD, isNarrow, label, ORANGE, outline, START, textWidth } from "../draw.js";
import { drawChips, drawFrame, drawNotes, drawSlack, notesHeight } from "./bins.js";
import { drawNumberedBin, isToScale, NOT_TO_SCALE } from "./numbered_bin.js";
import { drawTree, pathTo } from "./tree.js";

const UNDER_BRANCHES = "Under each branch: the room it leaves.";
const LEAST_SHARE = 0.1; // of a bin's height, for the slack or, with none, the final room
const ANY_ROOM_SHARE = 0.025;

export function searchScene(data, step, view) {
  const { font } = view;
  const notes = [UNDER_BRANCHES, data.slackNote, NOT_TO_SCALE];
  const { tree, trying, best } = layOut(data, notes, view);
  const packed = { items: data.chosen, room: data.room };
  const toScale = !isMagnified(data, view) && isToScale(packed, data.capacity, best.height, view);
  const parts = [
    label(4, font * 0.7, `Items left, for bins of ${data.capacityText}`, START),
    drawChips(data.left, data.leftCount, 4, font * 1.7, view),
    step.node >= 0 ? drawTree(data.nodes, step, tree, view) : drawPlaceholder(tree, view),
    label((trying.x + best.x + best.width) / 2, trying.y - font * 1.9, "Room left"),
    drawSubset("Trying", subsetAt(step.node, data), data, trying, view),
    drawSubset(
      step.closed ? "Packed" : "Best",
      step.closed ? packed : subsetAt(step.best, data),
      data,
      best,
      view,
    ),
    drawFrame(best, outline(ORANGE, 3), 2),
    drawNotes(toScale ? notes.slice(0, -1) : notes, view.tall, view),
  ];
  return { markup: parts.join(""), height: view.tall };
}

function layOut(data, notes, view) {
  const { font } = view;
  const bottom = view.tall - notesHeight(notes, view);
  const widths = data.nodes.flatMap((node) => [textWidth(node.text, view), textWidth(node.room.text, view)]);
  const width = Math.max(font * (isNarrow(view) ? 3.2 : 4), ...widths);
  const binsLeft = view.width - 2 * width - font * 2;
  const bin = { y: font * 6.5, width, height: bottom - font * 8.3 };
  return {
    tree: { x: 4, y: font * 5.5, width: binsLeft - font, height: bottom - font * 6.8 },
    trying: { ...bin, x: binsLeft },
    best: { ...bin, x: binsLeft + width + font * 1.3 },
  };
}

function subsetAt(node, { nodes, capacity }) {
  return {
    items: pathTo(nodes, node).map((index) => nodes[index]),
    room: nodes[node]?.room ?? { size: capacity },
  };
}

function tellingRoom({ slack, room }) {
  return slack || room.size;
}

function isMagnified(data, view) {
  const share = tellingRoom(data) / data.capacity;
  return !view.toScale && share > 0 && share < LEAST_SHARE * 0.6;
}

// The top of a bin is magnified if need be. Room and slack share the scale, so they can be compared by eye.
function shareOf(room, data, view) {
  const share = room / data.capacity;
  if (room === 0 || !isMagnified(data, view)) return share;
  const magnified = LEAST_SHARE * Math.min(2, room / tellingRoom(data));
  return ANY_ROOM_SHARE + magnified + (1 - ANY_ROOM_SHARE - 2 * LEAST_SHARE) * share;
}

function drawSubset(name, subset, data, box, view) {
  const slackShare = shareOf(data.slack, data, view);
  return (
    drawNumberedBin(subset, shareOf(subset.room.size, data, view), box, view, slackShare) +
    drawSlack(slackShare, box) +
    label(box.x + box.width / 2, box.y + box.height + view.font * 0.9, name, BOLD)
  );
}

function drawPlaceholder({ y, width, height }, { font }) {
  return label((width + font) / 2, y + height / 2, "The tree of subsets grows here.", { opacity: 0.7 });
}
