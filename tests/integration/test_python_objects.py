"""The package among Python's own things: arrays, exceptions, threads, types and notebooks."""

import copy
import gc
import math
import pickle
import sys
import threading
import tracemalloc
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from support import close_to, numbers, run

ARCH = [[0, 0], [1, 1], [2, 0]]
LINE = 1, [[0, 0], [1, 1]], [0, 0, 1, 1]


def test_any_array_of_real_numbers_serves(fairline):
    curve = fairline.Curve.interpolate(np.array(ARCH, np.int8))
    unaligned = np.frombuffer(b"\0" + np.array([0.0, 1.0]).tobytes(), offset=1)
    kinds = [np.array([0, 1], kind) for kind in (">f8", "f4", bool, object)]
    for t in [*kinds, unaligned, np.arange(2.0).repeat(2)[::2], range(2), np.ma.array([0, 1])]:
        assert curve.evaluate(t).tolist() == ARCH[:2]
    assert curve.curvature(np.broadcast_to(np.ones(1), 1)) == close_to([3])  # read-only
    assert curve.closest_points([]).t.shape == (0,)


def test_parameters_are_not_copied_and_lists_keep_no_spare_room(fairline):
    t = np.arange(100_000.0)
    curve = fairline.Curve.interpolate(np.column_stack([t, np.sin(t)]))
    tracemalloc.start()
    curve.curvature(t)
    peak = tracemalloc.get_traced_memory()[1]
    spans = curve.tight_spans(1e-3)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert peak < 1.1 * t.nbytes and held < t.nbytes / 10 and len(spans) == 0


