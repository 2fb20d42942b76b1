// @ts-check
// A video of a player's run. The browser records a canvas as it is drawn, so that takes as long as the video lasts.

import { element } from "./dom.js";
import { imageOf, saveAs } from "./download.js";
import { viewOf } from "./draw.js";

const [WIDTH, HEIGHT, MARGIN] = [1280, 720, 32];
const [FONT, LINE, LINES] = [22, 28, 3]; // of the sentence under the picture
const PICTURE = { top: 60, width: WIDTH - 2 * MARGIN, height: HEIGHT - 90 - LINES * LINE };
const [LONGEST_SECONDS, SECONDS_AT_THE_END, FRAMES_A_SECOND] = [60, 1.5, 25];
// Every program for slides plays the first.
const TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/mp4"];

/**
 * @typedef {{ text: string }} Step
 * @typedef {{ title: string, steps: Step[], steps_per_second: number }} Recording
 * @typedef {(step: Step, view: object) => { frame: string, parts: string[] }} Draw
 */

/**
 * How long the steps take. A long run is played faster, to fit.
 * @param {Recording} recording
 * @param {number} speed
 */
export function secondsOf({ steps, steps_per_second }, speed) {
  return Math.min(steps.length / (steps_per_second * speed), LONGEST_SECONDS);
}

/**
 * @param {string} text
 * @param {(line: string) => boolean} fits
 */
export function wrapped(text, fits) {
  const [first, ...words] = text.split(/\s+/);
  const lines = [first];
  for (const word of words) {
    if (fits(`${lines.at(-1)} ${word}`)) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** @param {ReturnType<Draw>} picture */
function svgOf({ frame, parts }) {
  const svg = element("div", { innerHTML: frame }).firstChild;
  for (const [index, group] of svg.querySelectorAll("g").entries()) group.innerHTML = parts[index];
  return svg;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {{ paper: string, ink: string, family: string }} view
 * @param {string} title
 * @param {HTMLImageElement} image
 * @param {string} sentence
 */
function paint(pen, view, title, image, sentence) {
  pen.fillStyle = view.paper;
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  const scale = Math.min(1, PICTURE.height / image.height);
  pen.drawImage(
    image,
    (WIDTH - scale * image.width) / 2,
    PICTURE.top,
    scale * image.width,
    scale * image.height,
  );
  pen.fillStyle = view.ink;
  pen.font = `bold ${FONT}px ${view.family}`;
  pen.fillText(title, MARGIN, MARGIN + 8, PICTURE.width);
  pen.font = `${FONT}px ${view.family}`;
  const lines = wrapped(sentence, (line) => pen.measureText(line).width <= PICTURE.width);
  const top = PICTURE.top + PICTURE.height + 8;
  const spacing = Math.min(LINE, (HEIGHT - top - 8) / lines.length);
  for (const [index, line] of lines.entries()) pen.fillText(line, MARGIN, top + (index + 1) * spacing);
}

/**
 * A browser hardly draws in a tab that is out of sight, which would freeze the video.
 * @param {MediaRecorder} recorder
 */
async function whileHidden(recorder) {
  recorder.pause();
  await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  recorder.resume();
}

/**
 * `goesOn` hears what share is done, and returns false to give up. There is then no video.
 * @param {Recording} recording
 * @param {Draw} draw
 * @param {ReturnType<typeof viewOf>} view
 * @param {number} seconds
 * @param {(share: number) => boolean} goesOn
 */
async function record({ title, steps }, draw, view, seconds, goesOn) {
  const canvas = element("canvas", { width: WIDTH, height: HEIGHT });
  /** @type {{ step?: Step, image?: HTMLImageElement }} */
  let shown = {};
  /** @param {Step} step */
  async function show(step) {
    const image = (step === shown.step && shown.image) || (await imageOf(svgOf(draw(step, view))));
    shown = { step, image };
    paint(canvas.getContext("2d"), view, title, image, step.text);
  }
  await show(steps[0]);
  const mimeType = TYPES.find((type) => MediaRecorder.isTypeSupported(type));
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType, videoBitsPerSecond: 4e6 });
  /** @type {Promise<Blob>} */
  const video = new Promise((resolve) =>
    recorder.addEventListener("dataavailable", ({ data }) => resolve(data)),
  );
  recorder.start();
  // Counted in frames and not by the clock, so that a slow machine leaves nothing out.
  const frames = (seconds + SECONDS_AT_THE_END) * FRAMES_A_SECOND;
  let frame = 0;
  for (; frame < frames && goesOn(frame / frames); frame++) {
    if (document.hidden) await whileHidden(recorder);
    const position = Math.floor((steps.length * frame) / (seconds * FRAMES_A_SECOND));
    const pause = new Promise((resolve) => setTimeout(resolve, 1000 / FRAMES_A_SECOND));
    await Promise.all([show(steps[Math.min(position, steps.length - 1)]), pause]);
  }
  recorder.stop();
  return frame < frames ? null : video;
}

/**
 * Makes `button` save a video, and give up at a second press.
 * @param {HTMLButtonElement} button
 * @param {Recording} recording
 * @param {Draw} draw
 * @param {() => number} speed
 */
export function offerVideo(button, recording, draw, speed) {
  const label = button.textContent;
  /** @param {number} share */
  function goesOn(share) {
    button.textContent = `Stop (${Math.round(100 * share)}%)`;
    return button.isConnected && button.ariaPressed === "true";
  }
  async function save() {
    Object.assign(button, { ariaPressed: "true", onclick: () => button.removeAttribute("aria-pressed") });
    try {
      const view = { ...viewOf(button, PICTURE.width), font: 18, tall: PICTURE.height };
      const video = await record(recording, draw, view, secondsOf(recording, speed()), goesOn);
      if (video)
        saveAs(URL.createObjectURL(video), recording.title, video.type.includes("mp4") ? "mp4" : "webm");
    } finally {
      Object.assign(button, { textContent: label, ariaPressed: null, onclick: save });
    }
  }
  button.hidden = recording.steps.length < 2 || !window.MediaRecorder;
  button.onclick = save;
}
