"""Beat the agent: slack formulas are scored on a few practice instances, and ranked on many unseen ones."""

import json
import secrets
from functools import lru_cache
from typing import Any, NamedTuple

from rbfviz.algorithms import ALGORITHMS, pack
from rbfviz.formulas import DEFAULT_SLACK
from rbfviz.formulas.slack_rule import SLACK_NAMES
from rbfviz.live.store import Activity, Answer, Store
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.limits import MAX_SEED
from rbfviz.rbf.training import train
from rbfviz.sources.generate import FAMILIES, generate
from rbfviz.sources.surprises import EXAMPLE

RIVALS = ("rbf", "pretrained", "priced")
PRACTICE_COUNT, UNSEEN_COUNT = 20, 500
_FAMILY = "slack"


class Entry(NamedTuple):
    name: str
    formula: str  # empty for a rival
    practice: int  # bins in all
    unseen: int


def prepare() -> tuple[dict[str, Any], dict[str, Any]]:
    """A new contest's public and private parts. RBF, like the students, learns on the practice instances."""
    seeds = [secrets.randbelow(MAX_SEED), secrets.randbelow(MAX_SEED)]
    practice, unseen = _instances(*seeds)
    omega = train(practice).omega
    rivals = [
        Entry(
            ALGORITHMS[name].label, "", _bins(practice, name, omega=omega), _bins(unseen, name, omega=omega)
        )
        for name in RIVALS
    ]
    shape = FAMILIES[_FAMILY][0]
    public = {
        "about": f"{PRACTICE_COUNT} practice instances, each of {shape.items} sizes from {shape.low} to "
        f"{shape.high}, in bins of {shape.capacity}",
        "example": DEFAULT_SLACK,
        "names": SLACK_NAMES,
        "rivals": {each.name: each.practice for each in rivals},
    }
    return public, {"seeds": seeds, "rivals": rivals}


@lru_cache(2)
def _instances(practice_seed: int, unseen_seed: int) -> tuple[Dataset, Dataset]:
    return generate(_FAMILY, PRACTICE_COUNT, practice_seed), generate(_FAMILY, UNSEEN_COUNT, unseen_seed)


def _bins(instances: Dataset, algorithm: str, **options: Any) -> int:
    return sum(pack(each, algorithm, **options).bin_count for each in instances)


def exists(store: Store, class_id: int) -> bool:
    return bool(store.value("SELECT count(*) FROM activities WHERE class = ? AND kind = 'contest'", class_id))


def warm_up() -> None:
    pack(EXAMPLE, "my-slack")


def score_next(store: Store, class_id: int) -> bool:
    """Finishes the formula that has waited longest. Returns whether there was one.

    Students take turns: only each one's oldest unfinished formula is in the queue. All of those first get
    their practice score, which is quick and is all that a phone shows before the end.
    """
    queue = store.rows(
        "SELECT min(answers.id), activity, slot, score, private "
        "FROM answers JOIN activities ON activities.id = activity "
        "WHERE class = ? AND kind = 'contest' AND unseen IS NULL GROUP BY activity, student ORDER BY 1",
        class_id,
    )
    for _, activity_id, formula, score, private in queue:
        if score is None:
            _score(store, activity_id, formula, private, is_final=False)
    for _, activity_id, formula, _, private in queue[:1]:
        _score(store, activity_id, formula, private, is_final=True)
    return bool(queue)


def _score(store: Store, activity_id: int, formula: str, private: str, is_final: bool) -> None:
    """For all who sent that formula."""
    practice, unseen = _instances(*json.loads(private)["seeds"])
    score = _bins(practice, "my-slack", slack=formula)
    final = _bins(unseen, "my-slack", slack=formula) if is_final else None
    store.write(
        "UPDATE answers SET score = ?, unseen = ? WHERE activity = ? AND slot = ? AND unseen IS NULL",
        *(score, final, activity_id, formula),
    )


def rivals(contest: Activity) -> list[Entry]:
    return [Entry(*each) for each in contest.private["rivals"]]


def entries(answers: list[Answer]) -> list[Entry]:
    """Each student's best formula on the practice instances; of equals, the later.

    >>> entries([Answer("Amber Otter", "4", 306, 7590), Answer("Amber Otter", "0", 312, 7741)])
    [Entry(name='Amber Otter', formula='4', practice=306, unseen=7590)]
    """
    best: dict[str, Entry] = {}
    for name, formula, practice, unseen in answers:
        if practice is None or unseen is None:
            continue
        if name not in best or practice <= best[name].practice:
            best[name] = Entry(name, formula, practice, unseen)
    return list(best.values())


def beaten_only_in_practice(entry: Entry, rivals: list[Entry]) -> list[str]:
    """The mark of overfitting: a lead over these rivals that is gone on the unseen instances."""
    return [each.name for each in rivals if entry.practice < each.practice and entry.unseen >= each.unseen]
