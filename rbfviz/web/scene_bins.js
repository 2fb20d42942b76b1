// A scene takes a recording's data, one step and the view, and returns the picture and its height.

function binNumbers(count, left, slot, y, view) {
  const stride = labelStride(slot, textWidth(count, view) + 6);
  let markup = "";
  for (let bin = stride; bin <= count; bin += stride) markup += label(left + (bin - 0.5) * slot, y, bin);
  return markup;
}

SCENES.fit = (data, step, view) => {
  const { font } = view;
  const height = view.tall, left = font * 2, top = font * 6, binHeight = height - top - font * 3.2;
  const bins = [];
  data.binOf.slice(0, step.placed).forEach((bin, item) => (bins[bin] ??= []).push(data.items[item]));

  const waiting = data.items.slice(step.placed);
  const chips = drawChips(waiting, waiting.length, left, font * 1.7, view);
  let markup = label(left, font * 0.7, waiting.length ? "Still to pack" : "", START) + chips.markup;
  if (step.holding) markup += rect(left - 1, font * 1.7 - 1, chips.chip + 2, font * 2 + 2, outline(view.ink, 2.5));

  const slot = (view.width - left) / Math.max(6, Math.max(...data.binOf) + 2);
  const width = slot * 0.84, x = (bin) => left + (bin + 0.08) * slot;
  bins.forEach((items, bin) => (markup += drawBin(items, data.capacity, x(bin), top, width, binHeight, view)));
  if (waiting.length) markup += rect(x(bins.length), top, width, binHeight, { ...outline(view.rule, 1.5), "stroke-dasharray": "5 4" });
  for (const [tried, sign, colour] of [[step.refused, "✕", RED], [step.fitting, "✓", GREEN]]) {
    for (const bin of tried ?? []) {
      const size = { "font-size": Math.min(font * 1.3, slot * 1.3), fill: colour, ...BOLD };
      markup += label(x(bin) + width / 2, top - font, sign, size);
      if (slot > 12) markup += rect(x(bin), top, width, binHeight, outline(colour));
    }
  }
  if (step.target !== undefined) markup += rect(x(step.target), top, width, binHeight, outline(view.ink, 2.5));
  markup += binNumbers(bins.length, left, slot, top + binHeight + font, view);
  markup += label((left + view.width) / 2, height - font * 0.8, "Bin");
  return { markup: markup + sideways(font * 0.7, top + binHeight / 2, `Load, up to ${data.capacity}`), height };
};

SCENES.race = (data, step, view) => {
  const { font } = view;
  const height = Math.max(view.tall, data.lanes.length * font * 6.5 + font * 3), left = font * 2;
  const count = Math.max(...data.lanes.map((lane) => lane.bins.length));
  const slot = (view.width - left) / Math.max(count, 5), width = slot * 0.84;
  const laneHeight = (height - font * 5.8) / data.lanes.length, binHeight = laneHeight - font * 2;
  let markup = label(left, font * 1.3, "Items", START) + drawChips(data.items, data.itemCount, left + font * 3.2, font * 0.3, view).markup;
  data.lanes.forEach((lane, row) => {
    const top = row * laneHeight + font * 4.6, shown = lane.bins.slice(0, step.shown);
    const progress = step.shown >= lane.total ? `finished with ${lane.total}` : `${shown.length} so far`;
    markup += label(left, top - font * 0.9, `${lane.label}: ${progress}`, { ...START, ...BOLD });
    shown.forEach((items, bin) => {
      markup += drawBin(items, data.capacity, left + (bin + 0.08) * slot, top, width, binHeight, view);
    });
    if (data.parting !== null && data.parting < shown.length) {
      markup += rect(left + (data.parting + 0.03) * slot, top - 2, slot * 0.94, binHeight + 4, outline(RED, 2.5));
    }
    if (!shown.length) markup += drawBin([], 1, left + 0.08 * slot, top, width, binHeight, view);
  });
  const parted = data.parting !== null && data.parting < step.shown;
  markup += binNumbers(step.shown, left, slot, height - font * 2.2, view);
  markup += label(view.width / 2, height - font * 0.8, parted ? `Bin (they part at ${data.parting + 1})` : "Bin");
  return { markup: markup + sideways(font * 0.7, height / 2, `Load, up to ${data.capacity}`), height };
};
