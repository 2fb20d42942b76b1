// The player: a cursor over a recording. Nothing here talks to the server.

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];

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
    <select class="speed" aria-label="Speed">
      ${SPEEDS.map((speed) => `<option value="${speed}" ${speed === 1 ? "selected" : ""}>${speed}×</option>`).join("")}
    </select>
    <button class="svg quiet" title="Download this picture">SVG</button>
    <button class="png quiet" title="Download this picture">PNG</button>
  </div>`;

class Player {
  constructor(parent, recording) {
    this.recording = recording;
    this.last = recording.steps.length - 1;
    this.position = recording.opens_at_end ? this.last : 0;
    this.animation = null;

    this.root = Object.assign(document.createElement("div"), { className: "player", tabIndex: 0 });
    this.root.setAttribute("role", "group");
    this.root.setAttribute("aria-label", recording.title);
    this.root.dataset.scene = recording.scene;
    this.root.innerHTML = PLAYER_MARKUP;
    parent.append(this.root);
    for (const line of recording.code) {
      const item = Object.assign(document.createElement("li"), { textContent: line.trimStart() });
      item.classList.toggle("indented", line.startsWith(" "));
      this.part("code").append(item);
    }
    this.part("note").textContent = recording.note;
    this.part("scrub").max = this.last;

    this.part("play").onclick = () => this.toggle();
    this.part("back").onclick = () => this.jump(this.position - 1);
    this.part("forward").onclick = () => this.jump(this.position + 1);
    this.part("scrub").oninput = (event) => this.jump(Number(event.target.value));
    for (const format of ["svg", "png"]) {
      this.part(format).onclick = () => savePicture(this.part("stage").firstChild, recording.title, format);
    }
    this.onKey = (event) => this.handleKey(event);
    document.addEventListener("keydown", this.onKey);
    this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.draw()));
    this.resizing.observe(this.part("stage"));
    this.draw();
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  // Keys work without a click on the player first, unless another control is using them.
  handleKey(event) {
    const target = event.composedPath()[0];
    const elsewhere = !this.root.contains(target) && target.closest?.("input, textarea, button, summary, canvas, [role]");
    const pressesButton = event.key === " " && target.matches?.(".quiet");
    if (elsewhere || pressesButton || target.matches?.("select") || event.altKey || event.ctrlKey || event.metaKey) return;
    const positions = { ArrowLeft: this.position - 1, ArrowRight: this.position + 1, Home: 0, End: this.last };
    if (event.key === " ") this.toggle();
    else if (event.key in positions) this.jump(positions[event.key]);
    else return;
    event.preventDefault();
  }

  jump(position) {
    this.pause();
    this.position = Math.max(0, Math.min(this.last, position));
    this.draw();
  }

  toggle() {
    if (this.animation !== null) return this.pause();
    if (this.position === this.last) this.jump(0);
    let previous = null, due = 0.5; // steps owed; a slow machine skips frames and keeps the pace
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
    const stage = this.part("stage"), step = this.recording.steps[this.position];
    const view = viewOf(this.root, stage.clientWidth || 640);
    view.atRest = atRest;
    clearTimeout(this.resting);
    if (!atRest) this.resting = setTimeout(() => this.draw(true), 400);
    const scrolled = document.querySelector('[data-testid="stMain"]')?.scrollTop ?? scrollY;
    const roomBelow = innerHeight - stage.getBoundingClientRect().top - scrolled - 40;
    view.tall = Math.max(view.font * 22, 340, Math.min(view.font * 33, roomBelow));
    const { markup, height } = SCENES[this.recording.scene](this.recording.data, step, view);
    const picture = { width: view.width, height, fill: view.ink, "font-size": view.font, "font-family": view.family };
    const paper = rect(0, 0, view.width, height, { fill: view.paper });
    stage.innerHTML = tag("svg", { ...picture, role: "img", "aria-label": this.recording.title }, paper + markup);

    [...this.part("code").children].forEach((line, index) => line.classList.toggle("lit", index === step.line));
    if (!atRest) this.part("sentence").textContent = step.text; // else a screen reader would repeat it
    this.part("scrub").value = this.position;
    this.part("counter").textContent = `${this.position + 1} / ${this.last + 1}`;
  }

  remove() {
    this.pause();
    this.resizing.disconnect();
    document.removeEventListener("keydown", this.onKey);
    this.root.remove();
  }
}
