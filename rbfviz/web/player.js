// The player: a cursor over a recording. Nothing here talks to the server.

import { element } from "./dom.js";
import { savePicture } from "./download.js";
import { rect, SEAM, tag, viewOf } from "./draw.js";
import { takeKeys, turnPage } from "./keys.js";
import { drawScene } from "./scenes/index.js";
import { offerVideo } from "./video.js";

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const MILLISECONDS_TO_REST = 400;
const PICK_KEYS = { ArrowUp: -1, ArrowDown: 1 };

const PLAYER_MARKUP = `
  <div class="stage"></div>
  <div class="side">
    <ol class="code" aria-label="Pseudocode"></ol>
    <p class="sentence" role="status"></p>
    <p class="note"></p>
  </div>
  <div class="controls">
    <button class="play primary" title="Space">Play</button>
    <button class="back" aria-label="Step back" title="Left arrow">‹ Back</button>
    <button class="forward" aria-label="Step forward" title="Right arrow">Step ›</button>
    <input class="scrub" type="range" min="0" aria-label="Position">
    <span class="counter"></span>
    <button class="more" hidden></button>
    <select class="panel" aria-label="Enlarge a panel" hidden></select>
    <select class="speed" aria-label="Speed">
      ${SPEEDS.map(speedOption).join("")}
    </select>
    <button class="svg quiet" title="Download this picture">SVG</button>
    <button class="png quiet" title="Download this picture">PNG</button>
    <button class="video quiet" title="Save the whole run as a video, at the chosen speed">Video</button>
  </div>`;

function speedOption(speed) {
  return `<option value="${speed}" ${speed === 1 ? "selected" : ""}>${speed}×</option>`;
}

function codeLine(line) {
  const item = element("li", { textContent: line.trimStart() });
  item.classList.toggle("indented", line.startsWith(" "));
  return item;
}

function playerElement(recording) {
  const root = element("div", { className: "player", tabIndex: 0, innerHTML: PLAYER_MARKUP });
  root.setAttribute("role", "group");
  root.setAttribute("aria-label", recording.title);
  root.dataset.scene = recording.scene;
  root.classList.toggle("fills-screen", recording.fills_screen);
  root.classList.toggle("is-still", recording.steps.length === 1);
  const panels = Object.entries(recording.data.panelNames ?? {});
  for (const control of root.querySelectorAll(".panel, .more")) control.hidden = !panels.length;
  root.querySelector(".panel").append(...panels.map(([value, name]) => new Option(name, value)));
  root.querySelector(".code").append(...recording.code.map(codeLine));
  root.querySelector(".note").textContent = recording.note;
  root.querySelector(".scrub").max = recording.steps.length - 1;
  return root;
}

// The height that fills the window without scrolling, within what stays readable.
function comfortableHeight(root, font) {
  const scrolled = document.querySelector('[data-testid="stMain"]')?.scrollTop ?? scrollY;
  const roomBelow = innerHeight - root.querySelector(".stage").getBoundingClientRect().top - scrolled;
  const wanted = root.matches(".fills-screen")
    ? roomBelow - root.querySelector(".side").offsetHeight - font * 1.2
    : Math.min(font * 42, roomBelow - 40);
  return Math.max(font * 22, 340, wanted);
}

// An SVG with an empty group for each part of the picture, and the parts' markup.
function pictureOf(recording, step, view) {
  const { markup, height, font = view.font } = drawScene(recording, step, view);
  const parts = markup.split(SEAM);
  const look = {
    width: view.width,
    height,
    fill: view.ink,
    "font-size": font,
    "font-family": view.family,
  };
  const paper = rect(0, 0, view.width, height, { fill: view.paper });
  const groups = "<g></g>".repeat(parts.length);
  return {
    frame: tag("svg", { ...look, role: "img", "aria-label": recording.title }, paper + groups),
    parts,
  };
}

export class Player {
  // `inLesson`, the lesson sets the picture's height and has the clicker, and bins are drawn to scale.
  // `onRest` hears of the `place` whenever the picture has come to rest.
  constructor(parent, recording, { inLesson = false, onRest = () => {} } = {}) {
    this.onRest = onRest;
    this.recording = recording;
    this.inLesson = inLesson;
    this.last = recording.steps.length - 1;
    this.position = recording.opens_at_end ? this.last : 0;
    this.animation = null;
    this.pick = null;
    this.root = playerElement(recording);
    parent.append(this.root);
    this.connectControls();
    this.watchPage();
    this.draw();
  }

  connectControls() {
    this.part("play").onclick = () => this.toggle();
    this.part("back").onclick = () => this.jump(this.position - 1);
    this.part("forward").onclick = () => this.jump(this.position + 1);
    this.part("scrub").oninput = (event) => this.jump(Number(event.target.value));
    this.part("panel").onchange = () => this.draw();
    this.part("more").onclick = () => this.goTo({ ...this.place, panel: this.place.panel ? "" : "all" });
    // Not `onclick`: while playing, the picture is replaced between the press and the release.
    this.part("stage").onpointerdown = (event) => this.pickAt(event.target);
    for (const format of ["svg", "png"]) {
      this.part(format).onclick = () =>
        savePicture(this.part("stage").firstChild, this.recording.title, format);
    }
    const drawn = (step, view) => pictureOf(this.recording, step, { ...view, ...this.choices });
    offerVideo(this.part("video"), this.recording, drawn, () => Number(this.part("speed").value));
  }

  get choices() {
    return { pick: this.pick, panel: this.part("panel").value, toScale: this.inLesson };
  }

