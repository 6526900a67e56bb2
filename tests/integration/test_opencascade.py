"""The Open CASCADE adapter and its example, in the real host."""

import math
import re

import pytest
from support import SPACE_CLOSED, WARNINGS, after, close_to, cmake_build, maximum, run


def options(prefix):
    return ["-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_CXX_FLAGS={' '.join(WARNINGS)}"]


def test_adapter(projects, prefix, tmp_path):
    build = cmake_build(projects / "occt", tmp_path, *options(prefix))
    assert re.fullmatch(r"\d{4,} checks, 0 failures\n", run(build / "adapter"))


def test_first_example(source, prefix, tmp_path):
    hosts = (source / "docs/linking.md").read_text().split("## Open CASCADE")[1]
    [(_, code), (_, command), (_, shown)] = re.findall(r"```(\w+)\n(.*?)```", hosts, re.S)
    (tmp_path / "check.cpp").write_text(code)
    # pkg-config quotes the space in the prefix for a shell to read again, which $(...) does not.
    (tmp_path / "sdk").symlink_to(prefix)
    run("sh", "-c", command, PKG_CONFIG_PATH=tmp_path / "sdk/lib/pkgconfig")
    assert run("./a.out", LD_LIBRARY_PATH=prefix / "lib") == shown


@pytest.mark.parametrize("adapter", ["installed", "pasted from release 1.0"])
def test_step_round_trip(source, prefix, tmp_path, adapter):
    example = source / "examples_ffi/opencascade"
    pasted = None if adapter == "installed" else example
    build = cmake_build(example, tmp_path / "build", *options(prefix), CPATH=pasted)
    included = run("ninja", "-C", build, "-t", "deps")
    assert f"{pasted or prefix / 'include'}/fairline_occt.hpp" in included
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
