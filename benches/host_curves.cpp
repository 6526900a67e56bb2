// Fairline alone: how time and memory grow with a host's curve.

#include "heap.hpp"
#include "nurbs.hpp"
#include "sections.hpp"

namespace {

using Maker = std::function<Curve()>;

Curve polyline(const double* points, std::size_t count, double radius) {
  fairline_curve* curve = nullptr;
  check(fairline_curve_from_polyline(points, count, 3, 0, &radius, 1, &curve, nullptr));
  return {curve, fairline_curve_free};
}

Points helix(std::size_t count) { return make_points({Shape::Helix, Spacing::Uniform, false}, count); }

Maker importing(Form form, std::size_t segments) {
  return [nurbs = Nurbs(form, Shape::Helix, segments + form.degree)] { return nurbs.import(); };
}

Maker bending(std::size_t segments) {
  return [points = helix(segments / 2)] { return polyline(points.packed.data(), points.count(), 1); };
}

// Each part is one line or one arc.
Maker joining(std::size_t segments) {
  const Curve whole = bending(segments)();
  std::vector<double> knots(segments);
  std::size_t count = 0;
  check(fairline_curve_breakpoints(whole.get(), knots.data(), knots.size(), &count));
  const auto owned = std::make_shared<std::vector<Curve>>();
  std::vector<const fairline_curve*> parts;
  for (std::size_t i = 1; i < count; ++i) {
    fairline_curve* part = nullptr;
    check(fairline_curve_trim(whole.get(), knots[i - 1], knots[i], &part, nullptr));
    parts.push_back(owned->emplace_back(part, fairline_curve_free).get());
  }
  return [owned, parts] {
    fairline_curve* curve = nullptr;
    check(fairline_curve_join(parts.data(), parts.size(), nullptr, &curve, nullptr));
    return Curve(curve, fairline_curve_free);
  };
}

std::size_t pole_count(const Curve& curve) {
  std::size_t count = 0;
  check(fairline_curve_nurbs_poles(curve.get(), nullptr, 0, &count));
  return count;
}

// For each segment: the times of making the curve and of three first queries, and the bytes held.
std::vector<double> costs(const Maker& make, std::size_t segments) {
  Curve curve = no_curve();
  HeapUse use{};
  const auto drop = [&](std::size_t) {
    curve.reset();
    release_free_pages();
  };
  const auto renew = [&](std::size_t i) {
    drop(i);
    curve = make();
  };
  std::vector<double> found =
      race(1, {{[&](std::size_t) { use = heap_use([&] { curve = make(); }); }, drop},
               {[&](std::size_t) { keep(max_curvature(curve)); }},
               {[&](std::size_t) { keep(length(curve)); }, renew},
               {[&](std::size_t) { keep(pole_count(curve)); }}});
  found.push_back(use.held);
  for (double& cost : found) cost /= segments;
  return found;
}

}  // namespace

void show_host_curves(Report& report) {
  report.section("Host curves",
                 "Nanoseconds and bytes a segment, at a hundred thousand / a million segments.",
                 {"Curve", "Making it", "Maximum", "Length", "NURBS export", "Bytes held"});
  const std::pair<const char*, std::function<Maker(std::size_t)>> rows[] = {
      {"cubic", [](std::size_t n) { return importing({"", 3, false}, n); }},
      {kQuintic.name, [](std::size_t n) { return importing(kQuintic, n); }},
      {kRationalCubic.name, [](std::size_t n) { return importing(kRationalCubic, n); }},
      {"polyline with bends", bending},
      {"join of lines and arcs", joining},
  };
  for (const auto& [name, maker] : rows) {
    if (!report.select(name)) continue;
    const auto few = costs(maker(kMillion / 10), kMillion / 10), many = costs(maker(kMillion), kMillion);
    Cells cells{name};
    for (std::size_t i = 0; i < few.size(); ++i) cells.push_back(figure(few[i]) + " / " + figure(many[i]));
    report.row(cells);
  }
}
