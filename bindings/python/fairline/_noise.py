"""Telling a caller that a smoothing has kept its tolerance by following the noise."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._curve import Curve

# Gaussian noise takes hardly one point in a hundred million further off than this many deviations.
_NOISE_REACH = 6.0
# How much wider the tightest bend must be without the tolerance, to have come from noise.
_NOTABLE_RATIO = 1.25


def warn_if_followed(curve: Curve, tolerance: float, judge_noise: Callable[[], Curve]) -> None:
    """`judge_noise` smooths again with no tolerance, so it is called only in doubt."""
    noise = curve.smooth_report.noise if curve.smooth_report else 0.0
    if not 0 < float(tolerance) < _NOISE_REACH * noise:
        return
    radius, wider = (each.max_curvature().radius for each in (curve, judge_noise()))
    if wider > _NOTABLE_RATIO * radius:
        cause = f"the tolerance is too tight for noise of about {noise:.2g}"
        effect = f"the smallest radius is {radius:.3g}, and {wider:.3g} without it"
        # The caller of Curve.smooth is two frames up.
        warnings.warn(f"{cause}: {effect}; raise it, or leave it out", RuntimeWarning, stacklevel=3)
