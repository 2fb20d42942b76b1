from hypothesis import strategies as st

from rbfviz import Instance


@st.composite
def instances(draw, most_items=40, capacities=(1, 7, 20, 64, 129, 1000, 10**5, 10**12)):
    """Sizes come from a random window, so that equal sizes and common divisors are frequent."""
    capacity = draw(st.sampled_from(capacities))
    low = draw(st.integers(max(1, capacity // 12), capacity))
    low = draw(st.sampled_from([low, max(1, low // 4)]))
    high = draw(st.integers(low, capacity))
    sizes = draw(st.lists(st.integers(low, high), min_size=1, max_size=most_items))
    factor = draw(st.sampled_from([1, 1, 2, 6]))
    return Instance([size * factor for size in sizes], capacity * factor + draw(st.integers(0, factor - 1)))
