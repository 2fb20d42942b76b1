"""Reading one file, and asking where it allows several readings.

A layout that is in doubt only says which flags might settle it. The file is read again with each, and
the question lists the readings that succeeded. So advice that is given has been followed once already.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from rbfviz.formats.build import build_instances
from rbfviz.formats.draft import Context, Draft
from rbfviz.formats.options import LAYOUTS, Flags, NeedsChoice, NotInstances
from rbfviz.formats.own_files import NOT_RUN
from rbfviz.formats.preview import preview
from rbfviz.formats.report import IN_DOUBT, OTHER_READINGS, Offer, figures
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance

Read = Callable[[Context], list[Draft]]

_MOST_TRIALS, _TRIAL_LETTERS = 60, 4_000_000  # in all, so a large file is tried fewer times
_DATA = (LAYOUTS["python"], LAYOUTS["json"])
_PROGRAM = re.compile(
    r"(?m)^[ \t]*+(?:#include|import [\w.]+;?$|(?:def|func|function|fn) \w+\(|public \w+ \w+)"
    r"|= new \w|console\.log|print\w*\(|(?:int|long|double|float)(?:\[\]| \w+\[)|vector<|List\.of\(|asList\("
)


def read_or_ask(read: Read, context: Context, stem: str, source: str, ask: bool) -> list[Instance]:
    """The instances, or a refusal. Either way the context is left with any other readings."""
    try:
        instances = build_instances(read(context), context, stem, source)
    except InputError as error:
        is_clear = isinstance(error, NeedsChoice) or (context.layout == LAYOUTS["python"] and error.place)
        if not (is_clear or "limit" in error.cause) and _PROGRAM.search(context.text, 0, 5_000):
            raise NotInstances(f"this is a program, {NOT_RUN}") from None
        raise _with_advice(error, read, context) from None
    if context.layout not in _DATA and "{" in context.text and _PROGRAM.search(context.text, 0, 5_000):
        context.warn("this is a program, which is not run: only the numbers that it spells out are read.")
    if context.options.numbers_a_column and not context.available_columns:
        context.warn("a column was chosen, but the file has no columns.")
    _try(read, context, _open_answers(context), instances)
    if all(offer.is_taken for offer in context.offers):
        context.offers = []
    elif ask and context.offers[0].is_taken:  # else no answer would keep this reading
        raise NeedsChoice(context.doubts[0][0], next(iter(context.offers[-1].flags)))
    else:
        doubt = IN_DOUBT + context.doubts[0][0]
        context.notes = [doubt + _listed(context.offers), *(note for note in context.notes if note != doubt)]
    return instances


def _with_advice(error: InputError, read: Read, context: Context) -> InputError:
    answers = error.answers if isinstance(error, NeedsChoice) else []
    if not answers and "limit" in error.cause:  # no flag lifts one, and reading again takes time
        return error
    faults = _try(read, context, answers + _open_answers(context), [])
    if not context.offers:  # if no answer would help, the fault behind the question is the thing to report
        return faults[str(answers[0])] if answers and all(str(each) in faults for each in answers) else error
    if isinstance(error, NeedsChoice):
        working = [each for each in error.choices if str({error.option: each}) not in faults]
        error = NeedsChoice(error.question, error.option, working, place=error.place)
    error.cause += "." + _listed(context.offers)
    return error


def _try(read: Read, context: Context, queue: list[Flags], taken: list[Instance]) -> dict[str, InputError]:
    """Offer the distinct readings that these flags lead to, and return the faults of the others."""
    found, faults = dict[object, Offer](), {}
    trials = min(_MOST_TRIALS, max(3, _TRIAL_LETTERS // (len(context.text) + 1)))
    for _, flags in zip(range(trials), queue, strict=False):
        trial = Context(replace(context.options, **flags), replace(context.budget), context.file, True)
        try:
            instances = build_instances(drafts := read(trial), trial, "", "")
        except InputError as error:
            if isinstance(error, NeedsChoice) and error.option not in flags:
                trial.doubts.insert(0, (error.question, error.answers))
            else:
                faults[str(flags)] = error
        else:
            has_capacity = trial.options.capacity is not None or all(draft.capacity for draft in drafts)
            key = (has_capacity, *(each.digest for each in instances))
            if key not in found or found[key].flags.items() < flags.items():  # these settle what those left
                is_taken = key[1:] == tuple(each.digest for each in taken)
                found[key] = Offer(flags, is_taken, preview(trial), **figures(instances, has_capacity))
        queue += [flags | each for each in _open_answers(trial) if flags | each not in queue]
    context.offers = sorted(found.values(), key=lambda offer: not offer.is_taken)[:12]
    return faults


def _open_answers(context: Context) -> list[Flags]:
    """Those that add to the options given, and contradict none of them."""
    given = {name: str(value) for name, value in vars(context.options).items() if value}
    answers = {str(flags): flags for _, answers in context.doubts[:30] for flags in answers}.values()
    return [flags for flags in answers if (given | flags).items() > given.items()]


def _listed(offers: list[Offer]) -> str:
    return OTHER_READINGS + "".join(f"\n  {offer}" for offer in offers)
