"""The FreeCAD adapter and the macro, in the real host."""

import json
import math
import shutil
from pathlib import Path

import exact
import numpy as np
import pytest
from scipy.interpolate import make_interp_spline
from support import SPACE_CLOSED, close_to, maximum, run

# The window starts in the Part workbench, and so opens no start page in a browser engine.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


@pytest.fixture
def freecad(source, projects, site, tmp_path):
    """Runs a script, with the macro and the package in the macro folder as the manual says."""
    shutil.copy(source / "examples_ffi/freecad/TightestBend.FCMacro", tmp_path)
    shutil.copytree(site, tmp_path, dirs_exist_ok=True)
    Path("settings.cfg").write_text(SETTINGS)
    points = SPACE_CLOSED["input"]["points"]
    loop = np.array(points + points[:1])
    poles = make_interp_spline(np.arange(len(loop)), loop, bc_type="periodic").c[: len(points)]

    def launch(program, script):
        printed = run(
            *("sh", "-c", 'timeout 300 "$@" 2>&1', "sh"),
            *(program, "-u", "settings.cfg", projects / script),
            FREECAD_USER_HOME=tmp_path,  # which is then its macro folder too
            PATH="/usr/bin:/bin",  # Its Python looks for its library beside the first on PATH.
            QT_QPA_PLATFORM="offscreen",
            FAIRLINE_LIBRARY=None,
            PERIODIC_POLES=json.dumps(poles.tolist()),
        )
        assert Path("report.json").exists(), printed
        report = json.loads(Path("report.json").read_text())
        assert "failure" not in report, report["failure"]
        return report, printed

    return launch


def by_object(report, kind):
    """What the macro made of one kind, by the name of the object that it is about."""
    found = {}
    for item in report["made"]:
        path, words = item["label"].split(" ", 1)
        if words.startswith(kind):
            assert item["valid"]
            found.setdefault(path.split(".")[0], []).append(item)
    return found


def test_each_kind_of_edge_and_wire(freecad):
    report, _ = freecad("freecadcmd", "freecad_edges.py")
    failures = [f"{name}: {failure}" for name, failure in report.items() if failure]
    assert len(report) > 60 and not failures, "\n".join(failures)


def test_the_macro(freecad):
    report, printed = freecad("freecadcmd", "freecad_session.py")
    assert report["undone"]
    assert "Endless.Edge1 was not checked" in printed
    assert "7 tighter than 2 mm, 1 not checked" in printed

    bends = {name: [m["radius"], *m["ends"][0]] for name, [m] in by_object(report, "R").items()}
    [t] = SPACE_CLOSED["expect"]["places"]
    tightest = exact.Curve(**SPACE_CLOSED["input"]).derivative(t)
    assert np.abs(bends.pop("Oval")) == close_to([9 / 8, 8, 0, 0])
    assert bends == {
        "Elbow": close_to([1, 0, 0, 0]),
        "Linked": close_to([0.5, 0, 0, -7]),
        "Loose": close_to([0, 0, 0, 0]),
        "Moved": close_to([0.5, 0, 10, 5]),
        "Periodic": close_to([1 / maximum(SPACE_CLOSED), *tightest]),
        "Rational": close_to([3, 3, 0, 0]),
        "Sphere": close_to([4, 0, 0, -4]),
        "Teardrop": close_to([0, 7, 0, 0]),
        "Trimmed": close_to([5**1.5 / 2, 1, 1, 0]),
    }

    spans = by_object(report, "too tight")
    assert set(spans) == {"Elbow", "Linked", "Loose", "Moved", "Oval", "Periodic", "Teardrop"}
    assert [span["ends"] for span in spans["Elbow"]] == close_to(np.array([[[0, 0, 0], [1, 1, 0]]]))
    assert [span["ends"] for span in spans["Loose"]] == [[[0, 0, 0]]]
    assert len(spans["Oval"]) == 2  # One of them lies across the seam.
    # The parabola y = x² has the radius (1 + 4x²)^(3/2) / 2.
    x = math.sqrt(4 ** (2 / 3) - 1) / 2
    assert spans["Linked"][0]["ends"] == close_to(np.array([[-x, x * x, -7], [x, x * x, -7]]))

    repairs = by_object(report, "repaired")
    assert {"Elbow", "Loose", "Oval"} <= set(repairs)
    for name in spans:
        assert (name in repairs) != (f"{name}.Path1 was not repaired" in printed), name
    for [repair] in repairs.values():
        assert repair["sampled"] >= 2 * (1 - 1e-9) and repair["move"] > 0
    assert repairs["Oval"][0]["closed"]
    assert repairs["Elbow"][0]["ends"] == close_to(np.array([[-8, 0, 0], [1, 9, 0]]))


def test_the_macro_with_a_window(freecad):
    report, _ = freecad("freecad", "freecad_session.py")
    spans = by_object(report, "too tight")
    assert set(by_object(report, "R")) == set(spans) == {"Elbow", "Moved"}
    assert by_object(report, "R")["Moved"][0]["ends"][0] == close_to([0, 10, 5])
    assert spans["Elbow"][0]["colour"] == [1, 0, 0]
    [repair] = by_object(report, "repaired")["Elbow"]
    assert repair["colour"] == [0, 0.6, 0]
    assert np.sort(repair["ends"], axis=0) == close_to(np.array([[-8, 0, 0], [1, 1, 0]]))
