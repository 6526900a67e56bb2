// Wires: their order, direction, closure, joints and tolerances.
#include "expect.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Face.hxx>

namespace {

TopoDS_Edge line(const gp_Pnt &from, const gp_Pnt &to) { return BRepBuilderAPI_MakeEdge(from, to); }

TopoDS_Edge half_circle(double x, double start) {
    return BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2({x, 0, 0}, gp::DZ(), gp::DX()), 2), start, start + pi);
}

/// The edges as they are given, with no vertex shared that was not before.
TopoDS_Wire loose_wire(const std::vector<TopoDS_Shape> &edges) {
    TopoDS_Wire wire;
    BRep_Builder().MakeWire(wire);
    for (const TopoDS_Shape &edge : edges) BRep_Builder().Add(wire, edge);
    return wire;
}

/// Anticlockwise, 10 between its centres and of radius 2. The top line is drawn backwards.
std::vector<TopoDS_Shape> slot_edges() {
    return {line({0, -2, 0}, {10, -2, 0}), half_circle(10, -pi / 2), line({0, 2, 0}, {10, 2, 0}),
            half_circle(0, pi / 2)};
}

TopoDS_Wire sewn_wire(const std::vector<TopoDS_Shape> &edges) {
    BRepBuilderAPI_MakeWire wire;
    for (const TopoDS_Shape &edge : edges) wire.Add(TopoDS::Edge(edge));
    return wire;
}

void expect_slot(const TopoDS_Shape &wire, double turn) {
    const fairline::Curve3 curve = from_occt(wire);
    expect(curve.is_closed(), "it is open");
    expect_near(curve.length(), 20 + 4 * pi, 1e-11, "its length");
    const fairline::Peak peak = curve.max_curvature();
    expect_near(peak.curvature, 0.5, 1e-12, "its maximum");
    expect(curve.tight_spans(2).empty(), "an arc fails its own radius");
    expect(curve.point_parameters().size() >= 4, "the starts of its edges");
    expect_near(curve.frenet_frames({peak.t + 0.1})[0].binormal[2], turn, 1e-12, "its direction");
    expect_export(curve);
}

void check_slots() {
    const TopoDS_Wire slot = sewn_wire(slot_edges());
    expect_slot(slot, 1);
    expect_slot(slot.Reversed(), -1);
    expect_slot(loose_wire(slot_edges()), 1);
    expect_slot(loose_wire(slot_edges()).Reversed(), -1);

    std::vector<TopoDS_Shape> edges;
    for (TopExp_Explorer all(slot, TopAbs_EDGE); all.More(); all.Next()) edges.push_back(all.Current());
    expect_slot(loose_wire({edges[2], edges[0], edges[3], edges[1]}), 1);

    gp_Trsf flipped;
    flipped.SetRotation(gp_Ax1({0, 0, 5}, gp::DX()), pi);
    expect_slot(slot.Moved(flipped), -1);
    expect_near(from_occt(slot.Moved(flipped)).point_at(1)[2], 10, 1e-12, "its place");
}

void check_corners() {
    const TopoDS_Wire bent = BRepBuilderAPI_MakePolygon({0, 0, 0}, {3, 0, 0}, {6, 3e-4, 0});
    const fairline::Curve3 curve = from_occt(bent);
    expect(!curve.is_closed(), "it is closed");
    expect(curve.max_curvature().curvature == INFINITY, "a corner is missed");
    expect_near(curve.joints().at(0).angle, std::atan(1e-4), 1e-15, "its angle");
    expect(from_occt(bent, {0, 1e-3}).max_curvature().curvature == 0, "corner_angle is ignored");
    expect_near(from_occt(bent.Reversed()).point_at(0)[0], 6, 0, "the reversed wire's start");
}

void check_gaps() {
    const TopoDS_Edge first = line({0, 0, 0}, {3, 0, 0}), second = line({3.001, 0, 0}, {6, 0, 0});
    expect_refusal(FAIRLINE_ERROR_INVALID_ARGUMENT, [&] { from_occt(loose_wire({first, second})); });
    expect(from_occt(loose_wire({first, second}), {0.002}).joints().size() == 1, "gap is ignored");

    BRep_Builder().UpdateVertex(TopExp::LastVertex(first), 0.0015);
    const fairline::Curve3 curve = from_occt(sewn_wire({first, second}));
    expect_near(curve.joints().at(0).gap, 0.001, 1e-12, "the gap that the vertex covers");
    expect(curve.max_curvature().curvature == 0, "a gap bends it");
}

void check_the_wires_of_solids() {
    // Up the seam, round the top, down the seam and round the bottom.
    const TopoDS_Face side = BRepPrimAPI_MakeCylinder(2, 5).Face();
    expect_near(from_occt(BRepTools::OuterWire(side)).length(), 10 + 8 * pi, 1e-11, "a cylinder's");
    // Up and down the seam, with a degenerated edge at each pole.
    const TopoDS_Face ball = BRepPrimAPI_MakeSphere(2).Face();
    expect_near(from_occt(BRepTools::OuterWire(ball)).length(), 4 * pi, 1e-11, "a sphere's");
    expect_refusal(FAIRLINE_ERROR_INVALID_ARGUMENT, [&] { from_occt(ball); });
}

void check_refusals() {
    const gp_Pnt fork(1, 0, 0);
    const TopoDS_Wire branched =
        sewn_wire({line({0, 0, 0}, fork), line(fork, {2, 1, 0}), line(fork, {2, -1, 0})});
    expect_refusal(FAIRLINE_ERROR_INVALID_ARGUMENT, [&] { from_occt(branched); });
    expect_refusal(FAIRLINE_ERROR_INVALID_ARGUMENT, [] { from_occt(loose_wire({})); });
}

} // namespace

void check_wires() {
    test("slots", check_slots);
    test("corners", check_corners);
    test("gaps", check_gaps);
    test("the wires of solids", check_the_wires_of_solids);
    test("refused wires", check_refusals);
}
