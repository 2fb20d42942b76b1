// @ts-check
// What Plotly's charts lack: an item that lights up in every packing, and clicks beside a box to drag.

import { element } from "./dom.js";

/** @typedef {HTMLElement & {layout: any, data: any[], on: Function, emit: Function}} Plot */
/** @typedef {{shape: Element, lane: string, instance: string, item: number, bin: number, words: string}} Bar */

const HOW_TO = "Use the arrow keys to find an item in every packing.";

/**
 * The items that are drawn, lane after lane and bin after bin. figures/lanes.py gives their traces a `meta`.
 * @param {Plot} plot
 * @returns {Bar[]}
 */
function barsOf(plot) {
  return [...plot.querySelectorAll(".barlayer .trace")].flatMap((group) => {
    const points = /** @type {any} */ (group).__data__;
    const { meta, customdata, hovertext } = points[0].trace;
    return [...(meta?.lane ? group.querySelectorAll(".point") : [])].map((shape, at) => {
      return { shape, ...meta, item: customdata[at], bin: points[at].p, words: hovertext[at] };
    });
  });
}

/**
 * Where an arrow key leads: up and down go from item to item, left and right from bin to bin.
 * @param {number[]} bins each item's bin
 * @param {number} at -1 before the first key
 * @param {string} key
 */
export function placeAfter(bins, at, key) {
  if (at < 0) return 0;
  /** @type {Record<string, number>} */
  const places = {
    ArrowUp: at + 1,
    ArrowDown: at - 1,
    ArrowRight: bins.indexOf(bins[at] + 1),
    ArrowLeft: bins.indexOf(bins[at] - 1),
  };
  return places[key] in bins ? places[key] : at;
}

/**
 * Frames the item in each lane, and fades all but the bins that hold it. Returns where it lies, in words.
 * @param {Bar[]} bars
 * @param {Bar | undefined} chosen
 */
function light(bars, chosen) {
  const same = bars.filter(({ item, instance }) => item === chosen?.item && instance === chosen.instance);
  for (const bar of bars) {
    const sharesBin = same.some(({ lane, bin }) => lane === bar.lane && bin === bar.bin);
    bar.shape.classList.toggle("is-lit", same.includes(bar));
    bar.shape.classList.toggle("is-faded", Boolean(chosen) && !sharesBin);
  }
  if (!chosen) return "";
  // Plotly's texts are escaped, and this turns them back. It runs no script and loads nothing.
  const name = new DOMParser().parseFromString(chosen.words, "text/html").body.textContent;
  return `${name}. ${same.map(({ lane, bin }) => `${lane}: bin ${bin}`).join(", ")}.`;
}

/** @param {Plot} plot */
function lightItems(plot) {
  const status = element("p", { className: "lit-item", role: "status" });
  /** @param {(bars: Bar[]) => Bar | undefined} choose */
  const show = (choose) => {
    const bars = barsOf(plot);
    status.textContent = light(bars, choose(bars));
  };
  const clear = () => show(() => undefined);
  Object.assign(plot, { tabIndex: 0, role: "group", ariaLabel: HOW_TO, onblur: clear });
  plot.append(status);
  plot.on("plotly_hover", (/** @type {any} */ { points: [{ data, customdata }] }) =>
    show((bars) => bars.find(({ lane, item }) => lane === data.meta?.lane && item === customdata)),
  );
  plot.on("plotly_unhover", clear);
  plot.onfocus = () => plot.matches(":focus-visible") && status.replaceChildren(HOW_TO);
  plot.onkeydown = (event) => {
    if (event.key === "Escape") clear();
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    show((bars) => {
      const first = bars.filter(({ lane }) => lane === bars[0].lane);
      const at = first.findIndex(({ shape }) => shape.matches(".is-lit"));
      const bins = first.map(({ bin }) => bin);
      return first[placeAfter(bins, at, event.key)];
    });
  };
}

export function linkCharts() {
  for (const found of document.querySelectorAll(".js-plotly-plot:not([data-linked]):has(.main-svg)")) {
    const plot = /** @type {Plot} */ (found);
    plot.dataset.linked = "yes";
    if (plot.data.some((trace) => trace.meta?.lane)) lightItems(plot);
    // Where a box can be dragged, Streamlit listens for nothing else. So a click is passed on as a selection.
    if (plot.layout.dragmode === "select")
      plot.on("plotly_click", (/** @type {any} */ { points: [{ customdata }] }) =>
        plot.emit("plotly_selected", { points: [{ customdata }] }),
      );
  }
}
