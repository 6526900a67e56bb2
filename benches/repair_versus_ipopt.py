"""Times a repair beside IPOPT, on a closed track with a few tight bends, and prints Markdown.

Usage: repair_versus_ipopt.py path/to/libfairline.so [TRACK.csv [RADIUS]]

The first two columns of TRACK.csv are x and y, and its first point must lie away from the tight
bends. Without it, the track is the script's own. The radius is 15 unless it is given.

IPOPT gets every advantage. It solves only the windows round the tight spans, with exact second
derivatives, and the time to find those windows and to build its problem is left out. It holds the
curvature at samples alone, so its result need not quite pass; Fairline's time includes its checks.
"""

from __future__ import annotations

import sys
from importlib.metadata import version
from typing import Any, NamedTuple

import casadi
import numpy as np
from checkout import Curve, Doubles, Spacing
from figures import figure, heading, require, row, timed
from scipy.interpolate import BSpline, CubicSpline
from scipy.spatial import KDTree

# Lengths are in radii from here on, and so is the parameter, which is near arc length.
ROOM = 3.5  # on each side of a tight span, as Fairline takes
SPANS_TO_A_RADIUS = 4  # enough to follow an arc of that radius closely
SAMPLES_TO_A_SPAN = 8  # enough that IPOPT's curvature rises by under a percent between them
# Results are sampled at this step. A move of 0.02 is then overstated by less than 0.1%.
STEP = 0.001

# The two solve nearly the same problem, or their times cannot be compared. IPOPT's radius may fall
# short by this share, and the larger move may be this many times the smaller.
RADIUS_SLACK = 0.02
MOVE_RATIO = 1.5

Window = tuple[float, float]


class Outcome(NamedTuple):
    """What SciPy measures of a solver's result."""

    radius: float
    move: float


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


def chord_spline(points: Doubles) -> CubicSpline:
    """SciPy's fit of the track, which is the same curve as Fairline's."""
    lap = points if (points[0] == points[-1]).all() else np.vstack([points, points[:1]])
    chords = np.r_[0, np.cumsum(np.hypot(*np.diff(lap, axis=0).T))]
    return CubicSpline(chords, lap, bc_type="periodic")


def curvature(spline: Any, t: Doubles) -> Doubles:
    (vx, vy), (ax, ay) = spline(t, 1).T, spline(t, 2).T
    return np.asarray(np.abs(vx * ay - vy * ax) / np.hypot(vx, vy) ** 3)


def find_windows(track: CubicSpline) -> list[Window]:
    """The tight spans with their room, merged where they overlap."""
    t = np.arange(0, track.x[-1], STEP)
    tight = t[curvature(track, t) > 1]
    if len(tight) == 0:
        sys.exit("the track has no bend tighter than the radius; give a larger one")
    if tight[0] < ROOM or tight[-1] > track.x[-1] - ROOM:
        sys.exit("the track starts beside a tight bend; start it on a straight")
    groups = np.split(tight, np.flatnonzero(np.diff(tight) > 2 * ROOM) + 1)
    return [(group[0] - ROOM, group[-1] + ROOM) for group in groups]


def measure(track: CubicSpline, pieces: list[tuple[Any, Window]]) -> Outcome:
    """The smallest radius and the largest move of some splines, each over its window."""
    curvatures, moves = [], []
    for spline, window in pieces:
        t = np.arange(*window, STEP)
        old, new = track(t), spline(t)
        curvatures.append(curvature(spline, t).max())
        moves += [KDTree(old).query(new)[0].max(), KDTree(new).query(old)[0].max()]
    return Outcome(1 / max(curvatures), max(moves))


