"""What the presenter does to an open class: lead it through the lesson, run its votes, and set it tasks."""

import json
import time
from enum import Enum, auto
from typing import Any

from rbfviz.algorithms import label_of
from rbfviz.live import contest, screens
from rbfviz.live.door import Burst
from rbfviz.live.store import Activity, Kind, LiveClass, State, Store, existing_store
from rbfviz.problem.instance import Instance
from rbfviz.teaching import game
from rbfviz.teaching.lesson import Shown
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.puzzles import fresh_puzzle

NEXT, BACK = 1, -1


class Action(Enum):
    """What a key of the clicker can do in a class."""

    HIDE_CODE = auto()
    CLOSE_TASK = auto()
    LEAVE_TASK = auto()
    CLOSE_VOTE = auto()
    SHOW_RESULT = auto()
    SHOW_BOTH_ROUNDS = auto()
    ASK_AGAIN = auto()


class Presenter:
    def __init__(self, store: Store, live: LiveClass) -> None:
        self.store, self.live = store, live

    def change(self, **values: Any) -> None:
        self.store.change_class(self.live.id, **values)
        self.live = self.live._replace(**values)

    def take_over(self, window: str) -> None:
        self.change(leader=window, led_since=time.time())

    def rounds(self, shown: Shown) -> list[Activity]:
        return self.store.activities(self.live.id, key=shown.question_key)

    def task(self) -> Activity | None:
        return self.store.activity(self.live.id, self.live.task)

    def follow(self, shown: Shown) -> None:
        """Puts the screen on the phones. A question's screen opens its vote, and any later screen ends it."""
        phases = [each.phase for each in shown.step.screens[: shown.screen + 1]]
        rounds = self.rounds(shown)
        about = shown.title, screens.question(shown), {"answer": shown.step.answer}
        if shown.current.phase == "ask" and not rounds:
            rounds = [self._open("vote", shown.question_key, 1, *about)]
        if rounds and (rounds[-1].title, rounds[-1].public, rounds[-1].private) != about:
            self._revise(shown.question_key, *about)
        if "ask" in phases[:-1] and rounds and rounds[-1].state != "past":
            self._set_state(rounds[-1], "past")
        screen, vote = screens.screen(shown), rounds[-1].id if rounds else None
        if (screen, vote) != (self.live.screen, self.live.vote):
            self.change(screen=screen, vote=vote)

    def keys(self, shown: Shown) -> dict[int, Action]:
        """What the class would do with each of the clicker's keys. A key that is missing moves the lesson."""
        if self.live.inviting:
            return {NEXT: Action.HIDE_CODE, BACK: Action.HIDE_CODE}
        if task := self.task():
            return {
                NEXT: Action.CLOSE_TASK if task.state == "open" else Action.LEAVE_TASK,
                BACK: Action.LEAVE_TASK,
            }
        rounds = self.rounds(shown)
        if shown.current.phase != "ask" or not rounds:
            return {}
        match rounds[-1].state, rounds[-1].round:
            case "open", 1:
                return {NEXT: Action.CLOSE_VOTE}
            case "open", _:
                return {NEXT: Action.SHOW_BOTH_ROUNDS}
            case "closed", _:
                return {NEXT: Action.SHOW_RESULT, BACK: Action.ASK_AGAIN}
            case "shown", 1:
                return {BACK: Action.ASK_AGAIN}
        return {}

    def press(self, direction: int, shown: Shown) -> bool:
        """Returns whether the class used the press."""
        self.follow(shown)  # after quick presses, this screen has not been drawn
        action = self.keys(shown).get(direction)
        task, rounds = self.task(), self.rounds(shown)
        match action:
            case Action.HIDE_CODE:
                self.change(inviting=False)
            case Action.LEAVE_TASK:
                self.change(task=None)
            case Action.CLOSE_TASK if task:
                self._set_state(task, "shown")
            case Action.CLOSE_VOTE:
                self._set_state(rounds[-1], "closed")
            case Action.SHOW_RESULT | Action.SHOW_BOTH_ROUNDS:
                self._set_state(rounds[-1], "shown")
            case Action.ASK_AGAIN:
                first = rounds[0]
                second = self._open("vote", first.key, 2, first.title, first.public, first.private)
                self.change(vote=second.id)
        return action is not None

    def reopen(self, vote: Activity) -> None:
        """With the answers that it has. The lesson must go back to its question too, or it ends again."""
        self._set_state(vote, "open")
        self.change(task=None, inviting=False)

    def tally(self, shown: Shown) -> list[list[int]] | None:
        """The counts for each option in each round, once the presenter has shown them."""
        rounds = self.rounds(shown)
        if not rounds or rounds[-1].state not in ("shown", "past"):
            return None
        return list(map(self.counts, rounds))

    def counts(self, vote: Activity) -> list[int]:
        cast = [each.value for each in self.store.answers(vote.id)]
        return [cast.count(option) for option in range(len(vote.public["options"]))]

    def remove(self, burst: Burst) -> None:
        """Those who came in it, and their answers."""
        self.store.write(
            "DELETE FROM students WHERE class = ? AND id IN (SELECT value FROM json_each(?))",
            *(self.live.id, json.dumps(burst.students)),
        )
        self.change()

    def set_puzzle(self, instance: Instance | None) -> None:
        """With no instance, a fresh one on which FFD can be beaten."""
        if instance is None:
            puzzles = self.store.activities(self.live.id, kind="puzzle")
            instance = fresh_puzzle(sum(each.state != "open" for each in puzzles))
        puzzle = game.puzzle(instance)
        packings, _ = game.rivals(instance, 0, "bin", puzzle["best"])
        scores = [(label_of(each), each.bin_count) for each in packings] + puzzle["scores"]
        # The phones are not told the fewest bins, which the lesson may be about to ask for.
        blind = {name: puzzle[name] for name in ("id", "capacity", "decimals", "scale", "rounded", "items")}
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
        # If the lead changes hands just now, both windows get the same activity.
        self.store.write(
            "INSERT OR IGNORE INTO activities (class, kind, key, round, title, public, private) "
            "VALUES (?, ?, ?, ?, ?, ?, ?)",
            *(self.live.id, kind, key, number, title, json.dumps(public), json.dumps(private)),
        )
        return self.store.activities(self.live.id, key=key, round=number)[0]

    def _revise(self, key: str, title: str, public: Any, private: Any) -> None:
        """The lecturer has edited a question's title or its tick. With other words or options, it has another key."""
        self.store.write(
            "UPDATE activities SET title = ?, public = ?, private = ? WHERE class = ? AND key = ?",
            *(title, json.dumps(public), json.dumps(private), self.live.id, key),
        )
        self.change()

    def _set_state(self, activity: Activity, state: State) -> None:
        self.store.write("UPDATE activities SET state = ? WHERE id = ?", state, activity.id)
        self.change()


def presenter() -> Presenter | None:
    """Of the open class, if there is one."""
    store = existing_store()
    live = store.open_class() if store else None
    return Presenter(store, live) if store and live else None
