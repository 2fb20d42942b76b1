// @ts-check
// A button acts on the page as the server last drew it, and the server hears of a typed value only when its box
// is left. So a press that follows an edit is held back until the page has been drawn for that edit.
//
// Each edit gets a number, which travels in the same message as the value. The server sends the number back.

const TYPED = "input:not([type='file']), textarea";
const POINTED = `[role="option"], [data-testid="stNumberInput"] button,
  [data-testid="stMultiSelect"] button:not([aria-haspopup]),
  [data-testid="stSlider"], [data-testid="stCheckbox"], [data-testid="stRadio"], [data-testid="stButtonGroup"]`;
const PRESSED = 'button, [data-testid="stPageLink-NavLink"]';
// A form sends its fields with its button, and these other buttons are parts of a field or of Streamlit's frame.
const NOT_OURS = `[data-testid="stForm"], [data-testid="stSelectbox"], [data-testid="stMultiSelect"],
  [data-testid="stFileUploader"], [data-testid="stHeader"], [data-testid="stSidebarHeader"]`;
const DOWNLOAD = '[data-testid="stDownloadButton"]';
const PROGRESS_BAR = '[class*="st-key-working-"]';
const ARROWS = /^(Arrow(Up|Down|Left|Right)|Home|End)$/;
const TICK_MS = 30;
const CALM_TICKS = 3; // a script that runs itself again seems to have ended for a moment
const UNANSWERED_TICKS = 100;

/** @typedef {() => HTMLElement | undefined} Press finds its button on the page as it is now */

function isDrawing() {
  return (
    document.querySelector('[data-testid="stApp"]')?.getAttribute("data-test-script-state") !== "notRunning"
  );
}

/** @param {Event} event */
function buttonOf(event) {
  const button = /** @type {Element} */ (event.composedPath()[0]).closest?.(PRESSED);
  return button instanceof HTMLElement && !button.closest(`${NOT_OURS}, ${POINTED}`) ? button : null;
}

/** Streamlit may replace the button meanwhile. Its successor is the one that the visitor would take for it.
 * @param {HTMLElement} button
 * @returns {Press} */
function pressOf(button) {
  const [root, text] = [/** @type {Document} */ (button.getRootNode()), button.textContent];
  const alike = () => [...root.querySelectorAll(PRESSED)].filter((each) => each.textContent === text);
  const place = alike().indexOf(button);
  return () => (button.isConnected ? button : /** @type {HTMLElement} */ (alike()[place]));
}

/** A box in view whose number is out of range. Streamlit keeps the earlier number in use. */
function refusedBox() {
  const boxes = [...document.querySelectorAll("input")];
  return boxes.find(
    (box) =>
      (box.validity.rangeOverflow || box.validity.rangeUnderflow) && box.getBoundingClientRect().right > 0,
  );
}

export class Presses {
  sent = 0;
  lastEdit = 0;
  answered = 0;
  /** @type {Press[]} */ held = [];
  /** @type {HTMLElement | null} */ typedIn = null;
  /** @type {{ press: Press, box: DOMRect } | null} */ begun = null;
  isOnSlider = false;
  isReplaying = false;
  calmTicks = 0;
  timer = 0;
  listening = new AbortController();
  /** @type {(edit: number) => void} */ send = () => {};

  constructor() {
    const options = { capture: true, signal: this.listening.signal };
    addEventListener("input", (event) => this.onInput(event), options);
    addEventListener("focusout", () => this.typedIn && this.noteEdit(), options);
    addEventListener("keydown", (event) => this.onKey(event), options);
    addEventListener("pointerdown", (event) => this.onPointerDown(event), options);
    addEventListener("pointerup", (event) => this.onPointerUp(event), options);
    addEventListener("click", (event) => this.onClick(event), options);
  }

  stop() {
    this.listening.abort();
    this.stopWaiting();
  }

  get isBehind() {
    return this.typedIn !== null || this.answered < this.lastEdit;
  }

  ask() {
    // The clock, as the server may still hold a number from before a change of page.
    [this.sent, this.calmTicks] = [Math.max(Date.now(), this.sent + 1), 0];
    this.send(this.sent);
    return this.sent;
  }

  noteEdit() {
    [this.typedIn, this.lastEdit] = [null, this.ask()];
  }