class IpoptProblem:
    """One window: a uniform cubic B-spline, whose three poles at each end stay on the track."""

    def __init__(self, track: CubicSpline, start: float, end: float) -> None:
        spans = round(SPANS_TO_A_RADIUS * (end - start))
        self.knots = start + (end - start) / spans * np.arange(-3, spans + 4)
        basis = BSpline(self.knots, np.eye(spans + 3), 3)
        t = np.linspace(start, end, SAMPLES_TO_A_SPAN * spans + 1)
        self.guess = np.linalg.lstsq(basis(t), track(t), rcond=None)[0]

        free = casadi.SX.sym("poles", spans - 3, 2)
        poles = casadi.vertcat(self.guess[:3], free, self.guess[-3:])
        point, v, a = (casadi.sparsify(casadi.DM(basis(t, order))) @ poles for order in range(3))
        signed_curvature = (v[:, 0] * a[:, 1] - v[:, 1] * a[:, 0]) / casadi.sum2(v * v) ** 1.5
        offset = point - track(t)
        along = casadi.sum2(offset * (track(t, 1) / np.hypot(*track(t, 1).T)[:, None]))
        pace = casadi.sum2(v * a) / casadi.sum2(v * v)
        # As in Fairline: motion along the curve weighs less, and the pace is kept even.
        energy = casadi.sumsqr(offset) - 0.8 * casadi.sumsqr(along) + casadi.sumsqr(pace)
        # The tolerance is loose, in IPOPT's favour: its default is 1e-8.
        ipopt = {"print_level": 0, "sb": "yes", "tol": 1e-4}
        settings: dict[str, Any] = {"print_time": False, "ipopt": ipopt}
        problem = {"x": casadi.vec(free), "f": energy, "g": signed_curvature}
        self.solver = casadi.nlpsol("repair", "ipopt", problem, settings)

    def solve(self) -> Any:
        return self.solver(x0=self.guess[3:-3].ravel(order="F"), lbg=-1, ubg=1)

    def solution(self) -> BSpline:
        free = np.array(self.solve()["x"]).reshape(-1, 2, order="F")
        stats = self.solver.stats()
        require(stats["success"], f"IPOPT found no repair: {stats['return_status']}")
        return BSpline(self.knots, np.vstack([self.guess[:3], free, self.guess[-3:]]), 3)


def compare(ours: Outcome, theirs: Outcome) -> None:
    # Fairline promises the radius to a relative 1e-9.
    require(ours.radius >= 1 - 1e-9, f"Fairline reached {ours.radius} of the radius")
    require(theirs.radius >= 1 - RADIUS_SLACK, f"IPOPT reached {theirs.radius} of the radius")
    ratio = ours.move / theirs.move
    require(1 / MOVE_RATIO <= ratio <= MOVE_RATIO, f"Fairline's move is {ratio} times IPOPT's")


def main(path: str | None = None, given_radius: str = "15") -> None:
    radius = float(given_radius)
    points = (np.loadtxt(path, delimiter=",", usecols=(0, 1)) if path else own_track()) / radius
    track, curve = chord_spline(points), Curve.interpolate(points, True, Spacing.CHORD)
    windows = find_windows(track)
    problems = [IpoptProblem(track, *window) for window in windows]

    ours = measure(track, [(curve.repair(1).to_scipy(), curve.domain)])
    theirs = measure(track, [(each.solution(), window) for each, window in zip(problems, windows)])
    compare(ours, theirs)

    our_time = timed(lambda: curve.repair(1))
    their_time = sum(timed(problem.solve) for problem in problems)
    caption = f"{len(points):,} points, {len(windows)} windows, CasADi {version('casadi')}."
    heading("Repair: beside IPOPT", caption, "Solver", "ms", "Radius", "Move")
    for name, seconds, outcome in (("Fairline", our_time, ours), ("IPOPT", their_time, theirs)):
        lengths = f"{radius * outcome.radius:.4f}", figure(radius * outcome.move)
        row(name, figure(1e3 * seconds), *lengths)
    print(f"\nFairline is {figure(their_time / our_time)} times faster.")


if __name__ == "__main__":
    main(*sys.argv[2:])
