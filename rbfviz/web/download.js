// @ts-check
// Saving a picture or a video. Everything happens in the browser.

import { element } from "./dom.js";

/**
 * @param {string} href
 * @param {string} title
 * @param {string} ending
 */
export function saveAs(href, title, ending) {
  const download = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${ending}`;
  element("a", { href, download }).click();
}

/** @param {Element} svg */
function addressOf(svg) {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
}

/**
 * What a canvas can draw.
 * @param {Element} svg
 */
export async function imageOf(svg) {
  const image = Object.assign(new Image(), { src: addressOf(svg) });
  await image.decode();
  return image;
}

/**
 * @param {Element} svg
 * @param {string} title
 * @param {"svg" | "png"} format
 */
export async function savePicture(svg, title, format) {
  if (format === "svg") return saveAs(addressOf(svg), title, format);
  const image = await imageOf(svg);
  const size = { width: 2 * image.width, height: 2 * image.height };
  const canvas = element("canvas", size);
  canvas.getContext("2d").drawImage(image, 0, 0, size.width, size.height);
  saveAs(canvas.toDataURL("image/png"), title, format);
}
