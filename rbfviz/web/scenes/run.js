// A whole training run, in three columns: the Q-table and one cell of it, the curves, and the bins.
// Any one panel can also fill the picture.

import { drawEach, isNarrow, outline, SEAM } from "../draw.js";
import { drawFrame } from "./bins.js";
import { drawCell } from "./cell.js";
import { drawChart } from "./curve.js";
import { below, keyedLabel, latestBy, small, split } from "./parts.js";
import {
  cellBox,
  drawKey,
  drawRowLabels,
  drawTable,
  layOutTable,
  rowLabelWidth,
  tableAt,
} from "./q_table.js";
import { drawShelves } from "./shelves.js";

// The room that the three columns need, in units of the type's size, and the smallest type to shrink to.
const NEEDED = { width: 74, height: 34 };
const SMALLEST_FONT = 11;

// Each panel by the name under which it can be shown alone. Among the others, the small charts are brief.
const PANELS = {
  table: (data, { episode }, area, view) =>
    drawTables(data.tables, episode, pickedIn(data, view), area, view),
  cell: (data, time, area, view, isAlone) =>
    drawCell(data.tables, pickedIn(data, view), time, area, view, !isAlone),
  epsilon: (data, time, area, view) => drawChart(data.large, time, area, view),
  theta: (data, time, area, view, isAlone) => drawChart(data.small[0], time, area, view, !isAlone),
  reward: (data, time, area, view, isAlone) => drawChart(data.small[1], time, area, view, !isAlone),
  yardstick: (data, time, area, view) => drawChart(data.yardstick, time, area, view),
  bins: (data, { episode }, area, view) => drawShelves(data.shelves, episode, area, view),
};

export function runScene(data, { episode }, page) {
  const time = { episode, lastEpisode: data.lastEpisode };
  const alone = data.panel ?? page.panel;
  if (alone) {
    const view = { ...page, font: page.font * (page.toScale || isNarrow(page) ? 1 : 1.35) };
    const area = { x: 0, y: 0, width: page.width, height: page.tall };
    return { markup: PANELS[alone](data, time, area, view, true), height: page.tall, font: view.font };
  }
  const { view, height, areas } = layOut(data, page);
  const parts = Object.entries(areas).map(([name, area]) => PANELS[name](data, time, area, view, false));
  return { markup: parts.join(SEAM), height, font: view.font };
}

// A recording of one panel has no cell to pick.
function pickedIn(data, view) {
  return data.picks ? Number(view.pick ?? data.tables[0].firstPick) : null;
}

// Where the columns do not fit side by side, as on a phone, they stand below one another.
function layOut({ tables }, page) {
  const stacked = page.width < SMALLEST_FONT * NEEDED.width;
  const fitting = Math.min(page.font, page.width / NEEDED.width, page.tall / NEEDED.height);
  const font = stacked ? Math.min(page.font, page.width / 26) : Math.max(SMALLEST_FONT, fitting);
  const height = stacked ? 3 * font * NEEDED.height : Math.max(page.tall, font * NEEDED.height);
  const whole = { x: 0, y: 0, width: page.width, height };
  const tableWeight = 1.05 + (tables[0].panels ? 0.2 : 0) + (tables.length - 1) * 0.2;
  const [left, middle, bins] = stacked
    ? split(whole, "height", [1, 1, 1], font)
    : split(whole, "width", [tableWeight, 1, 1], font * 1.5);
  const [table, cell] = split(left, "height", [2.7, 1], font * 0.3);
  const [epsilon, row, yardstick] = split(middle, "height", [2.5, 1, 2.1], font * 0.5);
  const [theta, reward] = split(row, "width", [1, 1.15], font * 0.5);
  return { view: { ...page, font }, height, areas: { table, cell, epsilon, theta, reward, yardstick, bins } };
}

// A pinned run's table stands beside this run's, with the same rows and the same colours.
function drawTables(tables, episode, picked, area, view) {
  const scale = Math.max(...tables.map((table) => table.scale));
  const layoutKey = tables[0].panels ? "panels: items per bin" : "right of the line: cannot fit";
  const marks = ["● best", "× untried", layoutKey, ...(picked === null ? [] : ["Click a cell"])];
  const named = tables.length > 1;
  const labels = rowLabelWidth(tables[0], view);
  const body = below(
    { ...area, x: area.x + labels, width: area.width - labels },
    view.font * (named ? 3.9 : 2.8),
  );
  const areas = split(
    body,
    "width",
    tables.map(() => 1),
    view.font * 0.4,
  );
  const drawOne = (data, index) => {
    const layout = layOutTable(data, areas[index], view);
    const frame = latestBy(episode, data.episodes);
    const shown = {
      values: tableAt(data, frame),
      scale,
      greedy: data.greedy[frame],
      clickable: picked !== null,
    };
    return [
      index === 0 ? drawRowLabels(data, layout, view) : "",
      named
        ? keyedLabel(areas[index].x, body.y - view.font * 0.65, data.colour, data.name, small(view), view)
        : "",
      drawTable(data, shown, layout, view),
      picked === null ? "" : drawPicked(picked, data, layout, view),
    ].join(SEAM);
  };
  return drawKey("Q-table", scale, marks, area, view) + drawEach(tables, drawOne);
}

function drawPicked(cell, data, layout, view) {
  const box = cellBox(Math.floor(cell / data.columns.length), cell % data.columns.length, 1, data, layout);
  return drawFrame(box, outline(view.paper, 5)) + drawFrame(box, outline(view.ink, 2.5));
}
