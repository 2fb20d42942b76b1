// @ts-check
// The map on its page. Pointing and the arrow keys are answered here; only a chosen cell goes to the server.

import { element } from "./dom.js";
import { savePicture } from "./download.js";
import { outline, rect, tag, viewOf } from "./draw.js";
import { describe, layOut, mapScene } from "./scenes/slack_map.js";

/**
 * @typedef {import("./scenes/slack_map.js").MapData} MapData
 * @typedef {import("./scenes/slack_map.js").Cell} Cell
 * @typedef {{picture: string, chosen: Cell, height: number}} Sent
 */

/** @type {Record<string, Cell>} */
const MOVES = { ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const MILLISECONDS_TO_REST = 200; // so that a held key does not ask for every cell on its way
const MILLISECONDS_TO_FADE = 350;

class MapView {
  /** @param {ParentNode} parent @param {Sent} sent @param {(cell: Cell) => void} send */
  constructor(parent, sent, send) {
    this.sent = sent;
    this.send = send;
    this.chosen = sent.chosen;
    this.recording = JSON.parse(sent.picture);
    this.resting = 0;
    this.drawn = "";
    this.stage = element("div", { className: "stage", tabIndex: 0, role: "application" });
    this.tip = element("div", { className: "tip", role: "status" });
    const saveButton = (/** @type {"svg" | "png"} */ format) =>
      element("button", {
        textContent: format.toUpperCase(),
        title: `Download the map as ${format.toUpperCase()}`,
        onclick: () => savePicture(this.stage.firstChild, this.recording.title, format),
      });
    const buttons = element("div", { className: "downloads" }, [saveButton("svg"), saveButton("png")]);
    this.root = element("div", { className: "map" }, [this.stage, this.tip, buttons]);
    parent.append(this.root);
    this.listen();
  }

  /** @returns {MapData} */
  get data() {
    return this.recording.data;
  }

  listen() {
    const cellUnder = (/** @type {any} */ event) => Number(event.target.dataset.cell ?? -1);
    this.stage.onpointermove = (/** @type {Event} */ event) => this.point(cellUnder(event));
    // Not `onclick`: while the map fills in, it is replaced between the press and the release.
    this.stage.onpointerup = (/** @type {Event} */ event) => this.choose(cellUnder(event), 0);
    this.stage.onpointerleave = this.stage.onblur = () => this.point(-1);
    this.stage.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (!(event.key in MOVES) || event.altKey || event.metaKey) return;
      event.preventDefault();
      const stride = this.data.spacing * (event.shiftKey ? 5 : 1);
      const wanted = String(this.chosen.map((size, axis) => size + stride * MOVES[event.key][axis]));
      const at = this.data.cells.findIndex((cell) => String(cell) === wanted);
      this.choose(at, MILLISECONDS_TO_REST);
    };
    this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.draw()));
    this.resizing.observe(this.stage);
  }

  /** @param {Sent} sent */
  update(sent) {
    // The answer to an earlier key must not pull the frame back.
    if (String(sent.chosen) !== String(this.sent.chosen) && !this.resting) this.chosen = sent.chosen;
    this.sent = sent;
    this.recording = JSON.parse(sent.picture);
    this.stage.ariaLabel = `${this.recording.title}. The arrow keys choose a cell.`;
    this.stage.style.height = `${sent.height}px`;
    requestAnimationFrame(() => this.draw()); // by then a new theme has its colours
  }

  /** @param {number} at @param {number} delay */
  choose(at, delay) {
    if (at < 0) return;
    this.chosen = this.data.cells[at];
    this.frameChosen();
    this.point(at);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.resting = 0;
      this.send(this.chosen);
    }, delay);
  }

  /** @param {number} at */
  point(at) {
    const words = at < 0 ? "" : describe(this.data, at);
    if (words !== this.tip.textContent) this.tip.textContent = words;
  }

  view() {
    return { ...viewOf(this.root, this.stage.clientWidth), tall: this.sent.height };
  }

  // The last picture fades out over the new one, so the eye can follow what has changed.
  draw() {
    if (!this.root.isConnected || !this.stage.clientWidth) return;
    const view = this.view();
    const look = { fill: view.ink, "font-size": view.font, "font-family": view.family, "aria-hidden": true };
    const paper = rect(0, 0, view.width, view.tall, { fill: view.paper }, "");
    const content = `${paper}${mapScene(this.data, null, view).markup}<g class="chosen"></g>`;
    const markup = tag("svg", { width: view.width, height: view.tall, ...look }, content);
    if (markup !== this.drawn) {
      const last = this.stage.firstChild;
      this.drawn = markup;
      this.stage.insertAdjacentHTML("afterbegin", markup);
      const isInPlace = last?.clientWidth === view.width && last.clientHeight === view.tall;
      if (!isInPlace || matchMedia("(prefers-reduced-motion)").matches) last?.remove();
      else last.animate({ opacity: [1, 0] }, MILLISECONDS_TO_FADE).onfinish = () => last.remove();
    }
    this.stage.dataset.packed = this.data.saved.filter((percent) => percent !== null).length;
    this.frameChosen();
  }

  frameChosen() {
    const view = this.view();
    const { box } = layOut(this.data, view);
    const frame =
      box(this.chosen, outline(view.paper, 4.5), 2.5) + box(this.chosen, outline(view.ink, 2), 2.5);
    for (const group of this.stage.querySelectorAll(".chosen")) group.innerHTML = frame;
  }
}

/** @type {WeakMap<ParentNode, MapView>} */
const mounted = new WeakMap();

/** @param {{data: Sent, parentElement: ParentNode, setTriggerValue: (name: string, value: string) => void}} _ */
export default function ({ data, parentElement, setTriggerValue }) {
  const send = (/** @type {Cell} */ cell) => setTriggerValue("cell", cell.join("-"));
  const map = mounted.get(parentElement) ?? new MapView(parentElement, data, send);
  mounted.set(parentElement, map);
  map.send = send;
  map.update(data);
}
