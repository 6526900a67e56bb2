"""Run inside FreeCAD: draws a document, runs the macro twice, and reports its marks as JSON.

With a window, it selects some of the document and answers the macro's dialog.
"""

import json
import os
import runpy
import traceback

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

document = FreeCAD.newDocument()
document.UndoMode = 1


def add(name, shape):
    feature = document.addObject("Part::Feature", name)
    feature.Shape = shape
    return feature


def spline(poles, multiplicities, knots, periodic, degree):
    curve = Part.BSplineCurve()
    vectors = [Vector(*pole) for pole in poles]
    curve.buildFromPolesMultsKnots(vectors, multiplicities, knots, periodic, degree)
    return curve


def draw_splines():
    # y = x^2 for x = t in [-1, 2].
    parabola = spline([(-1, 1), (0.5, -2), (2, 4)], [3, 3], [-1, 2], False, 2)
    add("Trimmed", parabola.toShape(1, 2))
    moved = add("Moved", parabola.toShape())
    moved.Placement.Base = Vector(10, 0, 0)
    assembly = document.addObject("App::Part", "Assembly")
    assembly.addObject(moved)
    assembly.Placement = Placement(Vector(0, 0, 5), Rotation(Vector(0, 0, 1), 90))
    link = document.addObject("App::Link", "Linked")
    link.LinkedObject = moved
    link.Placement.Base = Vector(0, 0, -7)

    poles = json.loads(os.environ["PERIODIC_POLES"])
    knots = range(len(poles) + 1)
    add("Periodic", spline(poles, [1] * len(knots), knots, True, 3).toShape())
    add("Teardrop", spline([(7, 0), (9, 1), (9, -1), (7, 0)], [4, 4], [0, 1], False, 3).toShape())
    add("Rational", Part.makeCircle(3).toNurbs())
    add("Sphere", Part.makeSphere(4))

    # None of these gets a mark.
    add("Straight", spline([(0, 0), (1, 1)], [2, 2], [0, 1], False, 1).toShape())
    add("Box", Part.makeBox(1, 2, 3))
    add("Endless", Part.Line().toShape())
    document.addObject("Part::Feature", "Empty")


def draw_wires():
    legs = [Part.makeLine((-8, 0, 0), (0, 0, 0)), Part.makeLine((1, 1, 0), (1, 9, 0))]
    bend = Part.makeCircle(1, Vector(0, 1, 0), Vector(0, 0, 1), 270, 360)
    add("Elbow", Part.Wire([legs[0], bend, legs[1]]))
    add("Loose", Part.Compound([legs[0], Part.makeLine((0, 8, 0), (0, 0, 0))]))
    add("Oval", Part.Face(Part.Wire(Part.Ellipse(Vector(), 8, 3).toShape())))


def run_macro(**choices):
    if FreeCAD.GuiUp:
        from PySide import QtCore, QtGui

        def answer():
            dialog = QtGui.QApplication.activeModalWidget()
            dialog.findChild(QtGui.QDoubleSpinBox, "Radius").setValue(choices["Radius"])
            dialog.findChild(QtGui.QCheckBox).setChecked(choices["Repair"])
            dialog.accept()

        QtCore.QTimer.singleShot(0, answer)
    else:
        stored = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Macro/Fairline")
        stored.SetFloat("Radius", choices["Radius"])
        stored.SetBool("Repair", choices["Repair"])
    runpy.run_path(os.path.join(FreeCAD.getUserMacroDir(), "TightestBend.FCMacro"))


def sampled_radius(shape):
    """By FreeCAD's own evaluation."""
    steps = [k / 2000 for k in range(2001)]
    return 1 / max(
        edge.curvatureAt(edge.FirstParameter * (1 - u) + edge.LastParameter * u)
        for edge in shape.Edges
        for u in steps
    )


def describe(feature):
    shape = feature.Shape
    facts = {"label": feature.Label, "radius": feature.Radius.Value, "valid": shape.isValid()}
    facts["ends"] = [list(vertex.Point) for vertex in shape.Vertexes]
    if feature.Name.startswith("Repaired"):
        facts |= {"sampled": sampled_radius(shape), "move": feature.Move.Value}
        facts |= {"closed": shape.isClosed()}
    if FreeCAD.GuiUp:
        facts["colour"] = [round(part, 1) for part in feature.ViewObject.LineColor[:3]]
    return facts


def session():
    draw_splines()
    draw_wires()
    document.recompute()
    if FreeCAD.GuiUp:
        FreeCAD.Gui.Selection.addSelection(document.Elbow, ["Edge1", "Edge2"])
        FreeCAD.Gui.Selection.addSelection(document.Moved)
    run_macro(Radius=0.0, Repair=False)
    before = sorted(item.Label for item in document.Objects)
    run_macro(Radius=2.0, Repair=True)
    made = [item for item in document.Objects if hasattr(item, "Radius")]
    report = {"made": [describe(item) for item in made]}
    document.undo()
    report["undone"] = sorted(item.Label for item in document.Objects) == before
    return report


try:
    outcome = session()
except Exception:
    outcome = {"failure": traceback.format_exc()}
with open("report.json", "w") as file:
    json.dump(outcome, file)
if FreeCAD.GuiUp:
    os._exit(0)  # The window would stay open.
