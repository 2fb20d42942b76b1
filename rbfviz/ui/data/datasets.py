"""The visitor's dataset: what there is to choose from, and the choice."""

import threading
from collections import Counter
from functools import lru_cache
from pathlib import Path

import streamlit as st
from cachetools import TTLCache, cached

from rbfviz.formats import load
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import shortened
from rbfviz.sources import fetch
from rbfviz.sources.samples import SAMPLES, sample
from rbfviz.sources.surprises import EXAMPLE
from rbfviz.studies import traits
from rbfviz.ui.base import state, widgets
from rbfviz.ui.base.state import DEFAULT_DATA, FIRST_DEFAULT_DATA, visitor
from rbfviz.ui.data import memory
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.data.holdings import OWN_KINDS, Lost, OwnData, holdings
from rbfviz.ui.settings.studies import REAL_KEYS

_LONGEST_LIST = 1_500  # with more instances, a number box is quicker than a list
_AFRESH = {"instance": 0, "omega": None, "box": "", "only": ""}  # these mean nothing on another dataset


class _Part:
    """The latest selection, which each run asks for several times."""

    made_from: tuple[Dataset, str] | None = None
    dataset: Dataset | None = None


@cached(TTLCache(1, ttl=10), lock=threading.Lock())
def fetched_files() -> dict[str, list[Path]]:
    """Checking the digests takes too long to do for every click."""
    return fetch.fetched_sets()


@lru_cache(len(REAL_KEYS))
def real_set(name: str, files: tuple[Path, ...]) -> Dataset:
    return Dataset(load(*files), name)


def choices() -> dict[str, str]:
    """The visitor's latest dataset of each kind, be it in use or only in their browser, and then the rest."""
    held = holdings()
    shelf = [each for each in held.store.shelf if each.kind in OWN_KINDS]
    own = {kind: "Your own data" for kind in held.store.awaited if kind in OWN_KINDS}
    own |= {each.kind: shortened(each.name) for each in reversed(shelf)}
    own |= {kind: shortened(each.dataset.name) for kind, each in held.own.items()}
    own |= {each.kind: shortened(each.name) for each in shelf if each.id in held.store.awaited.values()}
    real = {key: f"{name} (real)" for key, name in REAL_KEYS.items() if name in fetched_files()}
    labels = {kind: own[kind] for kind in OWN_KINDS if kind in own} | real | SAMPLES
    # Streamlit tells options apart by their labels, and an experiment on a sample has the sample's name.
    uses = Counter(labels.values())
    return labels | {kind: f"{label} ({kind})" for kind, label in own.items() if uses[label] > 1}


def dataset_for(key: str) -> Dataset:
    """While the browser is sending it back, the page ends here."""
    held = holdings()
    if key in held.store.awaited:
        st.info("Bringing your data back from this browser…")
        st.stop()
    if key in held.own:
        return held.own[key].dataset
    if key in SAMPLES:
        return sample(key)
    if key in OWN_KINDS:
        _send_for(key)
    elif (name := REAL_KEYS[key]) in fetched_files():
        return real_set(name, tuple(fetched_files()[name]))
    else:  # damaged or deleted since it was chosen
        lose(f"{name} is no longer in the cache; fetch it again on the Data page", {"data": key})
    return st.rerun()


def current() -> Dataset:
    """The chosen dataset, or the part of it that the visitor has selected."""
    whole, only, latest = dataset_for(visitor().data), state.get("only"), state.part(_Part)
    if latest.made_from != (whole, only):
        positions = traits.inside(whole, traits.read_box(only))
        is_a_part = 0 < len(positions) < len(whole)
        latest.dataset = (
            Dataset((whole[at] for at in positions), f"Part of {whole.name}") if is_a_part else None
        )
        latest.made_from = (whole, only)
        if not positions:
            visitor().notices.append("No instance lies in the link's selection, so all are used.")
    return latest.dataset or whole


def narrow() -> None:
    """The selected instances become the dataset."""
    so_far = state.get("only") if state.part(_Part).dataset else ""
    only = traits.overlap(traits.read_box(so_far), traits.read_box(state.get("box")))
    state.put(**_AFRESH | {"only": traits.box_text(only), "alike": False})


def part_in_use() -> None:
    """Says so if only a part of the dataset is in use, and offers the whole."""
    if not state.get("only") or visitor().data in holdings().store.awaited:
        return
    if (part := current()) is not (whole := dataset_for(visitor().data)):
        label = f"Only {len(part):,} of {len(whole):,}. Use all"
        st.button(label, "use-all", icon=":material/filter_alt_off:", on_click=state.put, kwargs=_AFRESH)


def choose(key: str) -> None:
    me, held = visitor(), holdings()
    if key != me.data:
        held.store.awaited.pop(me.data, None)
    if key in OWN_KINDS and key not in held.own:
        _send_for(key)
    me.data, held.lost, held.set_aside = key, None, None
    state.put(**_AFRESH)


def _send_for(kind: str) -> None:
    store = holdings().store
    store.awaited.setdefault(kind, next((each.id for each in store.shelf if each.kind == kind), ""))


def lose(reason: str, link: dict[str, str]) -> None:
    """A sample stands in, under a warning, until the visitor chooses."""
    visitor().data, holdings().lost = DEFAULT_DATA, Lost(reason, link)


def hold(kind: str, dataset: Dataset, source: dict[str, str] | Bundle) -> None:
    """Make it the visitor's dataset of this kind. Raises InputError if the server has no room for it."""
    held = holdings()
    with memory.room_for(held, dataset=dataset, instead_of=held.own.get(kind)):
        held.own[kind] = OwnData(dataset, source)
    held.store.awaited.pop(kind, None)
    if isinstance(source, Bundle):
        held.store.offered.discard(source.id)  # it may have been forgotten since it was last kept


def adopt(kind: str, dataset: Dataset, source: dict[str, str] | Bundle) -> None:
    hold(kind, dataset, source)
    choose(kind)


def sample_buttons() -> None:
    chosen = visitor().data if visitor().data in SAMPLES and not holdings().lost else None
    tie = widgets.tied("sample", chosen, lambda key: choose(key or visitor().data), "default")
    st.pills(
        "Sample",
        list(SAMPLES),
        format_func=SAMPLES.__getitem__,
        label_visibility="collapsed",
        wrap=True,
        **tie,
    )


def source_picker() -> Dataset:
    """Another dataset than the current one, to train on."""
    others = {key: label for key, label in choices().items() if key != visitor().data}
    return dataset_for(widgets.select("source", others, width=250))


def instance_picker(dataset: Dataset, default: int = 0) -> int:
    """The chosen instance's position, from 0; `default` until the visitor chooses."""
    return _instance_number(dataset, default + 1) - 1


def instance_or_example(dataset: Dataset) -> Instance:
    """A visitor who has chosen neither a dataset nor an instance gets the eight-item example."""
    number = _instance_number(dataset, 0 if visitor().data in (DEFAULT_DATA, FIRST_DEFAULT_DATA) else 1)
    return dataset[number - 1] if number else EXAMPLE


def _instance_number(dataset: Dataset, default: int) -> int:
    if len(dataset) > _LONGEST_LIST:
        return widgets.one_of("instance", len(dataset), default, width=160)
    names = {} if default else {0: "The eight-item example"}
    names |= {number: f"{number}. {shortened(each.name)}" for number, each in enumerate(dataset, 1)}
    number = min(state.get("instance") or default, len(dataset))
    return widgets.listbox(
        "instance", "Instance", names, number, lambda new: state.put(instance=new, box=""), width=215
    )
