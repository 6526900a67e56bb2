/* The ways in which a program for release 1.0 may fill an input struct, other than from its _INIT
 * macro. Each must leave the fields of later releases at their defaults. */
#include <fairline.h>
#include <math.h>
#include <string.h>

/* Each curve is y = x * x for x from -1 to 1. */
static const double POINTS[] = {-1, 1, 0, 0, 1, 1};
static const double PARAMETERS[] = {-1, 0, 1};
static const double POLES[] = {-1, 1, 0, -1, 1, 1};
static const double KNOTS[] = {-1, -1, -1, 1, 1, 1};

static int is_parabola(fairline_status status, fairline_curve *curve) {
  fairline_peak peak = {9, 9, {9, 9, 9}};
  switch (status) {
    case FAIRLINE_OK: fairline_curve_max_curvature(curve, &peak); break;
    default: return 0;
  }
  fairline_curve_free(curve);
  return fabs(peak.t) < 1e-9 && fabs(peak.curvature - 2) < 1e-9;
}

static int fits(const fairline_options *options) {
  fairline_curve *curve;
  fairline_status status = fairline_curve_interpolate(POINTS, 3, 2, options, &curve, NULL);
  return is_parabola(status, curve);
}

static int imports(const fairline_bspline *bspline) {
  fairline_curve *curve;
  fairline_status status = fairline_curve_from_bspline(bspline, &curve, NULL);
  return is_parabola(status, curve);
}

int main(void) {
  const fairline_options options = {
      sizeof options, 0, FAIRLINE_SPACING_GIVEN, FAIRLINE_END_DERIVATIVE, FAIRLINE_END_NOT_A_KNOT,
      {1, -2, 0}, {0, 0, 0}, 0, PARAMETERS, 3};
  const fairline_bspline bspline = {sizeof bspline, 2, 2, 0, 0, POLES, 3, KNOTS, 6, NULL, 0};

  fairline_options cleared;
  memset(&cleared, 0, sizeof cleared);
  cleared.size = sizeof cleared;
  cleared.spacing = FAIRLINE_SPACING_GIVEN;
  cleared.start = cleared.end = FAIRLINE_END_NOT_A_KNOT;
  cleared.parameters = PARAMETERS;
  cleared.parameter_count = 3;

  return !(fits(&options) && imports(&bspline) && fits(&cleared));
}
