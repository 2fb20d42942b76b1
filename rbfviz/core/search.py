"""The search for one bin, tuned for speed. Read `rbf/search.py` first: it is the paper's Algorithm 3, plainly.

With items in decreasing order, a bin takes the first subset whose room left is at most the slack;
if there is none, the first with the least room.
"""

import numpy as np

from rbfviz.core.arrays import Ints, Words
from rbfviz.core.jit import helper, inner_kernel, pasted_helper, step_kernel
from rbfviz.core.rng import uniform
from rbfviz.core.stock import (
    CHOSEN_KINDS,
    DIVISOR,
    LARGEST,
    LEAST_ROOM,
    REUSABLE_SLACK,
    SMALLEST,
    TOTAL_LEFT,
    Stock,
    next_in_stock,
)
from rbfviz.core.subset_sums import choose_from_table, fill_table, least_room_after

# Why a search stopped.
WITHIN_SLACK = 0  # a subset left no more room than the slack
NONE_FULLER = 1  # a subset was as full as any can be, going by the total, the divisor or an earlier bin
ALL_TRIED = 2
BY_TABLE = 3  # the tree was large, and the subset-sum table gave the subset it would have ended on
WORK_LIMIT = 4

# A trace has a row for each subset visited: its number of items, the size added last, the room left.
# The row after the last has depth 0.
DEPTH, SIZE, ROOM = 0, 1, 2


