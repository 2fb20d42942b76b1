// One cell of the Q-table: its value over time, and its latest update with the numbers filled in.

import { END, label, START, tag } from "../draw.js";
import { drawChart } from "./curve.js";
import { bytesOf, fitted, latestBy, small, withMinus } from "./parts.js";
import { cellCount, cellWords, valueAt } from "./q_table.js";

// An update is stored as its place among the cells of all frames, three inputs, and the result.
const NUMBERS_PER_UPDATE = 5;

export function drawCell(tables, cell, time, area, view, brief) {
  const chart = chartOf(tables, cell);
  const textHeight = view.font * 2.6;
  const [when, formula, sum] = latestUpdateWords(tables, cell, time.episode);
  const text = (words, y, share) =>
    label(area.x, area.y + area.height - y, words, { ...START, ...fitted(words, area.width, view, share) });
  const markup =
    drawChart(chart, time, { ...area, height: area.height - textHeight }, view, brief) +
    label(area.x + area.width, area.y + view.font * 1.95, when, { ...END, ...small(view) }) +
    text(formula, view.font * 1.85, 0.85) +
    text(sum, view.font * 0.6, 1);
  return tag("g", { class: "cell" }, markup);
}

// A pinned run may cut the sizes into other bands, and then has no such cell.
function chartOf(tables, cell) {
  const title = cellWords(tables[0], cell);
  const lines = tables
    .filter((table) => cellWords(table, cell) === title)
    .map((table) => lineOf(table, cell));
  const values = lines.flatMap((line) => line.values);
  return { title: title, lines, low: Math.min(...values), high: Math.max(...values), decimals: 3, unit: "" };
}

function lineOf(table, cell) {
  const { name, colour, episodes } = table;
  return {
    name,
    colour,
    episodes,
    values: episodes.map((_, frame) => valueAt(table, frame, cell) || 0),
    style: "line",
  };
}

function latestUpdateWords([table, pinned], cell, episode) {
  const where = pinned ? ", in this run" : "";
  const frame = latestBy(episode, table.episodes);
  const update = latestUpdate(table, cell, frame);
  if (!update) return ["", `Not yet tried${where}.`, ""];
  if (table.means) {
    // The policy's Q also moves between a state's trials, with the mean of all states.
    update.numbers[1] = table.means[frame][cell % table.columns.length];
    update.numbers[3] = valueAt(table, frame, cell);
  }
  const [before, after] = table.episodes.slice(update.frame - 1, update.frame + 1);
  const when = `${after - before > 1 ? "by" : "in"} episode ${after.toLocaleString("en")}`;
  return [`Last tried ${when}`, `${table.formula}${where}:`, filledIn(table.worked, update.numbers)];
}

function latestUpdate(table, cell, frame) {
  table.stored ??= new Float32Array(bytesOf(table.updates).buffer);
  const cells = cellCount(table);
  for (let at = table.stored.length - NUMBERS_PER_UPDATE; at >= 0; at -= NUMBERS_PER_UPDATE) {
    const place = table.stored[at];
    if (place % cells === cell && place < (frame + 1) * cells) {
      return {
        frame: Math.floor(place / cells),
        numbers: table.stored.slice(at + 1, at + NUMBERS_PER_UPDATE),
      };
    }
  }
  return null;
}

// In `worked`, {2:3} stands for number 2 with three decimals, and {2:g} for it with as few as it needs.
function filledIn(worked, numbers) {
  return worked.replace(/([+−×] )?\{(\d):(\w)\}/g, (_, sign = "", index, decimals) => {
    const number = numbers[index];
    const text = withMinus(
      decimals === "g" ? String(Number(number.toPrecision(6))) : number.toFixed(decimals),
    );
    return sign && number < 0 ? `${sign}(${text})` : sign + text;
  });
}
