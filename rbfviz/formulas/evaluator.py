"""Working a formula out. It reaches the kernel as arrays, so no formula is ever compiled.

`values` has a slot for each name, each number and each result along the way. A row of `steps` is an
operation, the slot it writes, and the three slots it may read. The last step gives the formula's value.

In floats 123 - 118 is 5, but 1.23 - 1.18 is a little over 0.05. So that the unit makes no difference, every value
comes with its *error*, the most by which rounding can have moved it. Values within their errors count as equal.
"""

import math

import numpy as np

from rbfviz.core.arrays import Floats, Ints, Words
from rbfviz.core.jit import helper, step_kernel
from rbfviz.core.rng import uniform

ADD, SUBTRACT, MULTIPLY, LESS, AT_MOST, EQUAL, UNEQUAL, CHOOSE, MIN, MAX, ABS, RANDOM = range(12)
FLOOR, ROUND, POWER, DIVIDE, QUOTIENT, REMAINDER = range(12, 18)

# Roughly how many additions an operation takes as long as, where that is more than one.
COSTS = {POWER: 10, QUOTIENT: 20, REMAINDER: 20}

# Every result is held within ±HUGE, so there is never an infinity or a NaN.
HUGE = 1e300
ROUNDING = 2.0**-53  # storing a number as a float moves it by at most this share of itself
_LAST_EXACT = 2.0**53  # a larger quotient has no fraction left


@step_kernel
def evaluate(steps: Ints, values: Floats, errors: Floats, rng: Words) -> tuple[float, float]:
    """The formula's value and its error. `errors` starts as zeros, and holds what each slot has inherited.

    Both sides of a choice are worked out. That is safe, since no operation can fail.
    """
    result = error = 0.0
    for row in range(len(steps)):
        operation = steps[row, 0]
        a, a_error = _read(values, errors, steps[row, 2])
        b, b_error = _read(values, errors, steps[row, 3])
        error = 0.0
        if operation == ADD:
            result, error = _sum(a, b, a_error + b_error)
        elif operation == SUBTRACT:
            result, error = _sum(a, -b, a_error + b_error)
        elif operation == MULTIPLY:
            result, error = a * b, abs(a) * b_error + abs(b) * a_error
        elif operation == LESS:
            result = 1.0 if b - a > a_error + b_error else 0.0
        elif operation == AT_MOST:
            result = 1.0 if a - b <= a_error + b_error else 0.0
        elif operation == EQUAL:
            result = 1.0 if abs(a - b) <= a_error + b_error else 0.0
        elif operation == UNEQUAL:
            result = 1.0 if abs(a - b) > a_error + b_error else 0.0
        elif operation == CHOOSE:
            chosen = steps[row, 3] if a != 0 else steps[row, 4]
            result, error = values[chosen], errors[chosen]
        elif operation == MIN:
            result, error = (b, b_error) if b < a else (a, a_error)
        elif operation == MAX:
            result, error = (b, b_error) if b > a else (a, a_error)
        elif operation == ABS:
            result, error = abs(a), a_error
        elif operation == RANDOM:
            result = uniform(rng)
        elif operation == FLOOR:
            result = np.floor(_nearest_half(a, a_error))
        elif operation == ROUND:
            result = np.rint(_nearest_half(a, a_error))
        elif operation == POWER:
            result, error = _power(a, a_error, _nearest_half(b, b_error), b_error)
        else:
            result, error = _divided(operation, a, a_error, b, b_error)
        if abs(result) >= HUGE:
            result, error = math.copysign(HUGE, result), 0.0
        values[steps[row, 1]], errors[steps[row, 1]] = result, error
    return result, error + ROUNDING * abs(result)


@helper
def _read(values: Floats, errors: Floats, slot: int) -> tuple[float, float]:
    return values[slot], errors[slot] + ROUNDING * abs(values[slot])


@helper
def _sum(a: float, b: float, error: float) -> tuple[float, float]:
    """If the two cancel but for their errors, the sum is exactly 0."""
    return (0.0, 0.0) if abs(a + b) <= error else (a + b, error)


@helper
def _nearest_half(a: float, error: float) -> float:
    """The whole or half number that `a` stands for, if it is within its error of one. Otherwise `a`."""
    nearest = np.rint(2 * a) / 2
    return nearest if abs(a - nearest) <= error else a


@helper
def _power(a: float, a_error: float, b: float, b_error: float) -> tuple[float, float]:
    if a < 0 and b != np.floor(b):
        return 0.0, 0.0
    power = math.pow(a, b)
    if a == 0 or power == 0:
        return power, 0.0
    share = abs(b) * (a_error / abs(a)) + abs(math.log(abs(a))) * b_error + ROUNDING
    return power, abs(power) * min(share, 0.5)


@helper
def _divided(operation: int, a: float, a_error: float, b: float, b_error: float) -> tuple[float, float]:
    if b == 0:
        return (0.0 if a == 0 or operation == REMAINDER else math.copysign(HUGE, a)), 0.0
    ratio = a / b
    error = (a_error + abs(ratio) * b_error) / abs(b)
    if operation == DIVIDE or abs(ratio) > _LAST_EXACT:
        return (0.0, 0.0) if operation == REMAINDER else (ratio, error)
    quotient = np.floor(_nearest_half(ratio, error + ROUNDING * abs(ratio)))
    if operation == QUOTIENT:
        return quotient, 0.0
    return _sum(a, -quotient * b, a_error + abs(quotient) * (b_error + 2 * ROUNDING * abs(b)))
