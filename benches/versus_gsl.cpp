// Fitting, evaluation and the maximum of curvature, beside GSL.

#include "curve.hpp"
#include "gsl_curve.hpp"
#include "sections.hpp"

namespace {

constexpr std::size_t kBatch = 10000;

// The two sides sum chords separately, so their parameters drift apart by rounding.
void require_same_point(const double* ours, GslCurve& peer, double t) {
  const auto expected = peer.point(t);
  for (int d = 0; d < 3; ++d)
    require_near(ours[d], expected[d], 1e-12 * peer.end(), "a coordinate");
}

// The absolute part, small beside a chord's reciprocal, is for where curvature passes through zero.
void require_same_curvature(double ours, GslCurve& peer, double t) {
  const double expected = peer.curvature(t);
  require_near(ours, expected, 1e-7 * expected + 1e-10, "a curvature");
}

void require_same_curve(const Points& points, Columns& columns) {
  const Curve ours = fit(points);
  GslCurve peer(columns);
  require_near(domain(ours).end, peer.end(), 1e-12 * peer.end(), "the domain's end");
  for (std::size_t i = 0; i < points.segments(); ++i) {
    const double t = 0.7 * columns.t[i] + 0.3 * columns.t[i + 1];
    double point[3];
    check(fairline_curve_point_at(ours.get(), t, point));
    require_same_point(point, peer, t);
  }
}

// Counts checking the input, allocating, solving and freeing.
void compare_fit(Comparisons& table, const Work& work, Kind kind, std::size_t count) {
  if (!table.select(work, kind.name())) return;
  const std::size_t inputs = count < kMillion ? kVariants : 1;
  // Small fits are repeated, so that reading the clock does not count.
  const std::size_t group = std::max<std::size_t>(1, kUsualCount / count);
  std::vector<Points> points;
  std::vector<Columns> columns;
  for (std::size_t seed = 0; seed < inputs; ++seed) {
    points.push_back(make_points(kind, count, seed));
    require_same_curve(points.back(), columns.emplace_back(points.back()));
  }
  const auto ours = [&](std::size_t i) {
    for (std::size_t k = 0; k < group; ++k) keep(fit(points[i]));
  };
  const auto peer = [&](std::size_t i) {
    for (std::size_t k = 0; k < group; ++k) keep(GslCurve(columns[i]));
  };
  table.measure(inputs, group * count, {ours}, {peer});
}

enum class Query { Points, Curvatures, SingleCurvatures };

void ask(const Curve& curve, Query query, const std::vector<double>& t, double* out) {
  if (query == Query::Points) {
    check(fairline_curve_evaluate(curve.get(), t.data(), t.size(), 0, out));
  } else if (query == Query::Curvatures) {
    check(fairline_curve_curvature(curve.get(), t.data(), t.size(), out));
  } else {
    for (double at : t) check(fairline_curve_curvature_at(curve.get(), at, out++));
  }
}

void ask(GslCurve& curve, Query query, const std::vector<double>& t, double* out) {
  if (query == Query::Points) {
    for (double at : t) out = std::copy_n(curve.point(at).begin(), 3, out);
  } else {
    for (double at : t) *out++ = curve.curvature(at);
  }
}

// Counts answering into the caller's array, on a curve that is already fitted. A batch has ten
// random parameters a segment; sorted, they still fall unevenly among the segments.
void compare_evaluation(Comparisons& table, const Work& work, Kind kind, Query query, bool sorted) {
  if (!table.select(work, kind.name())) return;
  const Points points = make_points(kind, kUsualCount);
  const Curve ours = fit(points);
  Columns columns(points);
  GslCurve peer(columns);

  std::vector<std::vector<double>> batches;
  std::vector<double> out(3 * kBatch);
  for (std::size_t seed = 0; seed < kVariants; ++seed) {
    auto& t = batches.emplace_back(random_numbers(kBatch, 0, peer.end(), seed));
    if (sorted) std::sort(t.begin(), t.end());
    ask(ours, query, t, out.data());
    for (std::size_t i = 0; i < kBatch; ++i) {
      if (query == Query::Points) {
        require_same_point(&out[3 * i], peer, t[i]);
      } else {
        require_same_curvature(out[i], peer, t[i]);
      }
    }
  }
  table.measure(kVariants, kBatch,
                {[&](std::size_t i) { ask(ours, query, batches[i], out.data()); }},
                {[&](std::size_t i) { ask(peer, query, batches[i], out.data()); }});
}

// The fraction of the maximum that sampling misses. GSL must confirm our maximum at the place that
// we give, and find no sample above it.
double sampling_error(const Points& points) {
  Columns columns(points);
  GslCurve peer(columns);
  const fairline_peak peak = max_curvature(fit(points));
  require_same_curvature(peak.curvature, peer, std::min(peak.t, peer.end()));
  const double error = 1 - peer.sampled_maximum() / peak.curvature;
  require(error >= -1e-9, "the maximum is at least the largest sample");
  return std::max(error, 0.0);
}

// Counts the search alone, as the first query of a curve that was just fitted.
void compare_maximum(Comparisons& table, const Work& work, Kind kind) {
  if (!table.select(work, kind.name())) return;
  std::vector<Points> points;
  for (std::size_t seed = 0; seed < kVariants; ++seed) {
    sampling_error(points.emplace_back(make_points(kind, kUsualCount, seed)));
  }
  std::vector<Columns> columns(points.begin(), points.end());
  Curve ours = no_curve();
  std::unique_ptr<GslCurve> peer;
  table.measure(kVariants, points[0].segments(),
                {[&](std::size_t) { keep(max_curvature(ours)); },
                 [&](std::size_t i) { refit(ours, points[i]); }},
                {[&](std::size_t) { keep(peer->sampled_maximum()); },
                 [&](std::size_t i) { peer = std::make_unique<GslCurve>(columns[i]); }});
}

void compare_fits(Comparisons& table) {
  const auto rows = [&](const char* name, unsigned target, Spacing spacing, std::size_t count) {
    for (Kind kind : kinds({spacing}))
      compare_fit(table, {name, "point", "GSL", target}, kind, count);
  };
  rows("Fit, uniform", 8, Spacing::Uniform, kUsualCount);
  rows("Fit, chord", 4, Spacing::Chord, kUsualCount);
  rows("Fit, 16 points", 4, Spacing::Uniform, 16);
  rows("Fit, a million points", 3, Spacing::Uniform, kMillion);
}

void compare_evaluations(Comparisons& table) {
  const auto rows = [&](const std::string& name, unsigned target, const std::vector<Kind>& data,
                        Query query, bool sorted) {
    for (Kind kind : data) {
      compare_evaluation(table, {name, "parameter", "GSL", target}, kind, query, sorted);
    }
  };
  for (Query query : {Query::Points, Query::Curvatures}) {
    const std::string batch = query == Query::Points ? "Batch of points" : "Batch of curvatures";
    rows(batch + ", random, uniform", 15, kinds({Spacing::Uniform}), query, false);
    rows(batch + ", random, chord", 6, kinds({Spacing::Chord}), query, false);
    rows(batch + ", sorted", 6, kinds(), query, true);
  }
  rows("One `curvature_at` call, random", 3, kinds(), Query::SingleCurvatures, false);
  rows("One `curvature_at` call, sorted", 3, kinds(), Query::SingleCurvatures, true);
}

}  // namespace

void compare_with_gsl(Comparisons& table) {
  compare_fits(table);
  compare_evaluations(table);
  const Work smooth{"Maximum curvature, smooth", "segment", "GSL, 100 samples", 800};
  const Work rough{"Maximum curvature, rough", "segment", "GSL, 100 samples", 400};
  for (Kind kind : kinds())
    compare_maximum(table, kind.shape == Shape::Walk ? rough : smooth, kind);
}

void show_sampling_error(Report& report) {
  report.section(
      "Sampling error",
      "How far the largest of 100 samples a segment is below the true maximum, over the " +
          whole(kVariants) + " curves of each kind that are timed.",
      {"Data", "Median, %", "Worst, %"});
  for (Kind kind : kinds()) {
    if (!report.select(kind.name())) continue;
    std::vector<double> percent;
    for (std::size_t seed = 0; seed < kVariants; ++seed) {
      percent.push_back(100 * sampling_error(make_points(kind, kUsualCount, seed)));
    }
    std::sort(percent.begin(), percent.end());
    report.row({kind.name(), figure(percent[kVariants / 2]), figure(percent.back())});
  }
}
