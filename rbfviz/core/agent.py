"""One episode of Q-learning: the inner loop of the paper's Algorithm 1."""

from typing import NamedTuple

import numpy as np

from rbfviz.core.arrays import Floats, Ints, Words
from rbfviz.core.jit import brief_kernel, helper, kernel
from rbfviz.core.rng import below, uniform

BANDS = 20

# What a step led to.
STILL_OPEN, EXACTLY_FULL, WITHIN_EPSILON, OVERFLOW = range(4)

# The columns of an episode's trace, which has a row for each step.
TRACE_COLUMNS = (
    "room", "state", "explored", "item", "action", "outcome", "reward", "next_state", "future", "old_q", "new_q"
)  # fmt: skip


class Rules(NamedTuple):
    learning_rate: float
    discount: float
    full_reward: float
    slack_reward: float
    overflow_reward: float
    terminal: bool = True  # a step that closes a bin has no future


@helper
def updated_q(old_q: float, reward: float, future: float, learning_rate: float, discount: float) -> float:
    """Equation 9. `future` is the best value in the state that the step led to."""
    return old_q + learning_rate * (reward + discount * future - old_q)


@helper
def state_band(room: int, capacity: int) -> int:
    """The band of a room from 1 to `capacity`. Up to a capacity of 20, each room has its own."""
    return (room * BANDS - 1) // capacity


@helper
def try_item(size: int, room: int, capacity: int, epsilon: float, rules: Rules) -> tuple[int, float, int]:
    """The outcome of offering an item to the open bin, its reward, and the room in the bin that is open next."""
    after = room - size
    if after < 0:  # the bin closes as it is, and the item stays among those remaining
        return OVERFLOW, rules.overflow_reward, capacity
    if after == 0:
        return EXACTLY_FULL, rules.full_reward, capacity
    if after / capacity <= epsilon:
        return WITHIN_EPSILON, rules.slack_reward, capacity
    return STILL_OPEN, 0.0, after


@brief_kernel
def run_episode(
    sizes: Ints,
    action_of: Ints,
    capacity: int,
    q_table: Floats,
    visits: Ints,
    theta: float,
    epsilon: float,
    rules: Rules,
    rng: Words,
    trace: Floats,
) -> tuple[float, int, int, Ints]:
    """Pack one instance, updating `q_table` and `visits` in place. `action_of` is each item's band.

    `epsilon` is the slack as a share of the capacity. Returns the total reward, the number of bins,
    the number of steps, and how often each outcome came up.
    """
    pool, first, left = _sort_into_bands(action_of)
    outcomes = np.zeros(4, np.int64)
    items_left, room = len(sizes), capacity
    total_reward = 0.0
    bins = steps = 0
    while items_left > 0:
        state = state_band(room, capacity)
        explored = uniform(rng) < theta
        action = _random_action(left, items_left, rng) if explored else _best_action(q_table[state], left)
        place = first[action] + below(rng, left[action])
        item = pool[place]

        outcome, reward, next_room = try_item(sizes[item], room, capacity, epsilon, rules)
        if outcome != OVERFLOW:
            left[action] -= 1
            pool[place] = pool[first[action] + left[action]]
            items_left -= 1
        next_state = state_band(next_room, capacity)

        # With a future carried across bins, all cells tend to one large value and an overflow looks good.
        ends = items_left == 0 or (rules.terminal and outcome != STILL_OPEN)
        future = 0.0 if ends else q_table[next_state, _best_action(q_table[next_state], left)]
        old_q = q_table[state, action]
        new_q = updated_q(old_q, reward, future, rules.learning_rate, rules.discount)
        q_table[state, action] = new_q
        visits[state, action] += 1

        if steps < len(trace):
            row = trace[steps]
            row[0], row[1], row[2], row[3], row[4], row[5] = room, state, explored, item, action, outcome
            row[6], row[7], row[8], row[9], row[10] = reward, next_state, future, old_q, new_q
        outcomes[outcome] += 1
        total_reward += reward
        if outcome != STILL_OPEN or items_left == 0:
            bins += 1
        steps += 1
        room = next_room
    return total_reward, bins, steps, outcomes


@kernel
def bins_by_tables(
    sizes: Ints,
    action_of: Ints,
    capacity: int,
    q_tables: Floats,
    theta: float,
    epsilon: float,
    rules: Rules,
    rngs: Words,
) -> Ints:
    """The bins of one episode with each table, and with the row of `rngs` that goes with it."""
    visits, no_trace = np.zeros((BANDS, BANDS), np.int64), np.empty((0, len(TRACE_COLUMNS)))
    bins = np.empty(len(q_tables), np.int64)
    for each in range(len(q_tables)):
        bins[each] = run_episode(
            sizes, action_of, capacity, q_tables[each], visits, theta, epsilon, rules, rngs[each], no_trace
        )[1]
    return bins


@helper
def _sort_into_bands(action_of: Ints) -> tuple[Ints, Ints, Ints]:
    """The items grouped by band, where each band's group starts, and how many it holds."""
    first = np.zeros(BANDS + 1, np.int64)
    for action in action_of:
        first[action + 1] += 1
    for action in range(BANDS):
        first[action + 1] += first[action]
    pool = np.empty(len(action_of), np.int64)
    left = np.zeros(BANDS, np.int64)
    for item in range(len(action_of)):
        pool[first[action_of[item]] + left[action_of[item]]] = item
        left[action_of[item]] += 1
    return pool, first, left


@helper
def _best_action(values: Floats, left: Ints) -> int:
    """The band with the highest value among those with items left; the larger items on a tie."""
    best, highest = -1, -np.inf
    for action in range(BANDS):
        if left[action] > 0 and values[action] >= highest:
            best, highest = action, values[action]
    return best


@helper
def _random_action(left: Ints, items_left: int, rng: Words) -> int:
    """The band of an item drawn evenly from those remaining."""
    drawn, action = below(rng, items_left), 0
    while drawn >= left[action]:
        drawn -= left[action]
        action += 1
    return action
