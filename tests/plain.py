"""Slow, obvious versions of the algorithms, to test the kernels against. Bins are lists of sizes."""

from rbfviz.rbf.search import search, subsets


def fit(sizes, capacity, rule):
    bins = []
    for size in sizes:
        emptiest_first = sorted(bins, key=sum)
        fitting = [each for each in bins if sum(each) + size <= capacity]
        candidates = {
            "nf": bins[-1:],
            "ff": fitting,
            "bf": sorted(fitting, key=lambda each: -sum(each)),
            "wf": emptiest_first,
            "awf": sorted(fitting, key=sum)[:2][::-1],
            "awf-paper": emptiest_first[:2][::-1],
        }[rule]
        if candidates and sum(candidates[0]) + size <= capacity:
            candidates[0].append(size)
        else:
            bins.append([size])
    return bins


def slack_packing(sizes, capacity, slack_for=lambda number, smallest: 0, largest_first=True):
    items, bins = sorted(sizes, reverse=True), []
    while items:
        bins.append(search(items, capacity, slack_for(len(bins), items[-1]), largest_first))
        for size in bins[-1]:
            items.remove(size)
    return bins


def packing_with_a_draw_for_each_subset(sizes, capacity, omega, uniform):
    """`uniform` is called only where the draw can decide anything."""
    items, bins = sorted(sizes, reverse=True), []
    while items:
        most, tried = omega * items[-1], []
        for subset in subsets(items, capacity):
            room = capacity - sum(subset)
            if subset[0] != items[0]:
                break
            if room == 0 or (room < most and room <= most * uniform()):
                tried = [(subset, room)]
                break
            tried.append((subset, room))
        bins.append(list(min(tried, key=lambda each: each[1])[0]))
        for size in bins[-1]:
            items.remove(size)
    return bins


def l2_bound(sizes, capacity):
    def for_threshold(k):
        huge = [size for size in sizes if size > capacity - k]
        large = [size for size in sizes if capacity - k >= size and 2 * size > capacity]
        small = [size for size in sizes if 2 * size <= capacity and size >= k]
        excess = sum(small) - (len(large) * capacity - sum(large))
        return len(huge) + len(large) + max(0, -(-excess // capacity))

    return max(for_threshold(k) for k in [0, *sizes] if 2 * k <= capacity)


def optimum(sizes, capacity):
    """By trying every bin for every item. For a dozen items at most."""

    def fewest(items, loads):
        if not items:
            return len(loads)
        options = {(*loads, items[0])} | {
            (*loads[:index], load + items[0], *loads[index + 1 :])
            for index, load in enumerate(loads)
            if load + items[0] <= capacity
        }
        return min(fewest(items[1:], option) for option in {tuple(sorted(each)) for each in options})

    return fewest(sorted(sizes, reverse=True), ())
