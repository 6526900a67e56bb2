/* A plugin as it was written for version 1, compiled against v1/fairline.h and run against today's
 * library. It calls every function and checks the answers against closed forms. Do not update it. */
#include <fairline.h>
#include <math.h>
#include <stdio.h>

static int failures;

#define CHECK(condition) \
  (void)((condition) || (failures++, fprintf(stderr, "line %d: not so: %s\n", __LINE__, #condition)))
#define OK(call) CHECK((call) == FAIRLINE_OK)
#define NEAR(a, b) CHECK(fabs((a) - (b)) < 1e-9)

static const double POINTS[] = {-1, 1, 0, 0, 1, 1};
static const double VERTEX = 1;

/* The curve of the next four functions is (x, x * x), with x = t - 1 running from -1 to 1. */
static void describe(const fairline_curve *curve) {
  double list[14];
  size_t count;
  fairline_span domain;
  CHECK(fairline_curve_dimension(curve) == 2);
  CHECK(fairline_curve_is_closed(curve) == 0);
  CHECK(fairline_curve_segment_count(curve) == 2);
  OK(fairline_curve_domain(curve, &domain));
  CHECK(domain.start == 0 && domain.end == 2);
  OK(fairline_curve_breakpoints(curve, list, 3, &count));
  CHECK(count == 3 && list[1] == VERTEX);
  OK(fairline_curve_to_bezier(curve, list, 7, &count));
  NEAR(list[3], 1.0 / 3);
}

static void evaluate(const fairline_curve *curve) {
  const double toward_z[] = {0, 0, 1};
  double out[9];
  OK(fairline_curve_point_at(curve, 1.5, out));
  NEAR(out[1], 0.25);
  OK(fairline_curve_curvature_at(curve, 1.5, out));
  NEAR(out[0], sqrt(0.5));
  OK(fairline_curve_evaluate(curve, &VERTEX, 1, 2, out));
  NEAR(out[1], 2);
  OK(fairline_curve_curvature(curve, &VERTEX, 1, out));
  NEAR(out[0], 2);
  OK(fairline_curve_torsion(curve, &VERTEX, 1, out));
  NEAR(out[0], 0);
  OK(fairline_curve_signed_curvature(curve, &VERTEX, 1, out));
  NEAR(out[0], 2);
  OK(fairline_curve_frenet_frames(curve, &VERTEX, 1, out));
  NEAR(out[0] + out[4] + out[8], 3); /* T, N and B are x, y and z */
  OK(fairline_curve_sweep_frames(curve, &VERTEX, 1, toward_z, out));
  NEAR(out[0] + out[5] - out[7], 3); /* x, z and -y */
}

static void search(const fairline_curve *curve) {
  fairline_peak peaks[2];
  fairline_span span;
  size_t count;
  OK(fairline_curve_max_curvature(curve, peaks));
  NEAR(peaks[0].curvature, 2);
  OK(fairline_curve_max_curvature_in(curve, 1.5, 2, peaks));
  NEAR(peaks[0].point[0], 0.5);
  OK(fairline_curve_max_curvature_places(curve, peaks, 1, &count));
  NEAR(peaks[0].t, VERTEX);
  OK(fairline_curve_segment_maxima(curve, peaks, 2, &count));
  NEAR(peaks[1].curvature, 2);
  OK(fairline_curve_curvature_peaks(curve, peaks, 2, &count));
  CHECK(count == 1);
  OK(fairline_curve_inflections(curve, NULL, 0, &count));
  CHECK(count == 0);
  OK(fairline_curve_tight_spans(curve, 1, &span, 1, &count));
  NEAR(span.end, VERTEX + sqrt(cbrt(4) - 1) / 2);
}

static void measure(const fairline_curve *curve) {
  const double below[] = {0, -3}, half = sqrt(5) / 2 + asinh(2) / 4;
  double t[32], length, distance, low[2], high[2];
  size_t count;
  OK(fairline_curve_length(curve, 0, 2, &length));
  NEAR(length, 2 * half);
  OK(fairline_curve_parameters_at_lengths(curve, &half, 1, t));
  NEAR(t[0], VERTEX);
  OK(fairline_curve_closest_points(curve, below, 1, t, &distance));
  NEAR(distance, 3);
  OK(fairline_curve_bounds(curve, low, high));
  NEAR(high[1] - low[1], 1);
  OK(fairline_curve_tessellate(curve, 0.01, 0, t, 32, &count));
  CHECK(count > 2 && t[0] == 0 && t[count - 1] == 2);
}

static void check_parabola(fairline_curve *curve) {
  describe(curve);
  evaluate(curve);
  search(curve);
  measure(curve);
  fairline_curve_free(curve);
}

static void parabola_out_and_in(void) {
  fairline_options options = FAIRLINE_OPTIONS_INIT;
  options.start = options.end = FAIRLINE_END_NOT_A_KNOT;
  fairline_curve *curve;
  double poles[14], knots[11], t[3];
  size_t count;
  OK(fairline_curve_interpolate(POINTS, 3, 2, &options, &curve, NULL));
  OK(fairline_curve_point_parameters(curve, t, 3, &count));
  CHECK(t[1] == VERTEX);

  fairline_bspline bspline = FAIRLINE_BSPLINE_INIT;
  bspline.dimension = 2;
  bspline.degree = 3;
  bspline.poles = poles;
  bspline.knots = knots;
  OK(fairline_curve_bspline_poles(curve, FAIRLINE_FORM_CLAMPED, poles, 7, &bspline.pole_count));
  OK(fairline_curve_bspline_knots(curve, FAIRLINE_FORM_CLAMPED, knots, 11, &bspline.knot_count));
  check_parabola(curve);
  OK(fairline_curve_from_bspline(&bspline, &curve, NULL));
  check_parabola(curve);
}

static void control_points(void) {
  fairline_curve *curve;
  double out[6];
  size_t count;
  OK(fairline_curve_from_control_points(POINTS, 3, 2, 1, &curve, NULL));
  OK(fairline_curve_control_points(curve, out, 3, &count));
  NEAR(out[5], POINTS[5]);
  fairline_curve_free(curve);
  OK(fairline_bezier_evaluate(POINTS, 3, 2, 0.5, 0, out));
  NEAR(out[1], 0.5);
}

static void errors_and_versions(void) {
  const double repeated[] = {0, 0, 1, 1, 1, 1};
  fairline_curve *curve;
  fairline_error error;
  fairline_status status = fairline_curve_interpolate(repeated, 3, 2, NULL, &curve, &error);
  CHECK(status == FAIRLINE_ERROR_REPEATED_POINT && error.index == 2 && error.message[0]);
  CHECK(fairline_status_message(status)[0] && fairline_version()[0] && fairline_simd_level()[0]);
  CHECK(fairline_abi_version() == FAIRLINE_ABI_VERSION);
}

int main(void) {
  parabola_out_and_in();
  control_points();
  errors_and_versions();
  return failures != 0;
}