@step_kernel
def search_bin(stock: Stock, slack: int, forced: int, trace: Ints) -> int:
    """Put the next bin's subset in `stock.chosen` and return why the search stopped.

    `forced` is 1 if the subset must hold a largest item (MBS'), else 0 (MBS). `trace` may have no
    rows. Tracing walks further down the tree, but the subset chosen is the same.
    """
    state, capacity = stock.state, stock.capacity
    least_room = max(state[LEAST_ROOM], capacity % state[DIVISOR], capacity - state[TOTAL_LEFT])
    accepted = max(slack, least_room)

    # Packing items only takes subsets away. So if the last bin's subset is still in stock, it is still first.
    if len(trace) == 0 and accepted <= state[REUSABLE_SLACK]:
        room = _chosen_room(stock)
        if room <= accepted:
            return WITHIN_SLACK if room <= slack else NONE_FULLER

    # Walk the tree for about as long as the table would take to build.
    budget = stock.work_limit
    if len(stock.table) > 0:
        budget = max(len(trace), 16 + len(stock.table) // 32)
    no_rng = stock.table[:0]  # nothing is drawn, and this kernel cannot make an array
    room, finished = _walk_tree(stock, accepted, forced, budget, trace, 0.0, no_rng, False)

    if room <= accepted:
        reason = WITHIN_SLACK if room <= slack else NONE_FULLER
    elif finished:
        reason = ALL_TRIED
    elif len(stock.table) > 0:
        within_reach = max(accepted, fill_table(stock, forced))
        room, reason = choose_from_table(stock, within_reach, forced), BY_TABLE
    else:
        reason = WORK_LIMIT
    if room > accepted and reason != WORK_LIMIT:
        state[LEAST_ROOM] = room
    state[REUSABLE_SLACK] = -1 if reason == WORK_LIMIT else max(accepted, room)
    return reason


@pasted_helper
def search_with_draws(stock: Stock, most: float, forced: int, rng: Words, trace: Ints) -> tuple[int, int]:
    """Like `search_bin`, but every subset visited draws its own slack, from 0 to `most`.

    Returns why the search stopped, and the slack that the chosen subset needed (0 if no draw took it).
    """
    # Mostly no subset is within even the largest draw, and the ordinary search shows that sooner.
    reason = search_bin(stock, max(0, int(np.ceil(most)) - 1), forced, trace)
    if not 0 < _chosen_room(stock) < most:
        return reason, 0
    stock.state[REUSABLE_SLACK] = -1
    budget, before = stock.work_limit, rng[0]
    room, finished = _walk_tree(stock, 0, forced, budget, trace, most, rng, False)
    if not finished and len(stock.table) > 0:
        # Walk again with the same draws, now skipping the branches that leave too much room for any draw.
        rng[0] = before
        fill_table(stock, forced)
        room, finished = _walk_tree(stock, 0, forced, budget, trace[:0], most, rng, True)
    if room == 0:
        return WITHIN_SLACK, _chosen_room(stock)
    if not finished:  # the fullest subset may lie further on, and a table of sums can still find it
        search_bin(stock, 0, forced, trace[:0])
    return (ALL_TRIED if finished else WORK_LIMIT), 0


@helper
def _chosen_room(stock: Stock) -> int:
    room = stock.capacity
    for row in range(stock.state[CHOSEN_KINDS]):
        room -= stock.sizes[stock.chosen[row, 0]] * stock.chosen[row, 1]
    return room


@inner_kernel
def _walk_tree(
    stock: Stock,
    accepted: int,
    forced: int,
    budget: int,
    trace: Ints,
    most_drawn: float,
    rng: Words,
    prune: bool,
) -> tuple[int, bool]:
    """Depth first. Returns the least room found, and whether the walk ended within the budget.

    A subset whose room is within its own draw, from 0 to `most_drawn`, counts as leaving none. With `prune`,
    the table of sums rules out the branches in which every room is too large for any draw.
    """
    sizes, counts, skip, path, chosen = stock.sizes, stock.counts, stock.skip, stock.path, stock.chosen
    first_kind, last_kind = stock.state[LARGEST], stock.state[SMALLEST]
    room = best_room = stock.capacity
    rows = depth = visited = dead_ends = 0
    kind = first_kind  # the next to try; past last_kind if there is none
    has_draws, unsaved_best = most_drawn > 0, False
    # A trace and the draws need every subset. So does a search with no table, whose budget decides its result.
    may_skip = len(trace) == 0 and not has_draws and len(stock.table) > 0
    while True:
        if prune and first_kind < kind <= last_kind and least_room_after(stock, kind - 1, room) >= most_drawn:
            kind = last_kind + 1
        if kind <= last_kind and (visited == 0 or best_room > accepted):
            if rows == 0 or path[rows - 1, 0] != kind:
                path[rows, 0], path[rows, 1] = kind, 0
                rows += 1
            path[rows - 1, 1] += 1
            room -= sizes[kind]
            depth += 1
            if visited < len(trace):
                trace[visited, DEPTH], trace[visited, SIZE], trace[visited, ROOM] = depth, sizes[kind], room
            visited += 1
            if has_draws and 0 < room < most_drawn and room <= most_drawn * uniform(rng):
                best_room, unsaved_best = 0, True
            elif room < best_room:
                best_room, unsaved_best = room, True
            if path[rows - 1, 1] == counts[kind] or sizes[kind] > room:
                kind = next_in_stock(skip, _first_that_fits(sizes, kind + 1, last_kind, room))
            continue

        if unsaved_best:  # saved only at the end of a branch, so that a deep branch costs one copy
            for row in range(rows):
                chosen[row, 0], chosen[row, 1] = path[row, 0], path[row, 1]
            stock.state[CHOSEN_KINDS], unsaved_best = rows, False
        dead_ends += 1
        finished = best_room <= accepted or depth <= forced
        if finished or dead_ends >= budget:
            if visited < len(trace):
                trace[visited, DEPTH] = 0
            return best_room, finished

        kind = path[rows - 1, 0]  # take the last item out, and try the next smaller size in its place
        room += sizes[kind]
        depth -= 1
        path[rows - 1, 1] -= 1
        if path[rows - 1, 1] == 0:
            rows -= 1
        if may_skip and room < 2 * sizes[last_kind]:  # noqa: SIM108
            kind = last_kind + 1  # only one item fits, and a smaller one would do worse
        else:
            kind = next_in_stock(skip, kind + 1)


@helper
def _first_that_fits(sizes: Ints, low: int, last: int, room: int) -> int:
    high = last + 1
    if sizes[last] > room:
        return high
    while low < high:
        middle = (low + high) >> 1
        if sizes[middle] > room:
            low = middle + 1
        else:
            high = middle
    return low
