"""Packing one instance with a learned policy."""

import numpy as np

from rbfviz.arrays import Ints
from rbfviz.heuristics import best_of, slack_rng
from rbfviz.instance import Instance
from rbfviz.packing import Packing
from rbfviz.policy.kernels import follow
from rbfviz.policy.table import Policy


def pack_by_policy(instance: Instance, policy: Policy, seed: int = 0, passes: int = 1) -> Packing:
    return logged_packing(instance, policy, seed, passes)[0]


def logged_packing(instance: Instance, policy: Policy, seed: int, passes: int) -> tuple[Packing, Ints]:
    rng = slack_rng(instance, seed)
    logs: dict[Packing, Ints] = {}

    def one_pass() -> Packing:
        theta = 0.3 if logs else 0.0
        bin_of, log, hit = follow(
            instance.int_sizes, instance.int_capacity, np.array(policy.actions), theta, rng
        )
        packing = Packing(instance, "policy", bin_of, int_slacks=log[:, 2].copy(), work_limit_hit=hit)
        logs[packing] = log
        return packing

    best = best_of(passes, one_pass)
    return best, logs[best]
