// A student's formulas and their scores. The browser keeps them, so they outlive a reload and any link.

import { element } from "./dom.js";
import { kept } from "./kept.js";

const store = kept("localStorage", "rbfviz-tries");
const FORMAT_VERSION = 1;
const MOST_TRIES = 40; // in a list, beside the best
const MOST_LISTS = 20; // there is one for each dataset and kind of rule

function readLists() {
  const saved = store.read();
  return saved.format_version === FORMAT_VERSION ? saved.lists : [];
}

function write(key, tries) {
  const lists = [{ key, tries }, ...readLists().filter((list) => list.key !== key)];
  store.write({ format_version: FORMAT_VERSION, lists: lists.slice(0, MOST_LISTS) });
}

// The best first, then the others, newest first. On a tie the best keeps its place.
function withLatest(earlier, latest) {
  const others = earlier.filter((each) => each.formula !== latest.formula || each.luck !== latest.luck);
  const contenders = others[0] === earlier[0] ? [...others, latest] : [latest, ...others];
  const [best] = contenders.sort((a, b) => a.unseen - b.unseen || a.practice - b.practice);
  return [best, ...[latest, ...others].filter((each) => each !== best).slice(0, MOST_TRIES)];
}

function row(each, isBest, isInUse, use) {
  const title = "Use this formula";
  const button = element("button", { textContent: each.formula, title, onclick: () => use(each.formula) });
  const note = element("small", { textContent: [isBest && "★ best", each.luck].filter(Boolean).join(", ") });
  const bins = [each.practice, each.unseen].map((count) => element("td", {}, [count.toLocaleString("en")]));
  return element("tr", { ariaCurrent: isInUse }, [element("td", {}, [button, " ", note]), ...bins]);
}

export default function ({ data: { key, latest }, parentElement, setTriggerValue }) {
  function draw(tries) {
    write(key, tries);
    const use = (formula) => setTriggerValue("use", formula);
    const rows = tries.map((each, at) => row(each, at === 0 && tries.length > 1, each === latest, use));
    const clear = element("button", { textContent: "Clear", onclick: () => draw([latest]) });
    const titles = [["Your tries ", tries.length > 1 ? clear : ""], ["Practice"], ["Unseen"]];
    const head = element(
      "tr",
      {},
      titles.map((parts) => element("th", {}, parts)),
    );
    const table = element("table", { ariaLabel: "Your tries" }, [head, ...rows]);
    parentElement.querySelector(".tries")?.remove();
    parentElement.append(element("div", { className: "tries" }, [table]));
  }
  draw(withLatest(readLists().find((list) => list.key === key)?.tries ?? [], latest));
}
