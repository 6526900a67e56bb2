"""Times a repair beside IPOPT, on a closed track of 1,200 points with a few tight bends.

    pip install casadi numpy scipy
    python benches/repair_versus_ipopt.py target/release/libfairline.so [TRACK.csv RADIUS]

IPOPT gets every advantage. It solves only the windows round the tight spans, with exact second
derivatives, and the time to find those windows and to build its problem is left out. It holds the
curvature at 8 samples a span, so its result need not pass; Fairline's time includes its checks.
"""

from __future__ import annotations

import ctypes
import sys
import time
from ctypes import byref, c_double, c_size_t, c_uint32, c_void_p
from typing import Any, Callable

import casadi
import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import BSpline, CubicSpline
from scipy.spatial import KDTree

Doubles = NDArray[np.float64]

ROOM = 3.5  # radii on each side of a tight span, as Fairline takes
SPANS_TO_A_RADIUS = 4
SAMPLES_TO_A_SPAN = 8
ROUNDS = 15


def own_track() -> Doubles:
    """A lap of about 6 km, with two chicanes and a hairpin that are tighter than 15 m."""
    angle = np.linspace(0, 2 * np.pi, 120_001)
    reach = 850 + 220 * np.cos(2 * angle) + 90 * np.sin(3 * angle + 1)
    for middle, height, width in ((0.9, 16, 0.008), (2.6, -13, 0.008)):
        reach += height * np.tanh((angle - middle) / width) * np.exp(-((angle - middle) ** 2) / 0.1)
    reach += 42 * np.exp(-(((angle - 4.4) / 0.035) ** 2))
    fine = reach * np.array([np.cos(angle), np.sin(angle)])
    arc = np.r_[0, np.cumsum(np.hypot(*np.diff(fine)))]
    even = np.linspace(0, arc[-1], 1200, endpoint=False)
    return np.column_stack([np.interp(even, arc, row) for row in fine])


def best_time(work: Callable[[], object]) -> float:
    """Milliseconds of processor time. Interference only ever adds, so the shortest counts."""
    times = []
    for _ in range(ROUNDS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return 1e3 * min(times)


def curvature(curve: Any, t: Doubles) -> Doubles:
    (vx, vy), (ax, ay) = curve(t, 1).T, curve(t, 2).T
    return np.asarray(np.abs(vx * ay - vy * ax) / np.hypot(vx, vy) ** 3)


def with_fairline(library: str, points: Doubles, radius: float) -> tuple[float, float, float]:
    """The time, the radius and the move."""

    class Fit(ctypes.Structure):
        _fields_ = [("size", c_size_t), ("closed", c_uint32), ("spacing", c_uint32)]

    class Repair(ctypes.Structure):
        _fields_ = [("size", c_size_t), ("radius", c_double)]

    lib = ctypes.CDLL(library)
    old, new, report = c_void_p(), c_void_p(), (c_double * 3)()
    closed_by_chords, options = Fit(ctypes.sizeof(Fit), 1, 1), Repair(ctypes.sizeof(Repair), radius)
    rows = c_void_p(points.ctypes.data), c_size_t(len(points)), 2
    if lib.fairline_curve_interpolate(*rows, byref(closed_by_chords), byref(old), None):
        sys.exit("the track could not be fitted")

    def repair() -> None:
        if lib.fairline_curve_repair(old, byref(options), byref(new), report, None):
            sys.exit("Fairline found no repair")
        lib.fairline_curve_free(new)

    return best_time(repair), report[0], report[1]


def windows(track: Any) -> list[tuple[float, float]]:
    """Ranges of the parameter, which is near arc length in radii. The seam must be in none."""
    t = np.arange(0, track.x[-1], 0.01)
    tight = t[curvature(track, t) > 1]
    groups = np.split(tight, np.flatnonzero(np.diff(tight) > 2 * ROOM) + 1)
    return [(group[0] - ROOM, group[-1] + ROOM) for group in groups]


def solve_window(track: Any, start: float, end: float) -> tuple[float, float, float]:
    """IPOPT's time, and the radius and move of its result in radii."""
    spans = round(SPANS_TO_A_RADIUS * (end - start))
    knots = start + (end - start) / spans * np.arange(-3, spans + 4)
    basis = BSpline(knots, np.eye(spans + 3), 3)
    t = np.linspace(start, end, SAMPLES_TO_A_SPAN * spans + 1)
    guess = np.linalg.lstsq(basis(t), track(t), rcond=None)[0]

    free = casadi.SX.sym("poles", spans - 3, 2)
    poles = casadi.vertcat(guess[:3], free, guess[-3:])
    point, v, a = (casadi.sparsify(casadi.DM(basis(t, order))) @ poles for order in range(3))
    bend = (v[:, 0] * a[:, 1] - v[:, 1] * a[:, 0]) / casadi.sum2(v * v) ** 1.5
    offset = point - track(t)
    along = casadi.sum2(offset * (track(t, 1) / np.hypot(*track(t, 1).T)[:, None]))
    pace = casadi.sum2(v * a) / casadi.sum2(v * v)
    # As in Fairline: motion along the curve weighs less, and the pace is kept even.
    energy = casadi.sumsqr(offset) - 0.8 * casadi.sumsqr(along) + casadi.sumsqr(pace)
    quiet = {"print_time": False, "ipopt": {"print_level": 0, "sb": "yes", "tol": 1e-4}}
    problem = {"x": casadi.vec(free), "f": energy, "g": bend}
    solver = casadi.nlpsol("repair", "ipopt", problem, quiet)

    def solve() -> Any:
        return solver(x0=guess[3:-3].ravel(order="F"), lbg=-1, ubg=1)

    found = np.array(solve()["x"]).reshape(-1, 2, order="F")
    if not solver.stats()["success"]:
        sys.exit(f"IPOPT found no repair: {solver.stats()['return_status']}")
    new = BSpline(knots, np.vstack([guess[:3], found, guess[-3:]]), 3)
    fine = np.linspace(start, end, 20_000)
    pairs = (new(fine), track(fine)), (track(fine), new(fine))
    move = max(KDTree(one).query(other)[0].max() for one, other in pairs)
    return best_time(solve), 1 / curvature(new, fine).max(), move


def with_ipopt(points: Doubles, radius: float) -> tuple[float, float, float]:
    lap = np.vstack([points, points[:1]]) / radius
    chords = np.r_[0, np.cumsum(np.hypot(*np.diff(lap, axis=0).T))]
    track = CubicSpline(chords, lap, bc_type="periodic")
    times, radii, moves = zip(*(solve_window(track, *window) for window in windows(track)))
    return sum(times), radius * min(radii), radius * max(moves)


def main() -> None:
    library, *given = sys.argv[1:]
    points = np.loadtxt(given[0], delimiter=",", usecols=(0, 1)) if given else own_track()
    radius = float(given[1]) if given else 15.0
    ours, theirs = with_fairline(library, points, radius), with_ipopt(points, radius)
    print("| Solver | ms | Radius | Move |\n| --- | --- | --- | --- |")
    for name, (ms, reached, move) in (("Fairline", ours), ("IPOPT", theirs)):
        print(f"| {name} | {ms:.2f} | {reached:.4f} | {move:.3f} |")
    print(f"\nFairline is {theirs[0] / ours[0]:.0f} times faster.")


if __name__ == "__main__":
    main()