# Each of these would have the library read past an array, or answer another question.
@pytest.mark.parametrize(
    ("exception", "call"),
    [
        (ValueError, "curve.closest_points([[1, 2, 3]])"),
        (ValueError, "curve.closest_points(1)"),
        (ValueError, "curve.sweep_frames(0, [1])"),
        (ValueError, "curve.curvature(np.ma.array([0, 1], mask=[0, 1]))"),
        (ValueError, "Curve.from_arc([0, 0, 0], [1, 0], [0, 1])"),
        (ValueError, "Curve.interpolate(ARCH, start_vector=[1, 1, 1])"),
        (ValueError, "Curve.interpolate(np.zeros((2, 2, 2)))"),
        (ValueError, "Curve.from_polyline(ARCH, radii=[[1], [1], [1]])"),
        (TypeError, "curve.evaluate([1j])"),
        (TypeError, "curve.evaluate(0, order=1.5)"),
        (TypeError, "Curve.join([curve, ARCH])"),
        (TypeError, "Curve(ARCH)"),
        (AttributeError, "setattr(curve, 'dimension', 1)"),
        ("INVALID_ARGUMENT", "curve.evaluate(0, order=2**32)"),
        ("INVALID_ARGUMENT", "Curve.from_nurbs(*LINE, weights=[1])"),
        ("INVALID_ARGUMENT", "Curve.interpolate(np.identity(4))"),
        ("INVALID_ARGUMENT", "Curve.interpolate(ARCH, spacing=1, parameters=[0, 1, 2])"),
        ("INVALID_ARGUMENT", "Curve.interpolate(ARCH, spacing=fairline.Spacing.GIVEN)"),
        ("INVALID_ARGUMENT", "Curve.interpolate(ARCH, start=fairline.End.DERIVATIVE)"),
        ("INVALID_ARGUMENT", "Curve.interpolate(ARCH, end=0, end_vector=[1, 0])"),
        ("INVALID_ARGUMENT", "Curve.interpolate(ARCH, conditions=[(-1,)])"),
        ("INVALID_ARGUMENT", "Curve.interpolate(ARCH, conditions=[(1, 0, [1, 0])])"),
        ("INVALID_ARGUMENT", "Curve.join([])"),
        ("TOO_FEW_POINTS", "Curve.interpolate([])"),
        ("NOT_FINITE", "curve.tight_spans(math.nan)"),
        ("OUT_OF_DOMAIN", "curve.frenet_frames([9])"),
        ("UNDEFINED", "Curve.interpolate(np.identity(3)).signed_curvature([0])"),
    ],
)
def test_bad_arguments(fairline, exception, call):
    names = {"fairline": fairline, "Curve": fairline.Curve}
    names["curve"] = fairline.Curve.interpolate(ARCH)
    with pytest.raises(fairline.Error if isinstance(exception, str) else exception) as raised:
        eval(call, globals(), names)
    if isinstance(exception, str):
        assert raised.value.status is fairline.Status[exception]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("Curve.smooth(ARCH, conditions=[1])", r"1 is not a Condition; .*At\.CORNER"),
        ("Curve.interpolate(ARCH, conditions=fairline.Condition(1))", "give a list of them"),
        ("Curve.interpolate(ARCH, conditions=[(1, 'corner')])", "kind is 'corner'; .*enum"),
        ("Curve.interpolate(ARCH, spacing='chord')", r"spacing is 'chord'; .*Spacing\.CHORD"),
        ("Curve.interpolate(ARCH).repair(1, holds=[0, 1])", "0 is not a Hold; "),
        ("Curve.smooth(ARCH, 0.2)", "closed is 0.2; .* by their names"),
        ("Curve.from_polyline(ARCH, [1.0])", r"closed is \[1.0\]; "),
        ("Curve.from_nurbs(*LINE, closed='False')", "closed is 'False'; "),
        ("Curve.smooth(ARCH, tolerance=None)", "tolerance is None; give a number"),
        ("Curve.smooth(zip([0, 1], [2, 3]))", "a zip; make a list"),
        ("Curve.from_scipy([[0, 0, 1, 1], np.identity(2), 1])", r"BSpline\(t, np.transpose"),
    ],
)
def test_a_wrong_type_is_told_what_to_give(fairline, call, words):
    with pytest.raises(TypeError, match=words):
        eval(call, globals(), {"fairline": fairline, "Curve": fairline.Curve})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("Curve.from_polyline(ARCH, 2)", "closed is 2; "),
        ("Curve.smooth(np.ones((2, 9)))", r"\(2, 9\); transpose"),
        ("line.tight_spans(0)", "the radius must be above 0"),
        ("line.tessellate(0)", "max_deviation must be above 0"),
        ("line.evaluate(0, order=4)", "the order must be"),
        ("line.sweep_frames(0, [3, 4])", "along the tangent"),
        ("line.bspline_poles(2)", "must be a Form"),
        ("line.bspline_knots(2)", "must be a Form"),
        ("line.length(1, 0)", "end before it starts"),
        ("line.max_curvature_in(1, 0)", "end before it starts"),
        ("line.closest_points_in(1, 0, [0, 0])", "end before it starts"),
        ("line.curvature_at(2)", "t runs from 0.0 to 1.0, over a length of (5.0|4.9{12})"),
    ],
)
def test_a_wrong_value_is_told_the_rule(fairline, call, words):
    names = {"Curve": fairline.Curve, "line": fairline.Curve.interpolate([[0, 0], [3, 4]])}
    with pytest.raises(fairline.Error, match=words):
        eval(call, globals(), names)


def test_errors_cross_from_one_process_to_another(fairline):
    with pytest.raises(fairline.Error) as raised:
        fairline.Curve.interpolate([[0, 0], [1, 1], [math.inf, 0]])
    twin = pickle.loads(pickle.dumps(raised.value))
    assert (twin.status.name, twin.index, str(twin)) == ("NOT_FINITE", 2, str(raised.value))

    with pytest.raises(fairline.RepairError) as raised:
        fairline.Curve.from_polyline(ARCH).repair(1, max_move=0.01)
    assert pickle.loads(pickle.dumps(raised.value)).report == raised.value.report


def test_a_curve_is_freed_once_with_its_last_reference(fairline, monkeypatch):
    library, freed = fairline._library.library, []
    free = library.curve_free
    monkeypatch.setattr(library, "curve_free", lambda handle: freed.append(free(handle)))
    gc.disable()  # so that only a count of references frees anything
    try:
        part = copy.deepcopy(copy.copy(fairline.Curve.interpolate(ARCH)))
        assert len(freed) == 0
        part = part.trim(0, 1)
        assert len(freed) == 1
        del part
        assert len(freed) == 2
    finally:
        gc.enable()


