// What Streamlit's own page lacks: SVG and PNG buttons on charts, the window's size, and presses that wait.

import { element } from "./dom.js";
import { watchPageKeys } from "./keys.js";
import { linkCharts } from "./linked_charts.js";
import { Presses } from "./presses.js";

const CHARTS_WITHOUT_BUTTONS = '[data-testid="stPlotlyChart"]:not(:has(> .figure-downloads))';
const TOLERANCES = [0.08, 0.16]; // of the width, and of the height, which a browser's own bars eat into

function downloadChart(chart, format) {
  const plot = chart.querySelector(".js-plotly-plot");
  const { filename } = plot._context.toImageButtonOptions;
  const size = { width: plot.clientWidth, height: plot.clientHeight, scale: format === "png" ? 2 : 1 };
  window.Plotly.downloadImage(plot, { format, filename, ...size });
}

function downloadButton(chart, format) {
  return element("button", {
    textContent: format.toUpperCase(),
    title: `Download this figure as ${format.toUpperCase()}`,
    onclick: () => downloadChart(chart, format),
  });
}

function equipPage() {
  // A formula can be wider than its column, and the keyboard must be able to scroll it.
  for (const formula of document.querySelectorAll(".katex-display:not([tabindex])")) formula.tabIndex = 0;
  for (const chart of document.querySelectorAll(CHARTS_WITHOUT_BUTTONS)) {
    const buttons = ["svg", "png"].map((format) => downloadButton(chart, format));
    chart.append(element("div", { className: "figure-downloads" }, buttons));
  }
  linkCharts();
}

// The server lays out the charts. A small difference is not worth drawing the page again.
function watchWindow(assumed, report) {
  function check() {
    const size = [innerWidth, innerHeight];
    if (size.some((length, axis) => Math.abs(length / assumed[axis] - 1) > TOLERANCES[axis])) report(size);
  }
  let waiting;
  window.onresize = () => {
    clearTimeout(waiting);
    waiting = setTimeout(check, 300);
  };
  check();
}

const mounted = new WeakMap();

export default function ({ data, parentElement, setStateValue }) {
  const presses = mounted.get(parentElement) ?? new Presses();
  mounted.set(parentElement, presses);
  presses.send = (edit) => setStateValue("edit", edit);
  presses.answered = data.edit;
  watchWindow(data.window, (size) => setStateValue("window", size));
  watchPageKeys();
  window.rbfvizCharts?.disconnect();
  window.rbfvizCharts = new MutationObserver(equipPage);
  window.rbfvizCharts.observe(document.body, { childList: true, subtree: true });
  equipPage();
  return () => {
    presses.stop();
    mounted.delete(parentElement);
  };
}
