"""To and from SciPy's BSpline. SciPy is imported only by whoever asks for one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._errors import Error, Status
from ._values import Doubles, Nurbs

if TYPE_CHECKING:
    from scipy.interpolate import BSpline


def unpack(spline: BSpline, closed: bool | None) -> tuple[int, Doubles, Doubles, bool]:
    """The arguments of `Curve.from_nurbs`."""
    if not all(hasattr(spline, name) for name in ("t", "c", "k", "extrapolate")):
        found = f"a {type(spline).__name__} is not a scipy.interpolate.BSpline"
        raise TypeError(f"{found}; splprep's t, c, k make one as BSpline(t, np.transpose(c), k)")
    if spline.c.ndim != 2:
        found = f"the spline's values have shape {spline.c.shape[1:]}"
        raise ValueError(f"{found}; fit points of 2 or 3 coordinates, as make_splprep does")
    # FITPACK pads the coefficients to the number of knots.
    poles = spline.c[: len(spline.t) - spline.k - 1]
    return spline.k, poles, spline.t, spline.extrapolate == "periodic" if closed is None else closed


def pack(nurbs: Nurbs) -> BSpline:
    from scipy.interpolate import BSpline

    if (nurbs.weights != nurbs.weights[0]).any():
        message = "the curve is rational, and SciPy's BSpline has no weights; use to_nurbs"
        raise Error(Status.UNSUPPORTED, message)
    return BSpline(nurbs.knots, nurbs.poles, nurbs.degree, "periodic" if nurbs.closed else False)
