// The Q-table, beside the open bin (one episode) or the curves (a whole run).

const UNVISITED = -32768;

// Table number `frame` of the recording, with NaN for a cell not yet visited.
function tableAt(data, frame) {
  data.codes ??= new Int16Array(Uint8Array.from(atob(data.cells), (byte) => byte.charCodeAt(0)).buffer);
  const size = (data.panels?.length ?? 1) * data.rows.length * data.columns.length;
  const codes = data.codes.subarray(frame * size, (frame + 1) * size);
  return Float64Array.from(codes, (code) => (code === UNVISITED ? NaN : code * data.unit));
}

const SHADES = 24;

// From -SHADES to SHADES. The square root keeps small values visible.
function shadeOf(value, largest) {
  return Math.round(Math.sign(value) * Math.sqrt(Math.min(1, Math.abs(value) / largest)) * SHADES);
}

function cellStyle(shade) {
  return { fill: shade < 0 ? RED : BLUE, "fill-opacity": Math.abs(shade) / SHADES };
}

// A table with many states is cut into panels that stand side by side, each with all the actions.
function drawTable(data, table, greedy, area, view) {
  const { font } = view, { rows, columns, panels = [""], rowGroups = [] } = data;
  const largest = data.unit * 32767, small = { "font-size": font * 0.9 };
  const left = area.x + font * (rowGroups.length ? 3 : 2) + Math.max(...rows.map((row) => textWidth(row, view) * 0.9));
  const top = area.y + font * (data.panels ? 4.2 : 3), height = area.height - top - font * 3;
  const gap = font * 0.8, pitch = (area.x + area.width - left) / panels.length, width = pitch - gap;
  const cellWidth = width / columns.length, cellHeight = height / rows.length;
  const x = (column, panel = 0) => left + panel * pitch + column * cellWidth;
  const y = (row) => top + height - (row + 1) * cellHeight;
  const panelOf = (state) => Math.floor(state / rows.length);

  // One path holds all the cells of a shade, and one all the crosses, which keeps frames quick.
  const byShade = new Map();
  let crosses = "", tooltips = "", dots = "";
  const arm = Math.min(2.5, cellHeight / 5);
  table.forEach((value, index) => {
    const state = Math.floor(index / columns.length), row = state % rows.length, column = index % columns.length;
    const cellX = x(column, panelOf(state)), cellY = y(row);
    if (Number.isNaN(value)) {
      crosses += `M${(cellX + cellWidth / 2 - arm).toFixed(1)} ${(cellY + cellHeight / 2 - arm).toFixed(1)}`;
      crosses += `l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
      return;
    }
    const shade = shadeOf(value, largest), across = cellWidth.toFixed(2);
    byShade.set(shade, `${byShade.get(shade) ?? ""}M${cellX.toFixed(2)} ${cellY.toFixed(2)}h${across}v${cellHeight.toFixed(2)}h-${across}z`);
    if (!view.atRest) return;
    const tooltip = `Row ${rows[row]}, action ${columns[column]}: Q = ${value.toFixed(3)}`;
    tooltips += rect(cellX, cellY, cellWidth, cellHeight, { fill: BLUE, "fill-opacity": 0 }, tooltip);
  });
  const backing = [...byShade.values()].join("");
  const cells = [...byShade].map(([shade, d]) => tag("path", { d, ...cellStyle(shade) })).join("");
  const dot = { r: Math.max(2, Math.min(cellHeight, cellWidth) * 0.3), fill: view.ink, stroke: view.paper };
  greedy?.forEach((column, state) => {
    if (column >= 0) dots += tag("circle", { cx: x(column + 0.5, panelOf(state)), cy: y((state % rows.length) - 0.5), ...dot });
  });
  let markup = tag("g", { class: "q-table", "shape-rendering": "crispEdges" }, tag("path", { d: backing, fill: view.faint }) + cells);
  markup += tag("path", { d: crosses, ...outline(view.rule, 0.7) }) + dots + tooltips;

  const rowStride = labelStride(cellHeight, font * 0.85), groupHeight = height / (rowGroups.length || 1);
  rows.forEach((text, row) => {
    if ((row + 1) % rowStride === 0) markup += label(left - 4, y(row - 0.5), text, { ...END, ...small });
  });
  rowGroups.forEach((text, group) => (markup += sideways(area.x + font * 2, top + height - (group + 0.5) * groupHeight, text, BOLD)));
  const columnStride = labelStride(cellWidth, Math.max(...columns.map((text) => textWidth(text, view))) + 3);
  panels.forEach((title, panel) => {
    for (let edge = 0; edge < height - 1; edge += groupHeight) markup += rect(x(0, panel), top + edge, width, groupHeight, outline(view.rule, 1));
    markup += label(x(columns.length / 2, panel), top - font * 0.7, title, { "font-size": Math.min(font * 0.9, (pitch * 2) / title.length) });
    columns.forEach((text, column) => {
      if ((column + 1) % columnStride === 0) markup += label(x(column + 0.5, panel), top + height + font * 0.8, text, small);
    });
  });
  const fitted = (text, room) => ({ "font-size": font * Math.min(1, room / textWidth(text, view) * 1.15) });
  markup += label(area.x + area.width / 2 + font, top + height + font * 2.2, data.columnTitle, fitted(data.columnTitle, area.width - 2 * font));
  markup += sideways(area.x + font * 0.7, top + height / 2, data.rowTitle, fitted(data.rowTitle, area.height - font));

  const end = largest.toPrecision(2), scaleLeft = area.x + font * 2 + textWidth(end, view) + font * 1.2;
  markup += label(scaleLeft - 4, area.y + font * 0.7, `Q −${end}`, { ...END, ...small });
  for (let shade = 0; shade <= 10; shade++) {
    const box = [scaleLeft + shade * font * 0.7, area.y + font * 0.25, font * 0.7, font * 0.9];
    markup += rect(...box, { fill: view.faint }) + rect(...box, cellStyle(shadeOf(shade / 5 - 1, 1)));
  }
  markup += label(scaleLeft + font * 8, area.y + font * 0.7, `+${end}`, { ...START, ...small });
  const key = greedy ? "● greedy action     × never tried" : "× never tried";
  markup += label(area.x + font * 1.2, area.y + font * 2, key, { ...START, ...small, style: "white-space:pre" });
  return { markup, box: (row, column, span) => [x(column), y(row), span * cellWidth, cellHeight] };
}

function drawCurve(curve, episodes, frame, area, view) {
  const { font } = view;
  const left = area.x + font * 3, top = area.y + font * 1.5, width = area.width - font * 3.4, height = area.height - font * 2.1;
  const x = (index) => left + (width * episodes[index]) / episodes.at(-1);
  const y = (value) => top + height * (1 - (value - curve.low) / (curve.high - curve.low || 1));
  const line = (values, end, style) => {
    const points = values.slice(0, end).map((value, index) => `${x(index).toFixed(1)},${y(value).toFixed(1)}`);
    return tag("polyline", { points: points.join(" "), ...style });
  };
  const small = { "font-size": font * 0.85, ...END };
  let markup = rect(left, top, width, height, outline(view.faint, 1.5));
  if (curve.low < 0 && curve.high > 0) markup += segment(left, y(0), left + width, y(0), outline(view.rule, 0.7));
  markup += label(left - 4, top + 3, +curve.high.toPrecision(2), small) + label(left - 4, top + height - 3, +curve.low.toPrecision(2), small);
  if (curve.smooth) {
    const dots = curve.values.slice(0, frame).map((value, index) => `M${x(index).toFixed(1)} ${y(value).toFixed(1)}h0`);
    markup += tag("path", { d: dots.join(""), ...outline(curve.colour, 2.4), "stroke-linecap": "round", opacity: 0.35 });
  }
  markup += line(curve.smooth ?? curve.values, frame, outline(curve.colour, 2.4));
  if (frame) markup += tag("circle", { cx: x(frame - 1), cy: y(curve.values[frame - 1]), r: 3.5, fill: curve.colour });
  const value = frame ? `: ${curve.values[frame - 1].toFixed(curve.high - curve.low < 0.2 ? 3 : 2)}` : "";
  return markup + label(area.x + font, area.y + font * 0.7, curve.title + value, { ...START, ...BOLD });
}

SCENES.run = (data, step, view) => {
  const { font } = view;
  const stacked = view.width < 520, tall = Math.max(view.tall, font * (data.rows.length * 0.88 + 7.2) * Boolean(data.panels));
  const tableArea = { x: 0, y: 0, width: stacked ? view.width : view.width * (data.panels ? 0.71 : 0.6), height: tall };
  const x = stacked ? 0 : tableArea.width, y = stacked ? tall + font : 0, width = view.width - x;
  const each = stacked ? font * 6 : (tall - font * 2.2) / data.curves.length;
  let { markup } = drawTable(data, tableAt(data, step.frame), data.greedy[step.frame], tableArea, view);
  data.curves.forEach((curve, index) => {
    markup += drawCurve(curve, data.episodes, step.frame, { x, y: y + index * each, width, height: each }, view);
  });
  const bottom = y + data.curves.length * each + font * 0.3;
  markup += label(x + font * 3, bottom, 0) + label(view.width - 4, bottom, data.episodes.at(-1), END);
  return { markup: markup + label(x + width / 2, bottom + font * 1.1, "Episode (line: running mean)"), height: bottom + font * 2 };
};

const STILL_OPEN = 0, OVERFLOW = 3;
const OUTCOME_NAMES = ["still open", "exactly full", "within ε", "overflow"];

SCENES.episode = (data, step, view) => {
  const { font } = view, { decision, phase } = step;
  const ended = phase === "end", table = tableAt(data, ended ? 1 : 0);
  const applied = ended ? 0 : decision + (phase === "update");
  for (const [row, column, value] of data.updates.slice(0, applied)) table[row * data.columns.length + column] = value;

  const side = font * (view.width < 520 ? 6 : 11), height = view.tall;
  const drawn = drawTable(data, table, null, { x: 0, y: 0, width: view.width - side, height }, view);
  let { markup } = drawn;
  const [row, column] = data.updates[decision];
  if (!ended) markup += rect(...drawn.box(row, 0, data.columns.length), outline(view.ink, 1.5));
  if (!ended && phase !== "state") markup += rect(...drawn.box(row, column, 1), outline(phase === "update" ? ORANGE : view.ink, 4));

  let first = decision;
  while (first > 0 && data.outcomes[first - 1] === STILL_OPEN) first -= 1;
  const packed = phase !== "state" && phase !== "choice", outcome = data.outcomes[decision];
  const items = ended ? [] : data.items.slice(first, decision + (packed && outcome !== OVERFLOW));
  const x = view.width - side * 0.75, width = side * 0.5, top = font * 5, binHeight = height - top - font * 3;
  markup += drawBin(items, data.capacity, x, top, width, binHeight, view, data.epsilon);
  if (phase === "choice" || (!ended && packed && outcome === OVERFLOW)) {
    markup += drawItem(data.items[decision], x, font * 2.3, width, font * 2, view);
  }
  if (packed && !ended) {
    markup += label(x + width / 2, font, OUTCOME_NAMES[outcome], { ...BOLD, fill: outcome === OVERFLOW ? RED : view.ink });
  }
  markup += label(x + width / 2, top + binHeight + font * 0.8, "Open bin", BOLD);
  return { markup: markup + label(x + width / 2, top + binHeight + font * 2.2, "Red band: ε"), height };
};
