// Carries out the orders of rbfviz/ui/data/browser_store.py, and reports back if there is news.

import { fetchRecord, forgetAll, keep, trim, withStore } from "./store.js";

const MILLISECONDS_TO_REPEAT = 2000;
const SLOW_BYTES_A_MILLISECOND = 1000;

async function carryOut(orders, tables) {
  if (orders.forget) forgetAll(tables);
  for (const record of orders.keep) keep(tables, record);
  const sent = {};
  for (const id of orders.send) sent[id] = await fetchRecord(tables, id);
  const kept = await trim(tables, orders.limits);
  const shelf = kept.map(({ id, kind, name, sizes }) => ({
    id,
    kind,
    name,
    files: Object.keys(sizes).join(),
  }));
  return { sent, shelf, failure: false };
}

// A full disk, or a browser that is set to store nothing.
function failure(orders) {
  return { sent: Object.fromEntries(orders.send.map((id) => [id, null])), shelf: [], failure: true };
}

async function reportOn(orders) {
  const outcome = await withStore((tables) => carryOut(orders, tables)).catch(() => failure(orders));
  const seen = outcome.shelf.map(({ id }) => id).join();
  return { ...outcome, seen, forgot: orders.forget, offered: orders.keep.map(({ id }) => id) };
}

function writeCookie([name, value]) {
  for (const text of [`${name}=; max-age=0`, `${name}=${value}`]) {
    // biome-ignore lint/suspicious/noDocumentCookie: `cookieStore` exists only over HTTPS
    document.cookie = `${text}; path=/; samesite=strict`; // cleared first, as a value that is too long is ignored
  }
}

// After a sleep or a restart, Streamlit connects to an empty session and goes on showing the old page.
// A report makes that session run, and so bring the work back, before the visitor's next click.
function whenReconnected(act) {
  const app = document.querySelector('[data-testid="stApp"]');
  window.rbfvizConnection?.disconnect();
  window.rbfvizConnection = new MutationObserver(
    () => app.dataset.testConnectionState === "CONNECTED" && act(),
  );
  window.rbfvizConnection.observe(app, { attributeFilter: ["data-test-connection-state"] });
}

// A report asks for the page on show, so right after a click on a page's link it would undo that click.
let quietUntil = 0;
function notePageLink({ target }) {
  if (target.closest('[data-testid="stPageLink"]')) quietUntil = performance.now() + MILLISECONDS_TO_REPEAT;
}
document.addEventListener("click", notePageLink, true);

// Streamlit drops a report when another rerun overtakes it, so it is repeated until new orders come.
export default function ({ data: [orders], setTriggerValue }) {
  window.rbfvizOrders = orders;
  quietUntil = 0;
  async function report(isDue, patience = MILLISECONDS_TO_REPEAT) {
    if (window.rbfvizOrders !== orders) return;
    const news = await reportOn(orders);
    if (!isDue && news.seen === orders.seen) return;
    if (performance.now() >= quietUntil) setTriggerValue("report", news);
    const bytes = Object.values(news.sent).reduce((sum, record) => sum + (record?.size ?? 0), 0);
    setTimeout(() => report(isDue, 2 * patience), patience + bytes / SLOW_BYTES_A_MILLISECOND);
  }
  writeCookie(orders.cookie);
  whenReconnected(() => report(true));
  report(orders.forget || orders.keep.length > 0 || orders.send.length > 0);
}
