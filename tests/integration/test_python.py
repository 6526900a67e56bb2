"""What the single-file client of release 1.0 offers: from it, and from the package in its place."""

import copy
import importlib.util
import sys
import tracemalloc

import numpy as np
import pytest
from scipy.interpolate import BSpline, CubicSpline
from support import PLANE_OPEN, PUBLISHED, close_to, maximum, run


@pytest.fixture
def single_file(source, prefix, monkeypatch):
    monkeypatch.setenv("FAIRLINE_LIBRARY", str(prefix / "lib/libfairline.so"))
    path = source / "examples_ffi/python/fairline.py"
    spec = importlib.util.spec_from_file_location("fairline", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture(params=["single file", "package"])
def client(request, single_file, fairline):
    return fairline if request.param == "package" else single_file


@pytest.mark.parametrize("folder", ["examples_ffi/python", "bindings/python"])
def test_the_loader_finds_the_library(source, prefix, folder):
    points = PLANE_OPEN["input"]["points"]
    script = f"import fairline; print(fairline.Curve.interpolate({points}).max_curvature()[1])"
    found_by = {"PYTHONPATH": source / folder, "LD_LIBRARY_PATH": prefix / "lib"}
    printed = run(sys.executable, "-c", script, FAIRLINE_LIBRARY=None, **found_by)
    assert float(printed) == close_to(maximum(PLANE_OPEN))


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case["name"])
def test_published_sets(client, case):
    curve, expect = client.Curve.interpolate(**case["input"]), case["expect"]
    peak = curve.max_curvature()
    assert [peak.curvature, peak.t] == close_to([maximum(case), *expect["places"]])
    assert peak.point == close_to(curve.evaluate(peak.t))
    assert curve.evaluate(expect["sample"]["t"]) == close_to(expect["sample"]["point"])
    assert curve.curvature([expect["sample"]["t"]]) == close_to([expect["sample"]["curvature"]])
    spans = curve.tight_spans(expect["tight"]["radius"])
    assert spans == close_to(np.array(expect["tight"]["spans"]))


def test_strided_arrays_and_chord_spacing_agree_with_scipy(client):
    points = np.random.default_rng(1).normal(size=(3, 40)).cumsum(axis=1).T
    knots = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    t = np.linspace(0, knots[-1], 200)[::2]
    curve = client.Curve.interpolate(points, spacing=client.Spacing.CHORD)
    assert curve.evaluate(t, order=1) == close_to(
        CubicSpline(knots, points, bc_type="natural")(t, 1)
    )


def test_bspline_agrees_with_scipy(client):
    poles, knots = [[0, 0], [1, 2], [3, 3], [4, 0], [6, 1]], [0, 0, 0, 1, 3, 4, 4, 4]
    t = np.linspace(0, 4, 17)
    curve = client.Curve.from_bspline(2, poles, knots)
    assert curve.evaluate(t) == close_to(BSpline(knots, poles, 2)(t))


def test_a_long_list_comes_back_whole(client):
    zigzag = client.Curve.interpolate([[i, i % 2] for i in range(52)])
    assert zigzag.tight_spans(1).mean(axis=1).round().tolist() == list(range(1, 51))


def test_arrays_are_not_copied(single_file):
    def allocated_by(call, *arguments):
        tracemalloc.start()
        call(*arguments)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    t = np.arange(100_000.0)
    points = np.column_stack([t, np.sin(t)])
    interpolate = single_file.Curve.interpolate
    assert allocated_by(interpolate, points) < points.nbytes / 10
    assert allocated_by(interpolate(points).curvature, t) < 1.1 * t.nbytes  # the result alone
    assert allocated_by(interpolate, np.asfortranarray(points)) >= points.nbytes


def test_a_curve_is_freed_once_with_its_last_reference(single_file, monkeypatch):
    freed, free = [], single_file._lib.fairline_curve_free
    monkeypatch.setattr(single_file._lib, "fairline_curve_free", lambda h: freed.append(free(h)))
    curve = copy.copy(single_file.Curve.interpolate([[0, 0], [1, 1]]))
    assert len(freed) == 0
    del curve
    assert len(freed) == 1


def test_errors(client):
    with pytest.raises(client.Error, match="point 2") as repeated:
        client.Curve.interpolate([[0, 0], [1, 1], [1, 1]])
    assert (repeated.value.status, repeated.value.index) == (5, 2)
    with pytest.raises(client.Error) as outside:
        client.Curve.interpolate([[0, 0], [1, 1]]).curvature([2])
    assert (outside.value.status, outside.value.index) == (6, -1)


def test_the_rest_of_what_a_program_may_rely_on(client):
    curve = client.Curve.interpolate([[0, 0], [1, 1], [2, 0]], False, 0)
    t, curvature, point = curve.max_curvature()
    assert [t, curvature, *point] == close_to([1, 3, 1, 1])
    assert isinstance(curve.max_curvature(), client.Peak) and hasattr(client, "Doubles")
    assert (curve.dimension, curve.curvature(1).shape, curve.evaluate(1).shape) == (2, (), (2,))
    assert curve.evaluate(np.ones((4, 5)), order=2).shape == (4, 5, 2)
    assert curve.evaluate([]).shape == curve.tight_spans(radius=0.1).shape == (0, 2)
    assert [client.Spacing[name] for name in ("UNIFORM", "CHORD", "CENTRIPETAL")] == [0, 1, 2]
    curve.name = "arch"
    assert copy.copy(curve).name == "arch"

    with pytest.raises(client.Error) as quartic:
        client.Curve.from_bspline(degree=4, poles=np.eye(5, 3), knots=[0] * 5 + [1] * 5)
    assert f"{quartic.value.status}" == str(quartic.value.status) == "9"
    assert str(client.Error(2, b"bytes")) == "bytes"
    with pytest.raises(ValueError):
        client.Curve.interpolate([1, 2, 3])
