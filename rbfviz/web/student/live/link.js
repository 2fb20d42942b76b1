// The phone's link to the class. The browser keeps the student's token, unsent answers and unfinished work.

import { kept } from "../../kept.js";

const [UNKNOWN, ENDED, TIMED_OUT, TOO_FAST, SERVER_ERRORS] = [401, 410, 408, 429, 500];
const NEWS_PATIENCE_MS = 30_000; // the server replies within 20 s even if there is none
const ANSWER_PATIENCE_MS = 8_000;

const memory = kept("localStorage", "rbfviz-live");

export function recall(name) {
  return memory.read()[name];
}

export function remember(name, value) {
  memory.write({ ...memory.read(), [name]: value });
}

// The answers that the server has not yet confirmed, oldest first.
export function outbox() {
  return recall("outbox") ?? [];
}

function randomToken() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

// For a random time, so that a whole class does not come back in the same moment.
function pause() {
  return new Promise((resume) => setTimeout(resume, 500 + 1000 * Math.random()));
}

// The status is 0 if no reply came.
async function request(path, patience, options = {}, stopper = new AbortController()) {
  const timer = setTimeout(() => stopper.abort(), patience);
  try {
    const headers = { Authorization: `Bearer ${recall("token")}` };
    const reply = await fetch(path, { headers, signal: stopper.signal, ...options });
    return { status: reply.status, body: await reply.json() };
  } catch {
    return { status: 0, body: { error: "No connection to the class. Trying again…" } };
  } finally {
    clearTimeout(timer);
  }
}

export class Link {
  // `onTrouble` gets a sentence, or "" once all is well. `onReply` gets an answer and the server's reply to it.
  constructor({ onNews, onReply, onTrouble, onOutside, onEnd }) {
    Object.assign(this, { onNews, onReply, onTrouble, onOutside, onEnd });
    if (!recall("token")) remember("token", randomToken());
    // After a phone was locked, the request that it was waiting on may never end.
    document.addEventListener("visibilitychange", () => document.hidden || this.refresh());
    addEventListener("online", () => this.refresh());
  }

  // Asks for the news as it is now, without waiting for a change.
  refresh() {
    this.stopper?.abort("refresh");
  }

  async listen() {
    let version = "";
    while (true) {
      this.stopper = new AbortController();
      let reply = await request(`news?after=${version}`, NEWS_PATIENCE_MS, {}, this.stopper);
      if (reply.status === UNKNOWN) {
        memory.write({ token: recall("token") }); // the rest is from another class, or from before a removal
        this.onOutside();
        reply = await request("join", ANSWER_PATIENCE_MS, { method: "POST" });
      }
      version = reply.body.version ?? "";
      if (reply.status === ENDED) return this.onEnd();
      if (reply.status === 200) {
        this.onTrouble("");
        this.onNews(reply.body);
        this.flush();
      } else if (this.stopper.signal.reason !== "refresh") {
        this.onTrouble(reply.body.error);
        await pause();
      }
    }
  }

  send(activity, value) {
    remember("outbox", [...outbox(), { id: randomToken(), activity, value }]);
    this.flush();
  }

  // One at a time, so that a changed vote cannot overtake the one that it replaces.
  async flush() {
    if (this.isSending) return;
    this.isSending = true;
    while (outbox().length) {
      const [answer] = outbox();
      const options = { method: "POST", body: JSON.stringify(answer) };
      const { status, body } = await request("answer", ANSWER_PATIENCE_MS, options);
      if ([0, UNKNOWN, TIMED_OUT, TOO_FAST].includes(status) || status >= SERVER_ERRORS) {
        this.onTrouble(body.error);
        await pause();
      } else {
        this.onTrouble("");
        const others = outbox().filter(({ id }) => id !== answer.id);
        remember("outbox", others);
        this.onReply(answer, body);
      }
    }
    this.isSending = false;
  }
}
