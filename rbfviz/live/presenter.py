"""What the presenter does to an open class: lead it through the lesson, run its votes, and set it tasks."""

import hashlib
import json
from functools import lru_cache
from typing import Any

from rbfviz.algorithms import label_of
from rbfviz.live import contest
from rbfviz.live.store import Activity, Kind, LiveClass, State, Store, existing_store
from rbfviz.problem.instance import Instance
from rbfviz.teaching import game
from rbfviz.teaching.lesson import LECTURE, Shown, Step, step_json
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.puzzles import fresh_puzzle

NEXT, BACK = 1, -1


class Presenter:
    def __init__(self, store: Store, live: LiveClass) -> None:
        self.store, self.live = store, live

    def change(self, **values: Any) -> None:
        self.store.change_class(self.live.id, **values)
        self.live = self.live._replace(**values)

    def rounds(self, shown: Shown) -> list[Activity]:
        return self.store.activities(self.live.id, key=_question_key(shown.step))

    def task(self) -> Activity | None:
        return self.store.activity(self.live.id, self.live.task)

    def follow(self, shown: Shown) -> None:
        """Puts the screen on the phones. A question's screen opens its vote, and any later screen ends it for good."""
        step, title = shown.step, LECTURE[shown.name].title
        phases = [each.phase for each in step.screens[: shown.screen + 1]]
        rounds = self.rounds(shown)
        if shown.current.phase == "ask" and not rounds:
            public = {"question": step.question, "options": step.options}
            rounds = [self._open("vote", _question_key(step), 1, title, public, {"answer": step.answer})]
        if "ask" in phases[:-1] and rounds and rounds[-1].state != "past":
            self._set_state(rounds[-1], "past")
        screen: dict[str, Any] = {"title": title, "text": shown.current.text}
        if "reveal" in phases:
            screen["answer"] = step.options.index(step.answer)
        now = {"screen": json.dumps(screen), "vote": rounds[-1].id if rounds else None}
        if (now["screen"], now["vote"]) != (self.live.screen, self.live.vote):
            self.change(**now)

    def keys(self, shown: Shown) -> dict[int, str]:
        """What the class would do with each of the clicker's keys. A key that is missing moves the lesson."""
        if self.live.inviting:
            return {NEXT: "hide the code", BACK: "hide the code"}
        if task := self.task():
            return {
                NEXT: "close it" if task.state == "open" else "return to the lesson",
                BACK: "return to the lesson",
            }
        rounds = self.rounds(shown)
        if shown.current.phase != "ask" or not rounds:
            return {}
        match rounds[-1].state, rounds[-1].round:
            case "open", 1:
                return {NEXT: "close the vote"}
            case "open", _:
                return {NEXT: "show both rounds"}
            case "closed", _:
                return {NEXT: "show the result", BACK: "ask again"}
            case "shown", 1:
                return {BACK: "ask again"}
        return {}

    def press(self, direction: int, shown: Shown) -> bool:
        """Returns whether the class used the press."""
        self.follow(shown)  # after quick presses, this screen has not been drawn
        action = self.keys(shown).get(direction)
        task, rounds = self.task(), self.rounds(shown)
        match action:
            case "hide the code":
                self.change(inviting=False)
            case "return to the lesson":
                self.change(task=None)
            case "close it" if task:
                self._set_state(task, "shown")
            case "close the vote":
                self._set_state(rounds[-1], "closed")
            case "show the result" | "show both rounds":
                self._set_state(rounds[-1], "shown")
            case "ask again":
                first = rounds[0]
                second = self._open("vote", first.key, 2, first.title, first.public, first.private)
                self.change(vote=second.id)
        return action is not None

    def tally(self, shown: Shown) -> list[list[int]] | None:
        """The counts for each option in each round, once the presenter has shown them."""
        rounds = self.rounds(shown)
        if not rounds or rounds[-1].state not in ("shown", "past"):
            return None
        votes = [[each.value for each in self.store.answers(one.id)] for one in rounds]
        return [[cast.count(option) for option in range(len(shown.step.options))] for cast in votes]

    def set_puzzle(self, instance: Instance | None) -> None:
        """With no instance, a fresh one on which FFD can be beaten."""
        if instance is None:
            puzzles = self.store.activities(self.live.id, kind="puzzle")
            instance = fresh_puzzle(sum(each.state != "open" for each in puzzles))
        puzzle = game.puzzle(instance)
        packings, _ = game.rivals(instance, 0, "bin", puzzle["best"])
        scores = [(label_of(each), each.bin_count) for each in packings] + puzzle["scores"]
        # The phones are not told the fewest bins, which the lesson may be about to ask for.
        blind = {name: puzzle[name] for name in ("id", "capacity", "decimals", "items")}
        blind["scores"] = []
        self._set_task("puzzle", instance.digest, "Pack it together", {"puzzle": blind}, {"scores": scores})

    def set_contest(self) -> None:
        self._set_task("contest", "", "Beat the agent", *contest.prepare())

    def set_exercise(self, name: str, seed: int) -> None:
        done_before = [each for each in self._tasks("exercise", name) if each.state != "open"]
        content = json.loads(exercise(name, seed, variant=len(done_before) + 1).json)
        self._set_task("exercise", name, f"Practice: {EXERCISES[name].title}", {"exercise": content}, {})

    def _tasks(self, kind: Kind, name: str) -> list[Activity]:
        return self.store.activities(self.live.id, key=f"{kind}/{name}")

    def _set_task(self, kind: Kind, name: str, title: str, public: Any, private: Any) -> None:
        """One that was left while open goes on where it was."""
        earlier = self._tasks(kind, name)
        if earlier and earlier[-1].state == "open":
            task = earlier[-1]
        else:
            task = self._open(kind, f"{kind}/{name}", len(earlier) + 1, title, public, private)
        self.change(task=task.id, inviting=False)

    def _open(self, kind: Kind, key: str, number: int, title: str, public: Any, private: Any) -> Activity:
        # If two of the presenter's windows do this at once, both get the same activity.
        self.store.write(
            "INSERT OR IGNORE INTO activities (class, kind, key, round, title, public, private) "
            "VALUES (?, ?, ?, ?, ?, ?, ?)",
            *(self.live.id, kind, key, number, title, json.dumps(public), json.dumps(private)),
        )
        return self.store.activities(self.live.id, key=key, round=number)[0]

    def _set_state(self, activity: Activity, state: State) -> None:
        self.store.write("UPDATE activities SET state = ? WHERE id = ?", state, activity.id)
        self.change()


def presenter() -> Presenter | None:
    """Of the open class, if there is one."""
    store = existing_store()
    live = store.open_class() if store else None
    return Presenter(store, live) if store and live else None


@lru_cache(8)
def _question_key(step: Step) -> str:
    """The same question, on the same numbers, is the same vote however the presenter comes to it."""
    return hashlib.sha256(step_json(step).encode()).hexdigest()
