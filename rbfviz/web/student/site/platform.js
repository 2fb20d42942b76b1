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

export class Platform {
  // Null if there is none, or if it refuses to start.
  static connect() {
    const api = findApi();
    return api && String(api.LMSInitialize("")) === "true" ? new Platform(api) : null;
  }

  constructor(api) {
    this.api = api;
    try {
      this.state = JSON.parse(this.get("cmi.suspend_data")) ?? {};
    } catch {
      this.state = {}; // a first visit
    }
    if (this.get("cmi.core.lesson_status") === "not attempted")
      this.set("cmi.core.lesson_status", "incomplete");
    this.set("cmi.core.exit", "suspend"); // asks the platform to keep the state for the next visit
    // A phone may close a hidden page without telling it.
    document.addEventListener("visibilitychange", () => document.hidden && this.commit());
    addEventListener("pagehide", () => this.finish());
  }

  get(name) {
    return String(this.api.LMSGetValue(name));
  }

  set(name, value) {
    return !this.finished && String(this.api.LMSSetValue(name, String(value))) === "true";
  }

  read() {
    return this.state;
  }

  // Returns false if this, or the last commit, was refused.
  write(state) {
    this.state = state;
    this.due ??= setTimeout(() => this.commit(), MILLISECONDS_TO_COMMIT);
    return this.set("cmi.suspend_data", JSON.stringify(state)) && !this.commitFailed;
  }

  report({ place, score, completed }) {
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
    if (!this.finished) this.commitFailed = String(this.api.LMSCommit("")) !== "true";
  }

  finish() {
    this.commit();
    if (!this.finished) this.api.LMSFinish("");
    this.finished = true;
  }
}
