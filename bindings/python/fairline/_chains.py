"""Which of some loose edges lie end to end, and whether a chain of them closes."""

from __future__ import annotations

import numpy as np

from ._queries import Queries
from ._values import Doubles

# Ends are sorted along this unit vector. It is skew, since drawings line up with the axes.
_SKEW = np.array([2.0, 3.0, 6.0]) / 7


def chain_up(ends: Doubles, tolerances: Doubles) -> list[list[int]]:
    """The edges of each chain, in order. A chain stops where more than two ends meet.

    Edge k has the rows 2k and 2k + 1 of `ends`. Two ends meet within the sum of their tolerances.
    """
    partner = _partners(ends, tolerances)
    free_ends = [end for end in range(len(ends)) if end not in partner]
    used: set[int] = set()
    chains = []
    # What the walks from the free ends leave over are loops, which may start anywhere.
    for first in [*free_ends, *range(0, len(ends), 2)]:
        chain = []
        end: int | None = first
        while end is not None and end // 2 not in used:
            chain.append(end // 2)
            used.add(end // 2)
            end = partner.get(end ^ 1)
        if chain:
            chains.append(chain)
    return chains


def ends_meet(chain: Queries, gap: float) -> bool:
    """Whether a chain is a loop. One no longer than three gaps is not, however near its ends."""
    start, end = chain.evaluate(chain.domain)
    return bool(np.linalg.norm(end - start) <= gap < chain.length() / 3)


def _partners(ends: Doubles, tolerances: Doubles) -> dict[int, int]:
    """The pairs of ends that meet each other and no third."""
    along = ends @ _SKEW
    order = np.argsort(along)
    reach = tolerances + tolerances.max(initial=0)
    lows = np.searchsorted(along[order], along - reach, "left")
    highs = np.searchsorted(along[order], along + reach, "right")
    only = {}
    for end, (low, high) in enumerate(zip(lows, highs)):
        near = order[low:high]
        distances = np.linalg.norm(ends[near] - ends[end], axis=1)
        met = near[(distances <= tolerances[near] + tolerances[end]) & (near != end)]
        if len(met) == 1:
            only[end] = int(met[0])
    return {end: other for end, other in only.items() if only.get(other) == end}
