"""Reading one file, and asking where it allows several readings.

A layout that is in doubt only says which flags might settle it. The file is read again with each, and
the question lists the readings that succeeded. So advice that is given has been followed once already.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from rbfviz.formats.build import build_instances
from rbfviz.formats.draft import Proposal, Remarks, Source
from rbfviz.formats.file_limits import LimitError
from rbfviz.formats.options import LAYOUTS, Flags, NeedsChoice, NotInstances
from rbfviz.formats.own_files import NOT_RUN
from rbfviz.formats.preview import preview
from rbfviz.formats.report import IN_DOUBT, OTHER_READINGS, Offer, figures
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance

Read = Callable[[Source], Proposal]
Offers = tuple[Offer, ...]

_MOST_TRIALS, _TRIAL_LETTERS = 60, 4_000_000  # in all, so a large file is tried fewer times
_DATA = (LAYOUTS["python"], LAYOUTS["json"])
_PROGRAM = re.compile(
    r"(?m)^[ \t]*+(?:#include|import [\w.]+;?$|(?:def|func|function|fn) \w+\(|public \w+ \w+)"
    r"|^ *(?:const|let|var) \w+.*=|\) *:-"
    r"|= new \w|console\.log|print\w*\(|(?:int|long|double|float)(?:\[\]| \w+\[)|vector<|List\.of\(|asList\("
)


class Outcome(NamedTuple):
    """Instances or an error, and either way any other readings."""

    proposal: Proposal
    instances: list[Instance]
    error: InputError | None = None
    offers: Offers = ()


def read_or_ask(read: Read, source: Source, ask: bool, items_before: int) -> Outcome:
    proposal, instances, error, _ = outcome = _attempt(read, source, items_before)
    remarks, is_program = proposal.remarks, _PROGRAM.search(proposal.text, 0, 5_000)
    if isinstance(error, LimitError):
        return outcome
    is_clear = isinstance(error, NeedsChoice) or (error and error.place and proposal.layout in _DATA)
    if error and is_program and not is_clear:
        return Outcome(proposal, [], NotInstances(f"this is a program, {NOT_RUN}"))
    if error:
        return _with_advice(error, proposal, read, source)
    if is_program and proposal.layout not in _DATA and re.search(r"\{|:-", proposal.text):
        remarks.warn("this is a program, which is not run: only the numbers that it spells out are read.")
    if source.options.numbers_a_column and not remarks.columns:
        remarks.warn("a column was chosen, but the file has no columns.")
    offers, _ = _try(read, source, _open_answers(proposal, source), instances)
    if not any(not offer.is_taken or any(each.stands for each in remarks.doubts) for offer in offers):
        return outcome
    question = remarks.doubts[0].question
    if ask and offers[0].is_taken:  # else no answer would keep this reading
        return Outcome(proposal, [], NeedsChoice(question, next(iter(offers[-1].flags))), offers)
    others = [note for note in remarks.notes if note != IN_DOUBT + question]
    remarks.notes[:] = [IN_DOUBT + question + _listed(offers), *others]
    return Outcome(proposal, instances, None, offers)


def _attempt(read: Read, source: Source, items_before: int = 0) -> Outcome:
    proposal = Proposal(source.text, "", [], Remarks())
    try:
        proposal = read(source)
        _require_modelled(source, proposal.remarks)
        if proposal.error:
            raise proposal.error
        return Outcome(proposal, build_instances(proposal.drafts, source, proposal.remarks, items_before))
    except InputError as error:
        return Outcome(proposal, [], error.with_traceback(None))  # a traceback holds on to the text


def _require_modelled(source: Source, remarks: Remarks) -> None:
    if remarks.unmodelled and not source.options.ignore_unmodelled:
        named = " or ".join(dict.fromkeys(what for what, _ in remarks.unmodelled[:5]))
        question = f"rbfviz does not model {named}, so the packing would ignore that"
        raise NeedsChoice(question, "ignore_unmodelled", place=remarks.unmodelled[0][1])
    for what, _ in remarks.unmodelled:
        remarks.ignore(what)


def _with_advice(error: InputError, proposal: Proposal, read: Read, source: Source) -> Outcome:
    answers = error.answers if isinstance(error, NeedsChoice) else []
    offers, faults = _try(read, source, answers + _open_answers(proposal, source), [])
    if not offers:  # if no answer would help, the fault behind the question is the thing to report
        is_hopeless = answers and all(str(each) in faults for each in answers)
        return Outcome(proposal, [], faults[str(answers[0])] if is_hopeless else error)
    if isinstance(error, NeedsChoice):
        working = [each for each in error.choices if str({error.option: each}) not in faults]
        error = NeedsChoice(error.question, error.option, working, place=error.place)
    error.cause += "." + _listed(offers)
    return Outcome(proposal, [], error, offers)


def _try(read: Read, source: Source, queue: list[Flags], taken: list[Instance]) -> tuple[Offers, dict]:
    """The distinct readings that these flags lead to, and the faults of the others."""
    found, faults = dict[object, Offer](), {}
    trials = min(_MOST_TRIALS, max(3, _TRIAL_LETTERS // (len(source.text) + 1)))
    for _, flags in zip(range(trials), queue, strict=False):
        trial = replace(source, options=replace(source.options, **flags), is_trial=True)
        proposal, instances, error, _ = _attempt(read, trial)
        if isinstance(error, NeedsChoice) and error.option not in flags:
            proposal.remarks.doubt(error.question, error.answers)
        elif error:
            faults[str(flags)] = error
        else:
            has_capacity = bool(trial.options.capacity) or all(each.capacity for each in proposal.drafts)
            key = (has_capacity, *(each.digest for each in instances))
            if key not in found or found[key].flags.items() < flags.items():  # these settle what those left
                is_taken = key[1:] == tuple(each.digest for each in taken)
                found[key] = Offer(flags, is_taken, preview(proposal), **figures(instances, has_capacity))
        queue += [flags | each for each in _open_answers(proposal, trial) if flags | each not in queue]
    return tuple(sorted(found.values(), key=lambda offer: not offer.is_taken)[:12]), faults


def _open_answers(proposal: Proposal, source: Source) -> list[Flags]:
    """Those that add to the options given, and contradict none of them."""
    given = {name: str(value) for name, value in vars(source.options).items() if value}
    answers = {str(flags): flags for doubt in proposal.remarks.doubts[:30] for flags in doubt.answers}
    return [flags for flags in answers.values() if (given | flags).items() > given.items()]


def _listed(offers: Offers) -> str:
    return OTHER_READINGS + "".join(f"\n  {offer}" for offer in offers)
