// The one rule for keys: they go to the player or the game, unless the user is typing or has tabbed to a control.

const TEXT_BOXES = 'textarea, input:is([type="text"], [type="number"], [type="search"], :not([type]))';
const PRESSED = '[data-testid="stMain"] :is(button, [type="checkbox"], [type="radio"])';
// What a presenter's clicker presses when no player has a step left to show: the first of these on the page.
const CLICKER_TARGETS = {
  PageUp: [".st-key-clicker-back button:enabled"],
  PageDown: [".st-key-clicker-next button:enabled"],
};

// A click leaves the focus on a control just as Tab does, so we note which it was.
// Each component has its own copy of this module, hence the note is kept on `window`.
function watchTabbing() {
  if ("rbfvizTabbed" in window) return;
  window.rbfvizTabbed = false;
  addEventListener("pointerdown", () => Object.assign(window, { rbfvizTabbed: false }), true);
  addEventListener(
    "keydown",
    ({ key }) => key === "Tab" && Object.assign(window, { rbfvizTabbed: true }),
    true,
  );
}

function isTyping(target) {
  const isClosedList = target.matches('[role="combobox"]:not([aria-expanded="true"])');
  return target.matches(TEXT_BOXES) && !isClosedList;
}

// Whether the focused control should have this key.
function isForControl(event, root) {
  const target = event.composedPath()[0];
  if (target === root || target === document.body) return false;
  if (event.key in CLICKER_TARGETS)
    return target.matches('textarea, [role="combobox"][aria-expanded="true"]');
  if (isTyping(target)) return true;
  if (!window.rbfvizTabbed) return false;
  const isOwnButton = root.contains(target) && target.matches("button");
  return isOwnButton ? [" ", "Enter"].includes(event.key) : true;
}

// Returns whether the page has something for the clicker to press.
export function turnPage({ key, repeat }) {
  const target = CLICKER_TARGETS[key]?.map((selector) => document.querySelector(selector)).find(Boolean);
  if (!repeat) target?.click();
  return Boolean(target);
}

// Even with no player on the page, space and the arrows must not work the control that was last clicked.
function letGoOfClicked(event) {
  if (window.rbfvizTabbed || !/^( |Arrow.*)$/.test(event.key) || !event.target.matches(PRESSED)) return;
  event.preventDefault();
  event.stopPropagation();
  event.target.blur();
}

// The part of the rule that holds on every page. A player, which listens earlier, keeps the keys that it uses.
export function watchPageKeys() {
  watchTabbing();
  document.body.addEventListener("keydown", letGoOfClicked, true);
  document.body.onkeydown = (event) => {
    if (!isForControl(event, document.body) && turnPage(event)) event.preventDefault();
  };
}

// Calls `turn` with 1 for Page Down and -1 for Page Up. Returns the function that stops this.
export function takeClicker(turn) {
  function offer(event) {
    const isShortcut = event.altKey || event.ctrlKey || event.metaKey;
    if (!(event.key in CLICKER_TARGETS) || isShortcut || isForControl(event, document.body)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) turn(event.key === "PageDown" ? 1 : -1);
  }
  addEventListener("keydown", offer, true);
  return () => removeEventListener("keydown", offer, true);
}

function isInAnother(event, root) {
  return event.composedPath().some((each) => each !== root && each.dataset?.takesKeys);
}

// Offers the page's keys to `handle`, which returns true for one that it used. `root` needs a tabIndex.
// Returns the function that stops this.
export function takeKeys(root, handle) {
  if (root.closest(".sheet")) return () => {}; // a sheet is only a picture of a screen
  function offer(event) {
    const isShortcut = event.altKey || ((event.ctrlKey || event.metaKey) && event.key !== "z");
    if (!root.isConnected || isShortcut || isInAnother(event, root) || isForControl(event, root)) return;
    if ((event.key in CLICKER_TARGETS && root.closest(".lesson")) || !handle(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // A button that was clicked earlier would be pressed again when the space bar comes up.
    if (!window.rbfvizTabbed) root.focus({ preventScroll: true });
  }
  // Enter ends the typing in a one-line box, or the next digit meant for a bin would be added to the seed.
  function takeOver(event) {
    const [target] = event.composedPath();
    const isOutside = !root.contains(target) && !isInAnother(event, root);
    if (event.key === "Enter" && isOutside && target.matches("input") && isTyping(target))
      root.focus({ preventScroll: true });
  }
  const listening = new AbortController();
  watchTabbing();
  root.dataset.takesKeys = "yes";
  addEventListener("keydown", offer, { capture: true, signal: listening.signal });
  addEventListener("keyup", takeOver, { capture: true, signal: listening.signal });
  return () => listening.abort();
}
