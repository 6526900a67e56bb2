// Fairline alone: a repair costs one check, one copy and a small solve for each bend.

#include <cmath>

#include "curve.hpp"
#include "heap.hpp"
#include "sections.hpp"

namespace {

constexpr double kRadius = 4;
constexpr std::size_t kBends = 10;

// A wide helix with neighbours one unit apart, of which `bends` are pushed aside.
Points dented_helix(std::size_t count, std::size_t bends) {
  Points points{{}, 3, Spacing::Chord, false};
  for (std::size_t i = 0; i < count; ++i) {
    const bool dent = bends > 0 && i % (count / bends) == count / bends / 2;
    const double angle = i / 200.0;
    points.packed.insert(points.packed.end(),
                         {200 * std::cos(angle), 200 * std::sin(angle), 0.04 * i + (dent ? 1 : 0)});
  }
  return points;
}

Curve repair(const Curve& curve, fairline_repair_report* report = nullptr) {
  fairline_repair_options options = FAIRLINE_REPAIR_OPTIONS_INIT;
  options.radius = kRadius;
  fairline_curve* repaired = nullptr;
  check(fairline_curve_repair(curve.get(), &options, &repaired, report, nullptr));
  return {repaired, fairline_curve_free};
}

void verify(const Curve& curve) {
  fairline_repair_report report;
  const Curve repaired = repair(curve, &report);
  const bool failed_before = max_curvature(curve).curvature * kRadius > 1;
  const bool passes = max_curvature(repaired).curvature * kRadius <= 1;
  if (!failed_before || !passes || report.max_move > 1) throw std::runtime_error("a wrong repair");
}

}  // namespace

void show_repair(Report& report) {
  report.section("Repair",
                 "Milliseconds, for a helix with ten dents. The copy is the repair of the same helix "
                 "without them, less its check. The solves are the repair of a helix of 1,000 points. "
                 "The last column is the peak of the repair's heap use, the new curve included.",
                 {"Points", "Check", "Copy", "Ten solves", "Their sum", "Repair", "Repair / sum",
                  "Bytes a point"});
  for (const std::size_t count : {kMillion / 100, kMillion / 10, kMillion}) {
    if (!report.select(whole(count))) continue;
    const Curve dented = fit(dented_helix(count, kBends));
    const Curve clean = fit(dented_helix(count, 0));
    const Curve small = fit(dented_helix(kUsualCount, kBends));
    verify(dented);
    verify(small);

    const auto checking = [&](std::size_t) {
      std::size_t spans;
      check(fairline_curve_tight_spans(dented.get(), kRadius, nullptr, 0, &spans));
    };
    const auto repairing = [](const Curve& curve) -> Task {
      return {[&curve](std::size_t) { keep(repair(curve)); }, [](std::size_t) { release_free_pages(); }};
    };
    const auto ns = race(1, {{checking}, repairing(clean), repairing(small), repairing(dented)});
    const double sum = ns[1] + ns[2];
    const auto ms = [](double time) { return figure(time / 1e6); };
    const HeapUse heap = heap_use([&] { keep(repair(dented)); });
    report.row({whole(count), ms(ns[0]), ms(ns[1] - ns[0]), ms(ns[2]), ms(sum), ms(ns[3]),
                figure(ns[3] / sum), figure(static_cast<double>(heap.peak) / count)});
  }
}
