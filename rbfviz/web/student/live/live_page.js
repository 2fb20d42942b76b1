// The student's page in a live class. It shows what the lecturer shows.

import { element } from "../../dom.js";
import { bar, paragraph, showView } from "../shell.js";
import { contestView } from "./contest.js";
import { Link, outbox } from "./link.js";
import { exerciseView, lessonView, puzzleView } from "./views.js";

// A view draws itself, and returns the function that shows the student's own answers in it.
const VIEWS = { vote: lessonView, puzzle: puzzleView, contest: contestView, exercise: exerciseView };

const nickname = element("b", { className: "nickname" });
const trouble = element("span", { className: "trouble", role: "status" });
const refusal = element("p", { className: "warning", role: "alert", hidden: true });
bar.append(nickname, trouble, refusal);

const OUTSIDE = { name: "", update() {} };
let news = null;
let view = OUTSIDE;

function refuse(message = "") {
  Object.assign(refusal, { textContent: message, hidden: !message });
}

function update() {
  const unsent = outbox().filter(({ activity }) => activity === news.activity?.id);
  view.update(news.mine, unsent.at(-1));
}

function send(value) {
  refuse();
  link.send(news.activity.id, value);
  update();
}

// A view is drawn anew only if it must be, so that nobody loses their place in a puzzle or a formula.
function onNews(latest) {
  news = latest;
  const { activity, screen } = news;
  const kind = activity?.kind ?? "vote";
  const name = JSON.stringify(kind === "vote" ? [activity, screen] : [activity.id, activity.open]);
  nickname.textContent = news.nickname;
  if (name !== view.name) {
    refuse();
    view = { name, update: VIEWS[kind]({ activity, screen, send, refresh: () => link.refresh() }) };
  }
  update();
}

function onReply(answer, { mine, error }) {
  if (error) refuse(`Your answer was not counted. ${error}`);
  else if (answer.activity === news.activity?.id) news.mine = mine;
  update();
}

function onOutside() {
  if (view === OUTSIDE) return;
  view = OUTSIDE;
  nickname.textContent = "";
  showView("Joining the class…");
}

function onEnd() {
  trouble.textContent = "";
  showView("The class has ended", paragraph("You can close this page."));
}

const onTrouble = (message) => Object.assign(trouble, { textContent: message });
const link = new Link({ onNews, onReply, onTrouble, onOutside, onEnd });
showView("Joining the class…");
link.listen();
