/* Past each stated limit the refusal is immediate: no input is read and no memory is taken. */
#include "kit/fence.h"
#include "kit/heap.h"
#include "kit/require.h"
#include "kit/trial.h"

enum { MOST_ITEMS = 100000000, MOST_BEZIER_POINTS = 1024 };

static void require_refusal(const call *c, const arguments *a, size_t most_bytes) {
  size_t before = heap.peak = heap.held;
  fairline_status status = c->invoke(a);
  REQUIRE(status == FAIRLINE_ERROR_LIMIT_EXCEEDED, "%s gave %d", c->name, status);
  REQUIRE(heap.peak - before <= most_bytes, "%s took %zu bytes", c->name, heap.peak - before);
}

/* Every array lies behind a fence. */
static fairline_status with_too_many_items(const call *c, const arguments *valid) {
  arguments a = *valid;
  fairline_bspline bspline = *a.bspline;
  a.bspline = a.nurbs = &bspline;
  a.out = a.closest_t = a.closest_distance = before_fence(0);
  a.points = a.parameters = a.lengths = a.targets = bspline.poles = bspline.knots = a.out;
  a.parts = a.out;
  a.count = a.part_count = bspline.pole_count = MOST_ITEMS + 1;
  a.point_count = takes(c, "built") ? MOST_ITEMS + 1 : MOST_BEZIER_POINTS + 1;
  bspline.knot_count = bspline.pole_count + 4;
  require_refusal(c, &a, 0);
  return FAIRLINE_ERROR_LIMIT_EXCEEDED;
}

static void check_counts(const call *c, const sample *s) {
  if (takes(c, "count") || takes(c, "point_count") || takes(c, "bspline") || takes(c, "nurbs") ||
      takes(c, "parts"))
    ask_afresh(c, s, with_too_many_items);
}

/* A list that would be too long is refused from an estimate, not by making it. */
static void check_tessellation(double max_deviation, double max_angle) {
  sample *s = new_sample(0);
  fairline_curve *curve = new_curve(s);
  size_t listed;
  arguments a = {
      .curve = curve, .max_deviation = max_deviation, .max_angle = max_angle, .listed = &listed};
  require_refusal(call_named("fairline_curve_tessellate"), &a, 64 * 1024);
  fairline_curve_free(curve);
  free_sample(s);
}

static void check_size(double size, fairline_status expected) {
  const double points[] = {0, 0, size, 0, size, size};
  fairline_curve *curve;
  REQUIRE_STATUS(fairline_curve_interpolate(points, 3, 2, NULL, &curve, NULL), expected);
  fairline_curve_free(curve);
  REQUIRE_STATUS(fairline_curve_from_control_points(points, 3, 2, 0, &curve, NULL), expected);
  fairline_curve_free(curve);
}

int main(void) {
  sample *s = new_sample(0);
  FOR_EACH_CALL(c) check_counts(c, s);
  free_sample(s);

  check_tessellation(1e-18, 0);
  check_tessellation(5e-324, 0);
  check_tessellation(1, 1e-9);
  check_tessellation(1, 5e-324);

  check_size(1e30, FAIRLINE_OK);
  check_size(1.01e30, FAIRLINE_ERROR_LIMIT_EXCEEDED);
  check_size(1e308, FAIRLINE_ERROR_LIMIT_EXCEEDED);
  check_size(1.01e-30, FAIRLINE_OK);
  check_size(0.99e-30, FAIRLINE_ERROR_LIMIT_EXCEEDED);
  check_size(1e-300, FAIRLINE_ERROR_LIMIT_EXCEEDED);
}
