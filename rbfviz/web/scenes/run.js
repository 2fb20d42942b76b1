// A whole training run. It opens on three panels: the Q-table, the slack with θ, and the agent's bins.
// It can also show all panels, or any one alone.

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

// The room that a layout needs, in units of the type's size, and the smallest type to shrink to.
const THREE_PANELS = { width: 62, height: 28, areas: threeAreas };
const ALL_PANELS = { width: 74, height: 34, areas: allAreas };
const SMALLEST_FONT = 11;

// Each panel by the name under which it can be shown alone. Among the others, the small charts are brief.
const PANELS = {
  table: (data, { episode }, area, view) => drawTables(data, episode, area, view),
  cell: (data, time, area, view, isAlone) => drawCell(data.tables, view.cell, time, area, view, !isAlone),
  curves: (data, time, area, view) => drawChart(data.curves, time, area, view),
  epsilon: (data, time, area, view) => drawChart(data.large, time, area, view),
  theta: (data, time, area, view, isAlone) => drawChart(data.small[0], time, area, view, !isAlone),
  reward: (data, time, area, view, isAlone) => drawChart(data.small[1], time, area, view, !isAlone),
  yardstick: (data, time, area, view) => drawChart(data.yardstick, time, area, view),
  bins: (data, { episode }, area, view) => drawShelves(data.shelves, episode, area, view),
  ownBins: ({ shelves: [first] }, { episode }, area, view) =>
    drawShelves([{ ...first, strips: first.strips.filter((strip) => strip.colour) }], episode, area, view),
};

export function runScene(data, { episode }, whole) {
  const time = { episode, lastEpisode: data.lastEpisode };
  const panel = data.panel ?? whole.panel;
  const page = { ...whole, cell: cellShown(data, panel, whole.pick) };
  if (panel in PANELS) {
    const view = { ...page, font: page.font * (page.toScale || isNarrow(page) ? 1 : 1.35) };
    const area = { x: 0, y: 0, width: page.width, height: page.tall };
    return { markup: PANELS[panel](data, time, area, view, true), height: page.tall, font: view.font };
  }
  const { view, height, areas } = layOut(panel === "all" ? ALL_PANELS : THREE_PANELS, data.tables, page);
  const parts = Object.entries(areas).map(([name, area]) => PANELS[name](data, time, area, view, false));
  return { markup: parts.join(SEAM), height, font: view.font };
}

// Among three panels, a cell is shown only once it is picked. A recording of one panel has no cell to pick.
function cellShown(data, panel, pick) {
  const cell = pick ?? (panel && data.picks ? data.tables[0].firstPick : null);
  return cell === null ? null : Number(cell);
}

// Where the columns do not fit side by side, as on a phone, they stand below one another.
function layOut(layout, tables, page) {
  const stacked = page.width < SMALLEST_FONT * layout.width;
  const fitting = Math.min(page.font * 1.1, page.width / layout.width, page.tall / layout.height);
  const font = stacked ? Math.min(page.font, page.width / 26) : Math.max(SMALLEST_FONT, fitting);
  const tall = font * layout.height;
  const heightFor = (count) => (stacked ? count * tall : Math.max(page.tall, tall));
  const tableWeight = 1.05 + (tables[0].panels ? 0.2 : 0) + (tables.length - 1) * 0.2;
  const columns = (...weightsBesideTable) => {
    const weights = [tableWeight, ...weightsBesideTable];
    const area = { x: 0, y: 0, width: page.width, height: heightFor(weights.length) };
    return stacked ? split(area, "height", weights.fill(1), font) : split(area, "width", weights, font * 1.5);
  };
  const view = { ...page, font };
  const areas = layout.areas(columns, view);
  return { view, areas, height: Math.max(...Object.values(areas).map(({ y, height }) => y + height)) };
}

function threeAreas(columns, view) {
  const [left, right] = columns(1.3);
  const [curves, ownBins] = split(right, "height", [1.25, 1], view.font * 0.6);
  return { ...tableAreas(left, view), curves, ownBins };
}

function allAreas(columns, view) {
  const [left, middle, bins] = columns(1, 1);
  const [epsilon, row, yardstick] = split(middle, "height", [2.5, 1, 2.1], view.font * 0.5);
  const [theta, reward] = split(row, "width", [1, 1.15], view.font * 0.5);
  return { ...tableAreas(left, view), epsilon, theta, reward, yardstick, bins };
}

function tableAreas(area, view) {
  if (view.cell === null) return { table: area };
  const [table, cell] = split(area, "height", [2.5, 1], view.font * 0.3);
  return { table, cell };
}

// A pinned run's table stands beside this run's, with the same rows and the same colours.
function drawTables({ tables, picks }, episode, area, view) {
  const scale = Math.max(...tables.map((table) => table.scale));
  const layoutKey = tables[0].panels ? "panels: items per bin" : "right of the line: cannot fit";
  const marks = ["● best", "× untried", layoutKey, ...(picks ? ["Click a cell"] : [])];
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
      clickable: Boolean(picks),
    };
    return [
      index === 0 ? drawRowLabels(data, layout, view) : "",
      named
        ? keyedLabel(areas[index].x, body.y - view.font * 0.65, data.colour, data.name, small(view), view)
        : "",
      drawTable(data, shown, layout, view),
      view.cell === null ? "" : drawPicked(view.cell, data, layout, view),
    ].join(SEAM);
  };
  return drawKey("Q-table", scale, marks, area, view) + drawEach(tables, drawOne);
}

function drawPicked(cell, data, layout, view) {
  const box = cellBox(Math.floor(cell / data.columns.length), cell % data.columns.length, 1, data, layout);
  return drawFrame(box, outline(view.paper, 5)) + drawFrame(box, outline(view.ink, 2.5));
}
