// Fits a closed curve, hands it to Open CASCADE, writes it as STEP and reads it back. Then checks
// the bend radius of a spline that Open CASCADE made.
//
//     step_round_trip OUT.step
#include <fairline_occt.hpp>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <GeomLProp_CLProps.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include <cstdio>

static void write_step(const Handle(Geom_BSplineCurve) &spline, const char *path) {
    STEPControl_Writer writer;
    if (writer.Transfer(BRepBuilderAPI_MakeEdge(spline).Edge(), STEPControl_AsIs) != IFSelect_RetDone
        || writer.Write(path) != IFSelect_RetDone)
        throw std::runtime_error("cannot write the STEP file");
}

static Handle(Geom_BSplineCurve) read_step(const char *path) {
    STEPControl_Reader reader;
    if (reader.ReadFile(path) != IFSelect_RetDone || reader.TransferRoots() == 0)
        throw std::runtime_error("cannot read the STEP file");
    for (TopExp_Explorer edges(reader.OneShape(), TopAbs_EDGE); edges.More(); edges.Next()) {
        double first, last;
        const auto curve = BRep_Tool::Curve(TopoDS::Edge(edges.Current()), first, last);
        if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve)) return spline;
    }
    throw std::runtime_error("the STEP file holds no B-spline");
}

static double host_curvature(const Handle(Geom_BSplineCurve) &spline, double t) {
    return GeomLProp_CLProps(spline, t, 2, Precision::Confusion()).Curvature();
}

static void hand_over_a_closed_curve(const char *path) {
    fairline::Options options;
    options.closed = true;
    const auto curve = fairline::Curve3::interpolate(
        {{1, -1, 3}, {-2, 0.5, 4}, {0, 2, 2}, {1.5, 1, 1.5}, {-1, 1, 3},
         {-1.5, 3, 4.2}, {-1.7, 2, 5}, {2, 4, 3.5}, {1, 5.5, 3}, {-0.5, 5, 3.5}},
        options);
    const fairline::Peak peak = curve.max_curvature();
    std::printf("maximum curvature as fitted: %.12g\n", peak.curvature);

    const auto spline = to_occt(curve);
    std::printf("periodic poles: %d\n", spline->IsPeriodic() ? spline->NbPoles() : 0);
    std::printf("Open CASCADE's curvature there: %.12g\n", host_curvature(spline, peak.t));

    write_step(spline, path);
    const auto read = read_step(path);
    std::printf("Open CASCADE's curvature after STEP: %.12g\n", host_curvature(read, peak.t));
    std::printf("maximum curvature after STEP: %.12g\n", from_occt(*read).max_curvature().curvature);
}

static void check_a_host_spline() {
    const double focal_length = 10, min_radius = 25;
    const auto spline = GeomConvert::CurveToBSplineCurve(
        new Geom_TrimmedCurve(new Geom_Parabola(gp_Ax2(), focal_length), -30, 50));

    const auto curve = from_occt(*spline);
    std::printf("smallest radius of the parabola: %.12g\n", 1 / curve.max_curvature().curvature);
    for (const fairline::Span &span : curve.tight_spans(min_radius))
        std::printf("too tight for y in: %.12g %.12g\n", spline->Value(span.start).Y(),
                    spline->Value(span.end).Y());
}

int main(int argc, char **argv) try {
    if (argc != 2) throw std::runtime_error("usage: step_round_trip OUT.step");
    hand_over_a_closed_curve(argv[1]);
    check_a_host_spline();
} catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
