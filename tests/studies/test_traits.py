import pytest

from rbfviz.sources.samples import sample
from rbfviz.studies import traits


def test_a_box_written_and_read_holds_the_instances_that_it_was_drawn_around():
    dataset = sample("bin1")
    for at in range(len(dataset)):
        box = traits.read_box(traits.box_text(traits.box_around(dataset, [at], traits.TRAITS)))
        assert traits.inside(dataset, box) == [at]


def test_items_a_bin_and_spread_part_the_families_that_the_eigenvalue_cannot():
    """Bin2data's generator has four mean sizes and three spreads."""
    dataset = sample("bin2")
    families = [
        traits.inside(dataset, {"per_bin": per_bin, "spread": spread})
        for per_bin in ((0, 4), (4, 6), (6, 7.6), (7.6, 11))
        for spread in ((0, 0.6), (0.6, 1.3), (1.3, 3))
    ]
    assert [len(each) for each in families] == [8] * 12
    assert all(abs(traits.values_of(dataset, "eigenvalue")[each].mean() - 0.5) < 0.05 for each in families)


@pytest.mark.parametrize(
    "text", ["spread", "spread:1", "size:0:1", "spread:2:1", "spread:0:inf", "spread:nan:1"]
)
def test_nonsense_is_no_box(text):
    with pytest.raises(ValueError):
        traits.read_box(text)
