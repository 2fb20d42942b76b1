// The three ways to answer. A board shows the exercise after `done` questions, and calls `submit` with an answer.
// It returns its `parts` and, if it takes keys, `handleKey`. `say` is for a slip that costs no mark.

import { element } from "../dom.js";
import { number } from "../numbers.js";
import { binColumn, chip } from "../pieces.js";
import { readNumber } from "./marking.js";

function tray(chips) {
  return element("div", { className: "tray" }, chips);
}

function roomIn(items, capacity) {
  return items.reduce((room, item) => room - item.size, capacity);
}

function filledBin(name, items, capacity, onclick) {
  const chips = items.map((item) => chip(item, item.size / capacity));
  return binColumn(name, chips, number(roomIn(items, capacity)), onclick);
}

function binsBoard({ items, capacity, questions }, done, { submit }) {
  const bins = [];
  for (const [index, { answer }] of questions.slice(0, done).entries()) {
    bins[answer - 1] = [...(bins[answer - 1] ?? []), items[index]];
  }
  const waiting = items.slice(done).map((item) => chip(item, item.size / capacity));
  // The second click of a double click would place the next item, and likely cost its mark.
  const choose = (bin) => (waiting.length ? (click) => click.detail < 2 && submit(bin) : null);
  const columns = bins.map((inside, bin) => filledBin(`Bin ${bin + 1}`, inside, capacity, choose(bin + 1)));
  if (waiting.length) {
    waiting[0].classList.add("held");
    columns.push(filledBin("New bin", [], capacity, choose(bins.length + 1)));
    columns.at(-1).classList.add("fresh");
  }
  function handleKey(key) {
    const bin = key.toLowerCase() === "n" ? columns.length : Number(key);
    const isBin = bin >= 1 && bin <= columns.length;
    if (isBin) submit(bin);
    return isBin;
  }
  return { parts: [tray(waiting), element("div", { className: "bins" }, columns)], handleKey };
}

function subsetsBoard({ items, capacity, questions }, done, actions) {
  const left = [...items];
  const take = (size) =>
    left.splice(
      left.findIndex((item) => item.size === size),
      1,
    )[0];
  const closed = questions
    .slice(0, done)
    .map(({ answer }, bin) => filledBin(`Bin ${bin + 1}`, answer.map(take), capacity));
  const bins = element("div", { className: "bins" }, closed);
  return left.length ? openBin(left, capacity, bins, actions) : { parts: [tray([]), bins] };
}

// Adds to `bins` the one that the student fills from the items `left`.
function openBin(left, capacity, bins, { submit, say }) {
  const closed = [...bins.children];
  const chips = left.map((item) => chip(item, item.size / capacity, "button"));
  const picked = () => left.filter((_, index) => chips[index].ariaPressed === "true");
  const close = () =>
    picked().length ? submit(picked().map(({ size }) => size)) : say("Pick some items first.");
  const button = element("button", { className: "primary", textContent: "Close the bin", onclick: close });
  const controls = element("div", { className: "controls" }, [button]);
  function draw() {
    const open = filledBin(`Bin ${closed.length + 1}`, picked(), capacity);
    open.classList.add("fresh");
    bins.replaceChildren(...closed, open, controls);
  }
  function toggle(index) {
    const [room, adding] = [roomIn(picked(), capacity), chips[index].ariaPressed !== "true"];
    if (adding && left[index].size > room)
      return say(`${left[index].text} does not fit: the room is ${number(room)}.`);
    chips[index].ariaPressed = adding;
    draw();
  }
  for (const [index, each] of chips.entries()) {
    Object.assign(each, { ariaPressed: false, onclick: () => toggle(index) });
  }
  draw();
  function handleKey(key) {
    if (key === "Enter") close();
    return key === "Enter";
  }
  return { parts: [tray(chips), bins], handleKey };
}

function numbersBoard({ items, table, questions }, done, actions) {
  const form = answerForm(questions[done]?.label, actions);
  const lines = questions.map(({ label, working }, index) => {
    const content = index < done ? element("span", { textContent: working }) : index === done ? form : "";
    return element("li", {}, [element("b", { textContent: label }), content]);
  });
  const largest = Math.max(...items.map(({ size }) => size));
  const given = table ? givenTable(table) : tray(items.map((item) => chip(item, item.size / (2 * largest))));
  function handleKey(key) {
    if (/^[-\d.,]$/.test(key)) form.firstChild.focus();
    return false; // so that the key is typed there
  }
  const parts = [given, element("ol", { className: "lines" }, lines)];
  return { parts: [element("div", { className: table ? "beside" : "" }, parts)], handleKey };
}

function answerForm(label, { submit, say }) {
  const input = element("input", { type: "text", ariaLabel: label, autocomplete: "off" });
  function onsubmit(event) {
    event.preventDefault();
    input.select();
    const typed = readNumber(input.value);
    if (Number.isFinite(typed)) submit(typed);
    else say("Type a number, such as 3, −0.25, 3/8 or 26%.");
  }
  const check = element("button", { className: "primary", textContent: "Check" });
  return element("form", { className: "controls", onsubmit }, [input, check]);
}

function givenTable({ header, rows }) {
  const cell = (text, isHeader) => element(isHeader ? "th" : "td", { textContent: text });
  const line = (texts, row) =>
    element(
      "tr",
      {},
      texts.map((text, column) => cell(text, !row || !column)),
    );
  return element("table", {}, [header, ...rows].map(line));
}

// The keys are the values of `Exercise.board` in Python.
export const BOARDS = {
  bins: { draw: binsBoard, help: "Click a bin, or press its number; N is a new bin." },
  subsets: { draw: subsetsBoard, help: "Click items to put them in or take them out, then close the bin." },
  numbers: { draw: numbersBoard, help: "Type the number and press Enter." },
};
