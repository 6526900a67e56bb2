/* A plugin for release 1.1. It calls every function that the release added, sets every new field,
 * and checks the answers against closed forms. */
#include <fairline.h>
#include <math.h>
#include <stdio.h>

static int failures;

#define CHECK(condition) \
  (void)((condition) || (failures++, fprintf(stderr, "line %d: not so: %s\n", __LINE__, #condition)))
#define OK(call) CHECK((call) == FAIRLINE_OK)
#define NEAR(a, b) CHECK(fabs((a) - (b)) < 1e-9)

static const double PI = 3.14159265358979323846;

static void quarter_circle_out_and_in(const fairline_curve *quarter) {
  double poles[6], weights[3], knots[6];
  size_t count;
  fairline_bspline nurbs = FAIRLINE_BSPLINE_INIT;
  nurbs.dimension = 2;
  nurbs.degree = fairline_curve_degree(quarter);
  nurbs.poles = poles;
  nurbs.weights = weights;
  nurbs.knots = knots;
  OK(fairline_curve_nurbs_poles(quarter, poles, 3, &nurbs.pole_count));
  OK(fairline_curve_nurbs_weights(quarter, weights, 3, &count));
  OK(fairline_curve_nurbs_knots(quarter, knots, 6, &nurbs.knot_count));
  NEAR(weights[1], sqrt(0.5));

  /* Only the gap lets its ends meet. */
  nurbs.closed = 1;
  nurbs.gap = 5;
  fairline_curve *curve;
  double length;
  OK(fairline_curve_from_nurbs(&nurbs, &curve, NULL));
  OK(fairline_curve_length(curve, 0, PI / 2, &length));
  NEAR(length, 1.5 * PI);
  fairline_curve_free(curve);
}

/* A D: half a circle of radius 3, and a side that is drawn backward and falls short. */
static void host_wire(void) {
  const double center[] = {0, 0}, x_axis[] = {3, 0}, y_axis[] = {0, 3}, side[] = {3, 0, -2.999, 0};
  fairline_curve *arc, *line, *wire, *quarter;
  OK(fairline_curve_from_arc(center, x_axis, y_axis, 2, 0, PI, &arc, NULL));
  OK(fairline_curve_from_polyline(side, 2, 2, 0, NULL, 0, &line, NULL));
  const fairline_curve *parts[] = {arc, line};
  fairline_join_options options = FAIRLINE_JOIN_OPTIONS_INIT;
  options.closed = 1;
  options.gap = 0.01;
  options.corner_angle = 2;
  OK(fairline_curve_join(parts, 2, &options, &wire, NULL));

  const double inside[] = {0, 1};
  fairline_joint joints[2];
  double curvature, distance;
  size_t count;
  OK(fairline_curve_joints(wire, joints, 2, &count));
  NEAR(joints[1].angle, PI / 2);
  NEAR(joints[1].gap, 0.001);
  OK(fairline_curve_curvature_at(wire, joints[1].t, &curvature));
  CHECK(isfinite(curvature));
  OK(fairline_curve_closest_points_in(wire, 0, PI, inside, 1, NULL, &distance));
  NEAR(distance, 2);
  OK(fairline_curve_trim(wire, 0, PI / 2, &quarter, NULL));
  quarter_circle_out_and_in(quarter);

  fairline_curve_free(arc);
  fairline_curve_free(line);
  fairline_curve_free(wire);
  fairline_curve_free(quarter);
}

/* Both fits make two straight legs of an L, with a corner that is meant. */
static void conditions(void) {
  const double points[] = {0, 0, 1, 0, 2, 0, 2, 1, 2, 2};
  const fairline_condition list[] = {{2, FAIRLINE_AT_CORNER, 0, {0, 0, 0}},
                                     {1, FAIRLINE_AT_DIRECTION, 0, {3, 0, 0}},
                                     {3, FAIRLINE_AT_THROUGH, 0, {0, 0, 0}}};
  fairline_options options = FAIRLINE_OPTIONS_INIT;
  fairline_smooth_options smoothing = FAIRLINE_SMOOTH_OPTIONS_INIT;
  options.conditions = smoothing.conditions = list;
  options.condition_count = smoothing.condition_count = 3;
  smoothing.tolerance = 0.01;

  fairline_curve *curves[2];
  fairline_smooth_report report;
  OK(fairline_curve_interpolate(points, 5, 2, &options, &curves[0], NULL));
  OK(fairline_curve_smooth(points, 5, 2, &smoothing, &curves[1], &report, NULL));
  CHECK(report.rms_deviation <= 0.01 && report.max_deviation <= 0.01 && report.farthest < 5);
  for (int i = 0; i < 2; i++) {
    fairline_peak peak;
    OK(fairline_curve_max_curvature(curves[i], &peak));
    NEAR(peak.curvature, 0);
    fairline_curve_free(curves[i]);
  }
}

static void repaired_corner(void) {
  /* The move of a right angle is at least this share of the radius. */
  const double least = 3 - sqrt(8), points[] = {-8, 0, 0, 0, 0, 8};
  const fairline_hold hold = {6, 6, 0};
  fairline_repair_options options = FAIRLINE_REPAIR_OPTIONS_INIT;
  options.radius = 1;
  options.max_move = 0.25;
  options.start = FAIRLINE_KEEP_POINT;
  options.end = FAIRLINE_KEEP_NOTHING;
  options.holds = &hold;
  options.hold_count = 1;

  fairline_curve *corner, *repaired;
  fairline_repair_report report;
  double held[2];
  OK(fairline_curve_from_polyline(points, 3, 2, 0, NULL, 0, &corner, NULL));
  OK(fairline_curve_repair(corner, &options, &repaired, &report, NULL));
  CHECK(report.radius >= 1 && report.max_move > least && report.max_move <= 0.25);
  OK(fairline_curve_point_at(repaired, hold.start, held));
  NEAR(hypot(held[0] + 2, held[1]), 0);
  fairline_curve_free(repaired);

  options.max_move = 0.05;
  CHECK(fairline_curve_repair(corner, &options, &repaired, &report, NULL) == FAIRLINE_ERROR_INFEASIBLE);
  CHECK(!repaired && report.t == 8 && report.radius < 0.05 / least);
  fairline_curve_free(corner);
}

int main(void) {
  host_wire();
  conditions();
  repaired_corner();
  return failures != 0;
}
