#!/usr/bin/env python3
"""Prints seeded random NURBS with each span's largest curvature from nurbs.py.

    ./generate_nurbs.py > nurbs.json

To try the library on curves that it has never seen:

    ./generate_nurbs.py --seed 2 --rounds 50 > more.json
    FAIRLINE_NURBS=$PWD/more.json cargo test --test geometry nurbs
"""

import argparse
import json
import math
import random
from itertools import accumulate, groupby

from nurbs import spans


def plain(rng, degree, count):
    """Six digits are enough for a shape, and keep the file small."""
    dimension, drift = rng.choice([2, 3]), rng.choice([0, 1, 3])
    steps = [[rng.gauss(drift, 1) for _ in range(count)] for _ in range(dimension)]
    columns = [accumulate(axis) if drift else axis for axis in steps]
    inner = sorted(round(rng.random(), 6) for _ in range(count - degree - 1))
    knots = [0] * (degree + 1) + inner + [1] * (degree + 1)
    if rng.random() < 0.3:
        knots = sorted(round(rng.uniform(-3, 5), 6) for _ in knots)
    rational = degree < 17 and rng.random() < 0.6
    return {
        "degree": degree,
        "poles": [[round(x, 6) for x in pole] for pole in zip(*columns)],
        "knots": knots,
        "weights": [round(10 ** rng.uniform(-1, 1), 4) for _ in range(count)] if rational else None,
    }


def on_the_map(rng, case):
    size = rng.choice([0.01, 1, 50])
    case["poles"] = [[x * size + o for x, o in zip(p, (5e5, 5.5e6, 100))] for p in case["poles"]]


def extreme_scale(rng, case):
    size, pace = 10.0 ** rng.choice([-27, 27]), 10.0 ** rng.choice([-50, 0, 50])
    case["poles"] = [[x * size for x in pole] for pole in case["poles"]]
    case["knots"] = [t * pace for t in case["knots"]]
    case["weights"] = case["weights"] and [w * 1e200 for w in case["weights"]]


def sliver(rng, case):
    knots, first = case["knots"], rng.randrange(case["degree"], len(case["poles"]) - 1)
    narrow = knots[first] + 10 ** rng.uniform(-16, -4)
    knots[first + 1] = max(narrow, math.nextafter(knots[first], math.inf))
    knots.sort()


def on_a_grid(case):
    degree, count = case["degree"], len(case["poles"])
    case["poles"] = [[round(2 * x) for x in pole] for pole in case["poles"]]
    case["knots"] = [min(max(k - degree, 0), count - degree) for k in range(count + degree + 1)]


def symmetric(rng, case):
    on_a_grid(case)
    poles, weights = case["poles"], case["weights"]
    mirrored = [[-pole[0], *pole[1:]] for pole in reversed(poles)]
    case["poles"] = [[a + b for a, b in zip(p, q)] for p, q in zip(poles, mirrored)]
    case["weights"] = weights and [round(a + b + 1) for a, b in zip(weights, reversed(weights))]


def uneven_weights(rng, case):
    decades = rng.choice([3, 6])
    if case["degree"] < 9:
        case["weights"] = [
            float(f"{10 ** rng.uniform(-decades, decades):.3g}") for _ in case["poles"]
        ]


def nearly_straight(rng, case):
    height = 10 ** rng.uniform(-11, -3)
    for k, pole in enumerate(case["poles"]):
        along = k + 0.3 * math.sin(pole[0])
        pole[:] = [along, 0.7 * along + pole[1] * height, *(z * height for z in pole[2:])]


def doubled_poles(rng, case):
    on_a_grid(case)
    poles = case["poles"]
    for _ in range(rng.randrange(1, 4)):
        first = rng.choice([0, 1, len(poles) - 2])
        poles[first + 1] = poles[first]


def short_handle(rng, case):
    poles, length = case["poles"], 10 ** rng.uniform(-9, -2)
    first = rng.choice([0, len(poles) - 2])
    poles[first + 1] = [x + rng.gauss(0, length) for x in poles[first]]


def as_drawn(rng, case):
    pass


FAMILIES = [as_drawn, on_the_map, extreme_scale, sliver, symmetric, uneven_weights]
FAMILIES += [nearly_straight, doubled_poles, short_handle]
DEGREES = [2, 3, 3, 4, 5, 5, 7, 11, 3, 2, 6, 25]


def count_peaks(curvatures):
    """Values that agree to eleven digits, as on both sides of a knot, are one."""
    levels = [-1] + [k for k, _ in groupby(float(f"{k:.10e}") for k in curvatures)] + [-1]
    return sum(a < b > c for a, b, c in zip(levels, levels[1:], levels[2:]))


def draw_case(family, seed, number):
    name = f"{family.__name__.replace('_', ' ')} {number}"
    rng, degree = random.Random(f"{seed} {name}"), DEGREES[number % len(DEGREES)]
    case = plain(rng, degree, degree + 2 + rng.randrange(3 if degree < 9 else 1))
    family(rng, case)
    stations = [[k for _, k in span.stations()] for span in spans(**case)]
    expect = {"maxima": [max(span) if max(span) < math.inf else "inf" for span in stations]}
    if family in (as_drawn, on_the_map, extreme_scale, symmetric, uneven_weights):
        expect["peaks"] = count_peaks(k for span in stations for k in span)
    return {"name": name, "input": case, "expect": expect}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=2, help="108 curves each")
    args = parser.parse_args()
    rows = [
        json.dumps(draw_case(family, args.seed, number), separators=(",", ":"))
        for family in FAMILIES
        for number in range(len(DEGREES) * args.rounds)
    ]
    print("[\n" + ",\n".join(rows) + "\n]")


if __name__ == "__main__":
    main()