def test_a_long_call_lets_other_threads_run(fairline):
    """No thread is ever made to give way, so the second runs early only if the call lets it."""
    t = np.arange(20_000.0)
    points = np.column_stack([t, np.sin(t)])
    curve = fairline.Curve.interpolate(points)
    gate, ran = threading.Lock(), []
    gate.acquire()
    other = threading.Thread(target=lambda: ran.append(gate.acquire()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other.start()
        gate.release()
        assert not ran
        for _ in range(2000):
            curve.max_curvature()
            if ran:
                break
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_fairline_library_comes_before_the_one_carried(site):
    """An older library, which lacks later functions, serves those that it has."""
    Path("old.c").write_text(
        'int fairline_abi_version(void) { return ABI; }\nchar *fairline_version() { return "old"; }'
    )
    script = """
try:
    import fairline
    print(fairline.version())
    fairline.Curve.smooth([[0, 0], [1, 1]])
except Exception as error:
    print(type(error).__name__, error)
"""

    def printed(library):
        return run(sys.executable, "-c", script, PYTHONPATH=site, FAIRLINE_LIBRARY=library)

    for abi in (1, 2):
        run("cc", "-shared", "-fPIC", f"-DABI={abi}", "old.c", "-o", f"{abi}.so")
    assert printed("./1.so").startswith("old\nError ./1.so is too old for fairline_curve_smooth")
    assert printed("./2.so").startswith("OSError ./2.so has ABI version 2")
    assert printed("./none.so").startswith("OSError cannot load ./none.so")


def test_a_type_checker_sees_the_installed_types(site):
    Path("user.py").write_text(
        "import fairline\n"
        "curve = fairline.Curve.smooth([[0, 0], [1, 1]]).repair(2).trim(0, 1)\n"
        "reveal_type(curve.max_curvature().radius)\n"
    )
    printed = run(sys.executable, "-m", "mypy", "--strict", "user.py", PYTHONPATH=site)
    assert 'Revealed type is "float"' in printed


def picture(curve):
    """The vertices of the line, the centre of the mark, and the caption."""
    svg = ElementTree.fromstring(curve._repr_svg_())
    line = np.reshape(numbers(svg.find("{*}polyline").get("points")), (-1, 2))
    assert (line >= 0).all() and (line <= [float(svg.get("width")), float(svg.get("height"))]).all()
    marks = [[float(mark.get("cx")), float(mark.get("cy"))] for mark in svg.findall("{*}circle")]
    return line, marks, svg.find("{*}text").text


@pytest.mark.parametrize(
    ("frame", "view"),
    [
        ([[5e5, 5e6], [5, 0], [0, 3]], "t = 0"),
        ([[0, 7, 0], [5, 0, 0], [0, 0, 3]], "xz plane"),
        ([[0, 0, 0], [3, 4, 0], [0, 0, 3]], "widest side"),
    ],
)
def test_a_notebook_shows_the_true_shape(fairline, frame, view):
    line, [mark], caption = picture(fairline.Curve.from_arc(*frame))
    centre = (line.min(axis=0) + line.max(axis=0)) / 2
    scale = np.ptp(line[:, 0]) / 10
    assert np.hypot(*((line - centre) / scale / [5, 3]).T) == pytest.approx(1, abs=0.01)
    assert abs(mark - centre) / scale == pytest.approx([5, 0], abs=0.05)
    assert "smallest radius 1.8 " in caption and caption.endswith(view)


def test_a_notebook_shows_any_curve(fairline):
    Curve = fairline.Curve
    line, [mark], caption = picture(Curve.from_polyline(ARCH))
    assert mark == line[1].tolist() and line[1, 1] < line[0, 1] and "corner" in caption  # y is up
    assert picture(Curve.from_polyline([[0, 0, 0], [0, 0, 2]]))[1:] == (
        [],
        "length 2; no bend; xz plane",
    )
    assert len(picture(Curve.from_control_points([[1, 1], [1, 1]]))[0]) == 2
    assert len(picture(Curve.from_arc([1e9, 0], [1e-3, 0], [0, 1e-3]))[0]) >= 2
    tangle = Curve.interpolate(np.random.default_rng(1).random((30_000, 2)))
    assert len(picture(tangle)[0]) == 20_000
    assert repr(Curve.interpolate(ARCH)) == "<Curve: open 2D, 2 segments, t from 0 to 2>"
