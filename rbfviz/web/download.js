// Saving a picture. Everything happens in the browser.

function saveAs(href, name) {
  const link = Object.assign(document.createElement("a"), { href, download: name });
  link.click();
}

function savePicture(svg, title, format) {
  const name = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${format}`;
  const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  if (format === "svg") return saveAs(href, name);
  const image = new Image();
  image.onload = () => {
    const size = { width: 2 * image.width, height: 2 * image.height };
    const canvas = Object.assign(document.createElement("canvas"), size);
    canvas.getContext("2d").drawImage(image, 0, 0, size.width, size.height);
    saveAs(canvas.toDataURL("image/png"), name);
  };
  image.src = href;
}
