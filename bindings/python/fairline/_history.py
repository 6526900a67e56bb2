"""How a curve was made, which is what its pickle holds.

Poles cannot say which corners are meant or where the gaps are, and far from the origin their
rounding costs curvature half its digits. So a curve remembers the calls that made it, and opening
a pickle makes them again.

Format 1 is a flat list of steps, each after those that it uses, with the curve's own last. A step
is (constructor, indices of its parent steps, arguments, outcome). All are built-in values, so that
a pickle does not depend on NumPy's version, and none nests deeper as a history grows longer.
"""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from ._constructors import BY_NAME, Made
from ._outcome import SOLVERS, describe, solve_again

FORMAT = 1

Plain = dict[str, Any]


class Step:
    """One call of a constructor. It keeps its curve alive only if that is a solver's outcome."""

    __slots__ = ("name", "parents", "arguments", "outcome")

    def __init__(self, name: str, parents: tuple[Step, ...], arguments: Plain, made: Made) -> None:
        self.name = name
        self.parents = parents
        self.arguments = arguments
        self.outcome = made if name in SOLVERS else None


def write(last: Step) -> list[tuple[Any, ...]]:
    """The steps that lead to `last`, each once however often it is used."""
    index: dict[Step, int] = {}
    records: list[tuple[Any, ...]] = []
    pending = [last]
    while pending:
        step = pending[-1]
        missing = [parent for parent in step.parents if parent not in index]
        if missing:
            pending += reversed(missing)
            continue
        pending.pop()
        if step not in index:
            index[step] = len(records)
            parents = [index[parent] for parent in step.parents]
            outcome = step.outcome and _pack(describe(step.outcome))
            records.append((step.name, parents, _pack(step.arguments), outcome))
    return records


def read(records: list[tuple[Any, ...]]) -> tuple[Made, Step]:
    """Makes the curve again, and frees each curve on the way after its last use."""
    uses = Counter(parent for record in records for parent in record[1])
    curves: dict[int, Made] = {}
    steps: list[Step] = []
    for name, parents, packed, outcome in records:
        arguments = _unpack(packed)
        handles = [curves[parent].handle for parent in parents]
        if outcome is None:
            made = BY_NAME[name](*handles, **arguments)
        else:
            made = solve_again(name, handles, arguments, _unpack(outcome))
        curves[len(steps)] = made
        steps.append(Step(name, tuple(steps[parent] for parent in parents), arguments, made))
        for parent in parents:
            uses[parent] -= 1
            if uses[parent] == 0:
                del curves[parent]
    return curves[len(steps) - 1], steps[-1]


def _pack(values: Plain) -> Plain:
    """Each array becomes its shape and its little-endian bytes."""
    return {
        key: {"shape": value.shape, "doubles": value.astype("<f8", copy=False).tobytes()}
        if isinstance(value, np.ndarray)
        else value
        for key, value in values.items()
    }


def _unpack(values: Plain) -> Plain:
    return {
        key: np.frombuffer(value["doubles"], "<f8").astype(np.float64).reshape(value["shape"])
        if isinstance(value, dict)
        else value
        for key, value in values.items()
    }
