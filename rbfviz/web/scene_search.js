// The search tree. A first child sits below its parent; every later one starts a new column.

function placeNodes(nodes) {
  let column = -1;
  nodes.forEach((node, index) => {
    if (index === 0 || node.parent !== index - 1) column += 1;
    node.column = column;
    node.row = node.parent < 0 ? 0 : nodes[node.parent].row + 1;
  });
}

function pathTo(nodes, index) {
  const path = [];
  for (; index >= 0; index = nodes[index].parent) path.unshift(index);
  return path;
}

// A small tree is drawn larger, up to twice the size.
function enlarged(nodes, area, view) {
  const columns = nodes.at(-1).column + 1, rows = Math.max(...nodes.map((node) => node.row)) + 1;
  const letters = Math.max(3, ...nodes.map((node) => Math.max(node.text.length, node.room.length)));
  const fitting = Math.min((area.width / columns - 20) / (letters * 0.9), area.height / rows / 3.4);
  return { ...view, font: Math.max(view.font, Math.min(2 * view.font, fitting)) };
}

function drawTree(nodes, step, area, page) {
  const view = enlarged(nodes, area, page), { font } = view;
  const path = pathTo(nodes, step.node), bestPath = pathTo(nodes, step.best);
  const widest = Math.max(...nodes.map((node) => Math.max(textWidth(node.text, view), textWidth(node.room, view))));
  const width = Math.max(widest + 10, font * 2.6), height = font * 1.7, slot = width + 9;
  const depth = Math.max(...nodes.map((node) => node.row)) + 1;
  const rowHeight = Math.max(Math.min(area.height / depth, font * 5.5), font * 2.1);

  // A tree too large for the area scrolls, so that the branch being tried stays in view.
  const current = nodes[step.node];
  const firstColumn = Math.max(0, current.column + 1 - Math.max(1, Math.floor(area.width / slot)));
  const rows = Math.floor(area.height / rowHeight + 0.01), firstRow = Math.max(0, current.row + 1 - rows);
  const x = (node) => area.x + Math.max(node.column - firstColumn, 0) * slot;
  const y = (node) => area.y + (node.row - firstRow) * rowHeight;

  let edges = "", boxes = "";
  nodes.slice(0, step.node + 1).forEach((node, index) => {
    const next = nodes[index + 1];
    const lastColumn = (nodes.find((other, at) => at > index && other.row <= node.row)?.column ?? Infinity) - 1;
    if (lastColumn < firstColumn || node.row < firstRow || node.row >= firstRow + rows) return;
    const onPath = path.includes(index);
    if (node.row > firstRow) {
      const parent = nodes[node.parent], bend = y(node) - Math.min(8, (rowHeight - height) / 2);
      const d = `M${x(parent) + width / 2} ${y(parent) + height}V${bend}H${x(node) + width / 2}V${y(node)}`;
      edges += tag("path", { d, ...(onPath ? outline(view.ink, 2.5) : outline(view.rule, 1)) });
    }
    let box = drawItem(node, x(node), y(node), width, height, view);
    const endsBranch = index === step.node || next.parent !== index;
    if (endsBranch) box += label(x(node) + width / 2, y(node) + height + font * 0.75, node.room, { "font-style": "italic" });
    if (bestPath.includes(index)) box += rect(x(node) - 2, y(node) - 2, width + 4, height + 4, outline(ORANGE, 3));
    boxes += tag("g", { opacity: onPath || bestPath.includes(index) ? 1 : 0.6 }, box);
  });
  const hidden = firstColumn ? `; ${firstColumn} earlier branches lie to the left` : "";
  const caption = view.width < 520 ? "Italics: room left" : `Under each branch: the room it leaves${hidden}`;
  return tag("g", { "font-size": font }, edges + boxes) + label(area.x, area.y + area.height + page.font * 1.7, caption, START);
}

SCENES.search = (data, step, view) => {
  const { font } = view, { nodes } = data;
  if (nodes[0].row === undefined) placeNodes(nodes);
  const height = view.tall, top = font * 5, binHeight = height - top - font * 3;
  const binWidth = font * (view.width < 520 ? 2.6 : 4), binsLeft = view.width - 2 * binWidth - font * 2;

  let markup = label(4, font * 0.7, "Items left", START) + drawChips(data.left, data.leftCount, 4, font * 1.7, view).markup;
  if (step.node >= 0) {
    markup += drawTree(nodes, step, { x: 4, y: top, width: binsLeft - font, height: binHeight }, view);
  } else {
    markup += label(binsLeft / 2, top + binHeight / 2, "The tree grows here, step by step.", { opacity: 0.7 });
  }
  const itemsOf = (index) => pathTo(nodes, index).map((each) => nodes[each]);
  const bins = [["Trying", itemsOf(step.node)], step.closed ? ["Packed", data.chosen] : ["Best", itemsOf(step.best)]];
  bins.forEach(([name, items], index) => {
    const x = binsLeft + index * (binWidth + font * 1.3);
    markup += drawBin(items, data.capacity, x, top, binWidth, binHeight, view, data.slack / data.capacity);
    if (index) markup += rect(x - 2, top - 2, binWidth + 4, binHeight + 4, outline(ORANGE, 3));
    markup += label(x + binWidth / 2, top + binHeight + font * 0.9, name, BOLD);
  });
  const band = data.slack > 0 ? `Red band: slack ${data.slack}` : "No slack";
  return { markup: markup + label(view.width - 2, height - font * 0.8, band, END), height };
};
