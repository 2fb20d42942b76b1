// What Streamlit's own page lacks: SVG and PNG buttons on every chart.

function addDownloadButtons(chart) {
  const bar = Object.assign(document.createElement("div"), { className: "figure-downloads" });
  for (const format of ["svg", "png"]) {
    const button = Object.assign(document.createElement("button"), { textContent: format.toUpperCase() });
    button.title = `Download this figure as ${format.toUpperCase()}`;
    button.onclick = () => {
      const plot = chart.querySelector(".js-plotly-plot");
      const { filename } = plot._context.toImageButtonOptions;
      const size = { width: plot.clientWidth, height: plot.clientHeight, scale: format === "png" ? 2 : 1 };
      window.Plotly.downloadImage(plot, { format, filename, ...size });
    };
    bar.append(button);
  }
  chart.append(bar);
}

export default function () {
  const equipCharts = () => {
    document.querySelectorAll('[data-testid="stPlotlyChart"]:not(:has(> .figure-downloads))').forEach(addDownloadButtons);
  };
  window.rbfvizCharts?.disconnect();
  window.rbfvizCharts = new MutationObserver(equipCharts);
  window.rbfvizCharts.observe(document.body, { childList: true, subtree: true });
  equipCharts();
}
