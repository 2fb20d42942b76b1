// The agent on the toy: the open bin and the items left, beside a table with a number in each cell.
// Items are grey here, so that blue and red mean a value and nothing else.

import { BLUE, BOLD, drawEach, END, isNarrow, label, outline, RED, rect, sideways } from "../draw.js";
import { drawBin, drawFrame, drawItem } from "./bins.js";

const ITEM_COLOUR = "#6b7482";

export function toyScene(data, step, view) {
  const { font } = view;
  const side = font * (isNarrow(view) ? 9 : 17);
  const width = Math.min(view.width, font * 54);
  const x = (view.width - width) / 2;
  const table = { x: x + side + font * 3.6, y: font * 3, width: width - side - font * 3.8 };
  const markup =
    drawPacking(data, step, { x, width: side - font }, view) +
    drawTable(data, step, { ...table, height: view.tall - table.y - 4 }, view);
  return { markup, height: view.tall };
}

function itemOf(size) {
  return { size, text: String(size), colour: ITEM_COLOUR };
}

function isTried({ phase }) {
  return phase === "reward" || phase === "update";
}

function drawPacking({ capacity }, { inside, left, size, room, phase, reward }, { x, width }, view) {
  const { font } = view;
  const isIn = isTried({ phase }) && size <= room;
  const bin = { x: x + width * 0.5, y: font * 3, width: width * 0.45, height: view.tall - font * 3 - 4 };
  const held = ["state", "end"].includes(phase) ? -1 : left.indexOf(size);
  const pitch = Math.min(font * 3, bin.height / 6);
  const drawWaiting = (each, index) => {
    const box = { x: x + 4, y: bin.y + index * pitch, width: width * 0.32, height: pitch * 0.85 };
    if (index !== held) return drawItem(itemOf(each), box, view);
    return isIn ? "" : drawItem(itemOf(each), box, view) + drawFrame(box, outline(view.ink, 4));
  };
  const middle = bin.x + bin.width / 2;
  return [
    label(x + 4 + width * 0.16, font * 2.1, "Items"),
    drawEach(left, drawWaiting),
    label(middle, font * 2.1, "Open bin"),
    isTried({ phase }) ? label(middle, font * 0.7, `Reward ${reward}`, BOLD) : "",
    drawBin([...inside, ...(isIn ? [size] : [])].map(itemOf), capacity, bin, view),
    drawFrame(bin, outline(view.rule, 1.5)),
  ].join("");
}

// A frame goes round the room's row and, once an item is chosen, round its cell. A dashed one marks the room left.
function drawTable({ rooms, sizes, tables }, step, area, view) {
  const { font } = view;
  const [width, height] = [area.width / sizes.length, area.height / rooms.length];
  const boxOf = (row, column) => ({ x: area.x + column * width, y: area.y + row * height, width, height });
  const drawRow = (cells, row) =>
    label(area.x - font * 0.5, area.y + (row + 0.5) * height, rooms[row], { ...END, ...BOLD }) +
    drawEach(cells, (cell, column) => drawCell(cell, boxOf(row, column), view));
  const [row, column] = [rooms.indexOf(step.room), sizes.indexOf(step.size)];
  const ahead = isTried(step) ? rooms.indexOf(step.room - step.size) : -1;
  const rowBox = (index) => ({ ...boxOf(index, 0), width: area.width });
  return [
    label(area.x + area.width / 2, font * 0.7, "Item"),
    sideways(area.x - font * 2.8, area.y + area.height / 2, "Room"),
    drawEach(sizes, (size, index) => label(area.x + (index + 0.5) * width, font * 2.1, size, BOLD)),
    drawEach(tables[step.table], drawRow),
    row < 0 ? "" : drawFrame(rowBox(row), outline(view.ink, 1.5)),
    ahead < 0 ? "" : drawFrame(rowBox(ahead), { ...outline(view.ink, 3), "stroke-dasharray": "10 7" }),
    row < 0 || step.phase === "state" ? "" : drawFrame(boxOf(row, column), outline(view.ink, 5), -2),
  ].join("");
}

// A cell that was never tried is null. Its value is 0.
function drawCell(cell, { x, y, width, height }, view) {
  const [value, text] = cell ?? [0, "0"];
  const box = [x + 2, y + 2, width - 4, height - 4];
  const tint = { fill: value < 0 ? RED : BLUE, "fill-opacity": Math.abs(value) * 0.6 };
  const size = Math.max(view.font, Math.min(view.font * 1.4, height * 0.6, width / 4));
  return (
    rect(...box, { fill: view.faint }) +
    rect(...box, tint) +
    label(x + width / 2, y + height / 2, text, { "font-size": size })
  );
}
