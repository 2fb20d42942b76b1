// Beat the agent: a box for a slack formula, and the student's own scores beside the rivals'.

import { element } from "../../dom.js";
import { paragraph, showView } from "../shell.js";
import { recall, remember } from "./link.js";
import { statusLine } from "./views.js";

const SCORE_WAIT_MS = 700;

function row(cell, texts) {
  const cells = texts.map((textContent) => element(cell, { textContent }));
  return element("tr", {}, cells);
}

function formulaForm(activity, send) {
  const name = `work ${activity.id}`;
  const box = element("input", { value: recall(name) ?? activity.example, required: true, maxLength: 300 });
  Object.assign(box, { ariaLabel: "Slack formula", autocapitalize: "off", spellcheck: false });
  box.oninput = () => remember(name, box.value);
  function onsubmit(event) {
    event.preventDefault();
    send(box.value);
  }
  const submit = element("button", { textContent: "Send", className: "primary" });
  return element("form", { className: "controls formula", onsubmit }, [box, submit]);
}

function help({ names }) {
  const items = Object.entries(names).map(([name, meaning]) =>
    element("li", {}, [element("code", { textContent: name }), `: ${meaning}`]),
  );
  return [
    element("h2", { textContent: "What a formula can use" }),
    element("ul", {}, items),
    paragraph("Also + - * / ** min() max() abs() random(), and: a if condition else b"),
  ];
}

// As on the projector: the best on the practice instances counts and, of equals, the later.
function counting(mine) {
  const scored = mine.filter(({ score }) => score !== null);
  return scored.reverse().sort((a, b) => a.score - b.score)[0];
}

function scoreRows(activity, mine) {
  const own = [...mine].reverse().map(({ value, score, unseen }) => [value, score ?? "…", unseen ?? "…"]);
  if (!activity.open)
    return [row("th", ["Formula", "Practice", "Unseen"]), ...own.map((each) => row("td", each))];
  const rivals = Object.entries(activity.rivals).map((each) => row("td", each));
  for (const each of rivals) each.className = "rival";
  return [row("th", ["Rule", "Bins"]), ...rivals, ...own.map((each) => row("td", each.slice(0, 2)))];
}

export function contestView({ activity, send, refresh }) {
  const [status, table] = [statusLine(), element("table", { className: "tries" })];
  const task = `How much room may a bin leave? Use the fewest bins on ${activity.about}.`;
  if (activity.open)
    showView(activity.title, paragraph(task), formulaForm(activity, send), status, table, ...help(activity));
  else showView(activity.title, paragraph("The final ranking is on the projector."), status, table);
  let timer;
  return (mine, unsent) => {
    const best = counting(mine);
    const isWaiting = mine.some(({ score, unseen }) => (activity.open ? score : unseen) === null);
    table.replaceChildren(...scoreRows(activity, mine));
    if (unsent) status.textContent = "Sending…";
    else if (isWaiting) status.textContent = "Received, and being scored…";
    else if (best) status.textContent = `Your entry is ${best.value}, with ${best.score} bins in practice.`;
    else status.textContent = activity.open ? "Your best formula is your entry." : "You sent no formula.";
    clearTimeout(timer);
    if (isWaiting) timer = setTimeout(refresh, SCORE_WAIT_MS);
  };
}