  /** @param {Event} event */
  onInput(event) {
    // A component hides its boxes in a shadow root. Of those, only an editor's text goes to the server.
    const [inner] = event.composedPath();
    const box = inner instanceof HTMLTextAreaElement ? inner : event.target;
    const isTyped = box instanceof HTMLElement && box.matches(TYPED);
    if (isTyped && !box.closest(`${NOT_OURS}, ${POINTED}`)) this.typedIn = box;
  }

  /** @param {KeyboardEvent} event */
  onKey({ key, target, ctrlKey, metaKey }) {
    if (!(target instanceof HTMLElement) || target.closest('[data-testid="stForm"]')) return;
    const isOneLine = target.matches("input");
    const steps = ARROWS.test(key) && target.matches('[type="range"]');
    const counts = /^Arrow(Up|Down)$/.test(key) && target.matches('[type="number"]');
    const enters = key === "Enter" && (isOneLine || ctrlKey || metaKey);
    if (steps || counts || (enters && (this.typedIn || target.matches('[aria-expanded="true"]'))))
      this.noteEdit();
    // A presenter's clicker turns the page without leaving the box.
    else if (key.startsWith("Page") && isOneLine) this.typedIn?.blur();
  }

  /** @param {PointerEvent} event */
  onPointerDown(event) {
    const button = buttonOf(event);
    this.isOnSlider = Boolean(/** @type {Element} */ (event.target).closest('[data-testid="stSlider"]'));
    this.begun =
      button && this.isBehind ? { press: pressOf(button), box: button.getBoundingClientRect() } : null;
  }

  /** The new page can move the button from under the pointer while it is down, and then no click follows.
   * @param {PointerEvent} event */
  onPointerUp(event) {
    if (this.isOnSlider || /** @type {Element} */ (event.target).closest('[role="option"]')) this.noteEdit();
    if (!this.begun) return;
    const { press, box } = this.begun;
    const isInPlace =
      box.left <= event.x && event.x <= box.right && box.top <= event.y && event.y <= box.bottom;
    if (isInPlace && event.button === 0) this.hold(press);
    else this.begun = null;
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    const [target, button] = [/** @type {Element} */ (event.target), buttonOf(event)];
    const isHeld = this.begun !== null && event.detail > 0; // the keyboard's clicks and ours have no detail
    if (event.detail > 0) this.begun = null;
    if (isHeld || (button && !this.isReplaying && this.mustWait(button))) {
      event.preventDefault();
      event.stopImmediatePropagation();
      if (button && !isHeld) this.hold(pressOf(button));
    } else if (target.closest(POINTED) && !this.isOnSlider) this.noteEdit();
    else if (button?.closest('[data-testid="stButton"]')) this.ask();
  }

  /** Each run replaces the files behind the downloads, so those also wait for one that a button has started.
   * @param {HTMLElement} button */
  mustWait(button) {
    const isRunning = this.answered < this.sent || isDrawing();
    return this.isBehind || refusedBox() || (isRunning && button.closest(DOWNLOAD));
  }

  /** @param {Press} press */
  hold(press) {
    this.typedIn?.blur();
    if (this.typedIn) this.noteEdit(); // its box has left the page
    this.held.push(press);
    this.timer ||= setInterval(() => this.tick(), TICK_MS);
    document.body.classList.add("press-waits");
  }

  tick() {
    this.calmTicks = isDrawing() ? 0 : this.calmTicks + 1;
    if (this.answered < this.sent) {
      if (this.calmTicks > UNANSWERED_TICKS) this.ask(); // the message was lost, or ran only a fragment
    } else if (refusedBox()) {
      refusedBox()?.focus(); // page.css shows the reason
      this.stopWaiting();
    } else if (this.calmTicks >= CALM_TICKS) this.pressNext();
  }

  pressNext() {
    // A button that is missing may come back with the result that is being worked out.
    if (!document.querySelector(PROGRESS_BAR)) this.held = this.held.filter((press) => press());
    const next = this.held.find((press) => press());
    this.held = this.held.filter((press) => press !== next);
    this.isReplaying = true;
    next?.()?.click();
    this.isReplaying = false;
    if (this.held.length === 0) this.stopWaiting();
  }

  stopWaiting() {
    clearInterval(this.timer);
    [this.held, this.timer, this.calmTicks] = [[], 0, 0];
    document.body.classList.remove("press-waits");
  }
}