  watchPage() {
    this.releaseKeys = takeKeys(this.root, (event) => this.handleKey(event));
    this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.draw()));
    // Controls above may load later than the player, and take some of the height that it has filled.
    const page = document.querySelector('[data-testid="stMainBlockContainer"]');
    if (page && this.recording.fills_screen) this.resizing.observe(page);
    this.resizing.observe(this.part("stage"));
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  // Where a training run stands. With no episode, it is at its end.
  get place() {
    const episode = this.position === this.last ? null : this.recording.steps[this.position].episode;
    return { episode, panel: this.part("panel").value };
  }

  goTo({ episode, panel }) {
    const { steps, data } = this.recording;
    this.position = steps.findLastIndex((step) => episode === null || step.episode <= episode);
    this.part("panel").value = Object.hasOwn(data.panelNames, panel) ? panel : "";
    this.draw();
  }

  // Takes over from the player of another run, so that the two can be compared at the same episode.
  carryOn(before) {
    const hasSameCells = before.recording.data.picks.length === this.recording.data.picks.length;
    this.pick = hasSameCells ? before.pick : null;
    this.part("speed").value = before.part("speed").value;
    this.goTo(before.place);
    if (before.animation !== null && this.position < this.last) this.play();
  }

  handleKey(event) {
    const { key } = event;
    const [back, forward] = [this.position - 1, this.position + 1];
    const positions = {
      ArrowLeft: back,
      PageUp: back,
      ArrowRight: forward,
      PageDown: forward,
      Home: 0,
      End: this.last,
    };
    if (key === " ") this.toggle();
    else if (!this.recording.steps[positions[key]] && turnPage(event)) this.pause();
    else if (key in positions) this.jump(positions[key]);
    else if (key in PICK_KEYS && this.recording.data.picks?.length) this.pickNeighbour(PICK_KEYS[key]);
    else return false;
    return true;
  }

  // `picks` lists what can be clicked, for those who use the keyboard.
  pickNeighbour(direction) {
    const picks = this.recording.data.picks.map(String);
    const next = this.pick === null ? 0 : picks.indexOf(this.pick) + direction;
    this.pick = picks.at(next % picks.length);
    this.draw();
  }

  // A second click on the same thing lets go of it.
  pickAt(target) {
    const value = target.closest("[data-pick]")?.dataset.pick;
    if (value === undefined) return;
    this.pick = value === this.pick ? null : value;
    this.draw();
  }

  jump(position) {
    this.pause();
    this.position = Math.max(0, Math.min(this.last, position));
    this.draw();
  }

  toggle() {
    if (this.animation === null) this.play();
    else this.pause();
  }

  play() {
    if (this.position === this.last) this.jump(0);
    let previous = null;
    let due = 0.5; // steps owed; a slow machine skips frames and keeps the pace
    const tick = (now) => {
      const seconds = Math.min((now - (previous ?? now)) / 1000, 0.25);
      due += seconds * this.recording.steps_per_second * Number(this.part("speed").value);
      previous = now;
      this.animation = requestAnimationFrame(tick);
      if (due < 1) return;
      this.position = Math.min(this.last, this.position + Math.floor(due));
      due %= 1;
      this.draw();
      if (this.position === this.last) this.pause();
    };
    this.animation = requestAnimationFrame(tick);
    this.part("play").textContent = "Pause";
    this.part("sentence").ariaLive = "off";
  }

  pause() {
    cancelAnimationFrame(this.animation);
    this.animation = null;
    this.part("play").textContent = "Play";
    this.part("sentence").ariaLive = "polite";
  }

  // Tooltips cost more than the picture, so they are added only once it has come to rest.
  draw(atRest = false) {
    if (!this.root.isConnected) return; // a frame can come due after the player has left the page
    clearTimeout(this.resting);
    if (!atRest) this.resting = setTimeout(() => this.draw(true), MILLISECONDS_TO_REST);
    const step = this.recording.steps[this.position];
    if (!atRest) this.part("sentence").textContent = step.text; // else a screen reader would repeat it
    this.showPicture(step, atRest);
    this.lightLine(step.line);
    this.showPosition(step);
    this.part("more").textContent = this.part("panel").value ? "Overview" : "Show more";
    if (atRest && this.animation === null) this.onRest(this.place);
  }

  showPicture(step, atRest) {
    const stage = this.part("stage");
    const page = viewOf(this.root, stage.clientWidth || 640);
    const tall = this.inLesson ? stage.clientHeight : comfortableHeight(this.root, page.font);
    const picture = pictureOf(this.recording, step, { ...page, ...this.choices, atRest, tall });
    const before = picture.frame === this.picture?.frame ? this.picture.parts : null;
    if (!before) stage.innerHTML = picture.frame;
    for (const [index, group] of stage.querySelectorAll("svg > g").entries()) {
      if (picture.parts[index] !== before?.[index]) group.innerHTML = picture.parts[index];
    }
    this.picture = picture;
  }

  lightLine(number) {
    for (const [index, line] of [...this.part("code").children].entries()) {
      line.classList.toggle("lit", index === number);
    }
  }

  showPosition(step) {
    const counter = step.counter ?? `${this.position + 1} / ${this.last + 1}`;
    Object.assign(this.part("scrub"), { value: this.position, ariaValueText: counter });
    this.part("counter").textContent = counter;
  }

  remove() {
    this.pause();
    this.resizing.disconnect();
    this.releaseKeys();
    this.root.remove();
  }
}
