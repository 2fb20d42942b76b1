// How far a student has got, and the score. Unless told otherwise, the tab keeps it through a reload.

import { kept } from "../kept.js";

function earned({ done, lost }) {
  return done - lost.filter((question) => question < done).length;
}

// A question earns its mark if it is right at the first try.
export class Attempt {
  // `store` reads and writes all the attempts, by their ids.
  constructor(id, length, store = kept("sessionStorage", "rbfviz-practice")) {
    this.store = store;
    this.id = id;
    this.length = length;
    const { done = 0, lost = [] } = store.read()[id] ?? {};
    Object.assign(this, { done: Math.min(done, length), lost });
  }

  get finished() {
    return this.done === this.length;
  }

  get score() {
    return earned(this);
  }

  // Over all the exercises in the store.
  get totals() {
    const attempts = Object.values({ ...this.store.read(), [this.id]: this });
    const sum = (count) => attempts.reduce((total, each) => total + count(each), 0);
    return { score: sum(earned), done: sum((each) => each.done) };
  }

  advance() {
    this.change(this.done + 1, this.lost);
  }

  loseMarks(count = 1) {
    const questions = Array.from({ length: count }, (_, ahead) => this.done + ahead);
    this.change(this.done, [...new Set([...this.lost, ...questions])]);
  }

  change(done, lost) {
    Object.assign(this, { done, lost });
    this.store.write({ ...this.store.read(), [this.id]: { done, lost } });
  }
}
