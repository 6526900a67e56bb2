"""The Open CASCADE adapter and its example, in the real host."""

import math

from support import SPACE_CLOSED, WARNINGS, after, close_to, cmake_build, maximum, run


def test_open_cascade(source, prefix, tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_CXX_FLAGS={' '.join(WARNINGS)}"]
    build = cmake_build(source / "examples_ffi/opencascade", tmp_path / "build", *options)
    printed = run(build / "step_round_trip", "curve.step")

    assert "B_SPLINE_CURVE_WITH_KNOTS" in (tmp_path / "curve.step").read_text()
    assert after("periodic poles:", printed) == [len(SPACE_CLOSED["input"]["points"])]
    assert after("as fitted:", printed) == close_to([maximum(SPACE_CLOSED)])
    assert after("curvature there:", printed) == close_to([maximum(SPACE_CLOSED)])
    assert after("after STEP:", printed) == close_to([maximum(SPACE_CLOSED)] * 2)

    # The parabola y^2 = 4 f x has radius 2 f (1 + (y / 2f)^2)^(3/2); here f = 10.
    reach = 20 * math.sqrt((25 / 20) ** (2 / 3) - 1)
    assert after("radius of the parabola:", printed) == close_to([20])
    assert after("too tight for y in:", printed) == close_to([-reach, reach])
