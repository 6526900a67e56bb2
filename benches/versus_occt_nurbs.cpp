// The maximum, curvatures and closest points of a NURBS, beside Open CASCADE.

#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <cmath>

#include "nurbs.hpp"
#include "occt.hpp"
#include "sections.hpp"

namespace {

// The adaptor keeps the polynomial of the span that it is in, which is the peer's fastest way.
double curvature(const GeomAdaptor_Curve& adaptor, double t) {
  gp_Pnt point;
  gp_Vec velocity, acceleration;
  adaptor.D2(t, point, velocity, acceleration);
  const double speed = velocity.Magnitude();
  return velocity.CrossMagnitude(acceleration) / (speed * speed * speed);
}

double sampled_maximum(const GeomAdaptor_Curve& adaptor, std::size_t segments) {
  double largest = 0;
  for (std::size_t i = 0; i <= 100 * segments; ++i) {
    largest = std::max(largest, curvature(adaptor, 0.01 * i));
  }
  return largest;
}

std::string name(Shape shape) { return shape == Shape::Helix ? "helix" : "walk"; }

// Counts one search of a fresh curve, and with `importing` its import too.
void compare_maximum(Comparisons& table, Form form, Shape shape, unsigned target, bool importing) {
  const std::string work = importing ? "Import and maximum, " : "Maximum, ";
  const std::string rough = shape == Shape::Walk ? ", rough" : "";
  if (!table.select({work + form.name + rough, "segment", "Open CASCADE, 100 samples", target},
                    name(shape))) {
    return;
  }
  constexpr std::size_t kCurves = 8;  // The peer is slow.
  std::vector<Nurbs> inputs;
  std::vector<GeomAdaptor_Curve> adaptors;
  for (std::size_t seed = 0; seed < kCurves; ++seed) {
    const Curve curve = inputs.emplace_back(form, shape, kUsualCount, seed).import();
    const auto& peer = adaptors.emplace_back(to_occt<Geom_BSplineCurve, gp_Pnt>(curve));
    const fairline_peak peak = max_curvature(curve);
    require_near(peak.curvature, curvature(peer, peak.t), 1e-6 * peak.curvature, "the maximum");
    require(sampled_maximum(peer, inputs[0].segments()) <= peak.curvature * (1 + 1e-6),
            "no sample is above the maximum");
  }
  Curve curve = no_curve();
  const Task search{[&](std::size_t) { keep(max_curvature(curve)); },
                    [&](std::size_t i) { curve = inputs[i].import(); }};
  const Task whole{[&](std::size_t i) { keep(max_curvature(inputs[i].import())); }};
  table.measure(kCurves, inputs[0].segments(), importing ? whole : search,
                {[&](std::size_t i) { keep(sampled_maximum(adaptors[i], inputs[i].segments())); }});
}

void compare_curvatures(Comparisons& table, Form form, bool sorted, unsigned target) {
  const std::string work = std::string("Batch of curvatures, ") + form.name;
  if (!table.select({work, "parameter", "Open CASCADE", target}, sorted ? "sorted" : "random")) return;
  constexpr std::size_t kBatches = 8, kBatch = 10000;
  const Nurbs input(form, Shape::Helix, kUsualCount);
  const Curve curve = input.import();
  const GeomAdaptor_Curve adaptor(to_occt<Geom_BSplineCurve, gp_Pnt>(curve));
  std::vector<std::vector<double>> batches;
  std::vector<double> ours(kBatch), theirs(kBatch);
  const Task our_side{[&](std::size_t i) {
    check(fairline_curve_curvature(curve.get(), batches[i].data(), kBatch, ours.data()));
  }};
  const Task peer{[&](std::size_t i) {
    for (std::size_t k = 0; k < kBatch; ++k) theirs[k] = curvature(adaptor, batches[i][k]);
    keep(theirs);
  }};
  for (std::size_t i = 0; i < kBatches; ++i) {
    auto& t = batches.emplace_back(random_numbers(kBatch, 0, input.segments(), i));
    if (sorted) std::sort(t.begin(), t.end());
    our_side.run(i);
    peer.run(i);
    for (std::size_t k = 0; k < kBatch; ++k) {
      require_near(ours[k], theirs[k], 1e-9 * theirs[k], "a curvature");
    }
  }
  table.measure(kBatches, kBatch, our_side, peer);
}

}  // namespace

void compare_nurbs(Comparisons& table) {
  compare_maximum(table, kQuintic, Shape::Helix, 100, false);
  compare_maximum(table, kRationalCubic, Shape::Helix, 50, false);
  for (Form form : {kRationalQuintic, kEleventh}) compare_maximum(table, form, Shape::Helix, 0, false);
  for (Form form : {kQuintic, kRationalCubic}) {
    compare_maximum(table, form, Shape::Walk, 0, false);
    compare_maximum(table, form, Shape::Helix, 0, true);
  }
  for (bool sorted : {false, true}) {
    compare_curvatures(table, kQuintic, sorted, 15);
    compare_curvatures(table, kRationalCubic, sorted, 0);
  }
  for (Form form : {kQuintic, kRationalCubic}) {
    for (double reach : {1, 20}) {
      const Work work{"Closest point on a NURBS", "query", "GeomAPI_ProjectPointOnCurve", 200};
      if (table.select(work, form.name + std::string(reach == 1 ? ", near" : ", far"))) {
        race_closest(table, Nurbs(form, Shape::Helix, kUsualCount).import(), reach);
      }
    }
  }
}
