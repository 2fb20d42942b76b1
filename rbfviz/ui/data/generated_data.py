"""Datasets that the visitor generates. A link or the browser carries only the recipe."""

from dataclasses import astuple

from rbfviz.problem.errors import InputError
from rbfviz.sources.generate import UNIFORM, Shape, generate, item_count
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.holdings import OwnData

MAX_LINKED_GENERATED_ITEMS = 250_000  # a link must not set off a long computation


def generated(family: str, count: int, seed: int, shape: Shape | None) -> OwnData:
    dataset = generate(family, count, seed, shape)
    recipe = ",".join(map(str, [family, count, seed, *(astuple(shape) if shape else ())]))
    if dataset.item_count <= MAX_LINKED_GENERATED_ITEMS:
        return OwnData(dataset, {"recipe": recipe})
    return OwnData(dataset, Bundle("generated", dataset.name, [Upload.of("recipe", recipe.encode())]))


def generated_from_link(recipe: str) -> OwnData:
    family, count, seed, shape = _parse(recipe)
    if item_count(family, count, shape) > MAX_LINKED_GENERATED_ITEMS:
        raise InputError(f"it is over a link's limit of {MAX_LINKED_GENERATED_ITEMS:,} generated items")
    return generated(family, count, seed, shape)


def _parse(recipe: str) -> tuple[str, int, int, Shape | None]:
    """The recipe is: family, count, seed and, for uniform sizes, items, capacity, smallest, largest."""
    family, *numbers = recipe.split(",")
    if len(numbers) != (6 if family == UNIFORM else 2) or not all(
        n.isdecimal() and len(n) < 20 for n in numbers
    ):
        raise InputError("the generator's recipe is not complete")
    count, seed, *sizes = map(int, numbers)
    return family, count, seed, Shape(*sizes) if sizes else None


def remade(file: Upload) -> OwnData:
    """From the one file of its bundle."""
    return generated(*_parse(file.data.decode(errors="replace")))
