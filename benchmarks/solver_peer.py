"""OR-Tools CP-SAT on the assignment model, on one thread. `benchmarks.solver` runs this.

Reads [sizes, capacity, each item's bin in a first packing, seconds] as JSON, and prints
[bound, bins, processor seconds]. The seconds printed leave out building the model.
"""

import json
import sys
import time

from ortools.sat.python import cp_model


def solve(sizes: list[int], capacity: int, start: list[int], time_limit: float) -> tuple[int, int, float]:
    bins, by_total = range(max(start) + 1), -(-sum(sizes) // capacity)
    model = cp_model.CpModel()
    used = [model.new_bool_var("") for _ in bins]
    placed = [[model.new_bool_var("") for _ in bins] for _ in sizes]
    for choices, first in zip(placed, start, strict=True):
        model.add_exactly_one(choices)
        for each in bins:
            model.add_hint(choices[each], each == first)
    for each in bins:
        model.add(
            cp_model.LinearExpr.weighted_sum([row[each] for row in placed], sizes) <= capacity * used[each]
        )
        model.add_hint(used[each], True)
        if each > 0:
            model.add_implication(used[each], used[each - 1])
    model.add(sum(used) >= by_total)
    model.minimize(sum(used))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = time_limit, 1
    started = time.process_time()
    has_packing = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    best = round(solver.objective_value) if has_packing else len(bins)
    return max(by_total, round(solver.best_objective_bound)), best, time.process_time() - started


if __name__ == "__main__":
    print(json.dumps(solve(*json.load(sys.stdin))))
