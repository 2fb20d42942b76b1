// A learning platform such as Moodle, through SCORM 1.2. Every call takes and gives text.

export const ROOM_FOR_STATE = 4096; // characters
const MILLISECONDS_TO_COMMIT = 1000; // a commit can hold the page up while it goes to the platform's server

// A platform puts an object named API on a window around ours, or around the one that opened ours.
function findApi() {
  const around = (start) =>
    start.parent && start.parent !== start ? [start, ...around(start.parent)] : [start];
  for (const each of [...around(window), ...(top.opener ? around(top.opener) : [])]) {
    try {
      if (each.API) return each.API;
    } catch {} // a window from another host may not be looked into
  }
}

function isTrue(answer) {
  return String(answer) === "true";
}

// As "0001:02:03", for 1 hour, 2 minutes and 3 seconds.
export function timespan(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const padded = (value, digits) => String(Math.floor(value)).padStart(digits, "0");
  return `${padded(seconds / 3600, 4)}:${padded((seconds / 60) % 60, 2)}:${padded(seconds % 60, 2)}`;
}

export class Platform {
  // Null if there is none, or if it refuses to start.
  static connect() {
    const api = findApi();
    if (!api) return null;
    // After the browser's Back, the session may be one that has begun already. It goes on if it takes a value.
    const isOpen = isTrue(api.LMSInitialize("")) || isTrue(api.LMSSetValue("cmi.core.exit", "suspend"));
    return isOpen ? new Platform(api) : null;
  }

  constructor(api) {
    this.api = api;
    this.started = Date.now();
    const mode = this.get("cmi.core.lesson_mode");
    this.isReview = mode === "review";
    // Without credit not even the state is saved, or its marks would count at the next visit.
    this.isForCredit = !this.isReview && mode !== "browse" && this.get("cmi.core.credit") !== "no-credit";
    try {
      this.state = JSON.parse(this.get("cmi.suspend_data")) ?? {};
    } catch {
      this.state = {}; // a first visit
    }
    const isFirstVisit = this.get("cmi.core.lesson_status") === "not attempted";
    if (isFirstVisit && this.isForCredit) this.set("cmi.core.lesson_status", "incomplete");
    if (isFirstVisit && mode === "browse") this.set("cmi.core.lesson_status", "browsed");
    this.set("cmi.core.exit", "suspend"); // asks the platform to keep the state for the next visit
    // A phone may close a hidden page without telling it.
    document.addEventListener("visibilitychange", () => document.hidden && this.commit());
    // A page that the browser keeps for its Back button may go on later, so its session stays open.
    addEventListener("pagehide", ({ persisted }) => {
      this.hiddenAt = Date.now();
      if (persisted) this.commit();
      else this.finish();
    });
    addEventListener("pageshow", ({ persisted }) => {
      if (persisted) this.started += Date.now() - this.hiddenAt; // the time away does not count
    });
  }

  get(name) {
    return String(this.api.LMSGetValue(name));
  }

  set(name, value) {
    return !this.finished && isTrue(this.api.LMSSetValue(name, String(value)));
  }

  read() {
    return this.state;
  }

  // Returns false if this, or the last commit, was refused.
  write(state) {
    this.state = state;
    if (!this.isForCredit) return true;
    this.due ??= setTimeout(() => this.commit(), MILLISECONDS_TO_COMMIT);
    return this.set("cmi.suspend_data", JSON.stringify(state)) && !this.commitFailed;
  }

  report({ place, score, completed }) {
    if (!this.isForCredit) return;
    this.set("cmi.core.lesson_location", place);
    if (completed) this.set("cmi.core.lesson_status", "completed");
    if (score === null) return;
    this.set("cmi.core.score.min", 0);
    this.set("cmi.core.score.max", 100);
    this.set("cmi.core.score.raw", score);
  }

  commit() {
    clearTimeout(this.due);
    this.due = null;
    if (!this.isReview) this.set("cmi.core.session_time", timespan(Date.now() - this.started));
    if (!this.finished) this.commitFailed = !isTrue(this.api.LMSCommit(""));
  }

  finish() {
    this.commit();
    if (!this.finished) this.api.LMSFinish("");
    this.finished = true;
  }
}
