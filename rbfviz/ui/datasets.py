"""The visitor's dataset: what there is to choose from, and the choice."""

import threading
from functools import lru_cache
from pathlib import Path

import streamlit as st
from cachetools import TTLCache, cached

from rbfviz import fetch
from rbfviz.dataset import Dataset
from rbfviz.formats import load
from rbfviz.instance import Instance
from rbfviz.samples import SAMPLES, sample
from rbfviz.settings import REAL_KEYS
from rbfviz.teaching.surprises import EXAMPLE
from rbfviz.ui import state, widgets
from rbfviz.ui.state import DEFAULT_DATA, OwnData, visitor
from rbfviz.words import shortened

_LONGEST_LIST = 1_500  # with more instances, a number box is quicker than a list


@cached(TTLCache(1, ttl=10), lock=threading.Lock())
def fetched_files() -> dict[str, list[Path]]:
    """Checking the digests takes too long to do for every click."""
    return fetch.fetched_sets()


@lru_cache(len(REAL_KEYS))
def real_set(name: str, files: tuple[Path, ...]) -> Dataset:
    return Dataset(load(*files), name)


def choices() -> dict[str, str]:
    own = {key: shortened(each.dataset.name) for key, each in visitor().own.items()}
    return (
        own | {key: f"{name} (real)" for key, name in REAL_KEYS.items() if name in fetched_files()} | SAMPLES
    )


def dataset_for(key: str) -> Dataset:
    if key in visitor().own:
        return visitor().own[key].dataset
    if key in SAMPLES:
        return sample(key)
    if (name := REAL_KEYS[key]) not in fetched_files():  # damaged or deleted since it was chosen
        visitor().notices.append(f"{name} is no longer in the cache. Fetch it again on the Data page.")
        choose(DEFAULT_DATA)
        st.rerun()
    return real_set(name, tuple(fetched_files()[name]))


def current() -> Dataset:
    return dataset_for(visitor().data)


def choose(key: str) -> None:
    """An instance's number and a hand-set ω mean nothing on another dataset, so they start afresh."""
    visitor().data = key
    state.put(instance=0, omega=None)


def adopt(key: str, dataset: Dataset, link: dict[str, str] | None = None) -> None:
    """Make the visitor's own dataset the current one. They keep the latest of each kind."""
    visitor().own[key] = OwnData(dataset, link)
    choose(key)


def picker(name: str = "data") -> None:
    labels = choices()
    if visitor().data not in labels:
        current()
    # The labels are part of the key, as a widget would go on showing the name of a replaced upload.
    tie = widgets.tied(f"{name}-{hash(tuple(labels.values()))}", visitor().data, choose)
    st.selectbox("Dataset", list(labels), format_func=labels.__getitem__, **tie)


def source_picker() -> Dataset:
    """Another dataset than the current one, to train on."""
    labels = {key: label for key, label in choices().items() if key != visitor().data}
    value = state.get("source") if state.get("source") in labels else next(iter(labels))
    tie = widgets.tied(f"source-{hash(tuple(labels.values()))}", value, lambda key: state.put(source=key))
    return dataset_for(
        st.selectbox("Train on", list(labels), format_func=labels.__getitem__, width=250, **tie)
    )


def position(dataset: Dataset) -> int:
    """The chosen instance's, from 0."""
    return min(max(state.get("instance"), 1), len(dataset)) - 1


def instance_picker(dataset: Dataset, offer_example: bool = False) -> Instance:
    """With `offer_example`, a visitor who has chosen nothing yet gets the eight-item example."""
    offer_example &= visitor().data == DEFAULT_DATA
    number = 0 if offer_example and state.get("instance") == 0 else position(dataset) + 1
    tie = widgets.tied(f"instance-{dataset.digest}", number, lambda number: state.put(instance=number))
    if len(dataset) > _LONGEST_LIST:
        st.number_input("Instance", min_value=1, max_value=len(dataset), width=160, **tie)
    else:
        names = [
            "The eight-item example",
            *(f"{n}. {shortened(each.name)}" for n, each in enumerate(dataset, 1)),
        ]
        numbers = range(0 if offer_example else 1, len(names))
        st.selectbox("Instance", numbers, format_func=names.__getitem__, width=230, **tie)
    return dataset[number - 1] if number else EXAMPLE
