/* Recovers the radius of a rail's gauge corner, 13 mm, from points that a probe has measured. */
#include <fairline.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT 300

static const double RADIUS = 13, ANGLE = 1.5; /* millimetres and radians */
static const double NOISE = 0.003;            /* the standard deviation of each coordinate */

/* Stands in for the probe, with errors that are evenly spread and the same on every run. */
static double measured(double exact) {
  static uint32_t state = 1;
  state = state * 1664525u + 1013904223u;
  return exact + NOISE * sqrt(12) * (state / 4294967296.0 - 0.5);
}

/* Frees the curve, and gives its smallest radius. */
static double smallest_radius(fairline_curve *curve) {
  fairline_peak bend;
  fairline_status status = fairline_curve_max_curvature(curve, &bend);
  fairline_curve_free(curve);
  return status == FAIRLINE_OK ? 1 / bend.curvature : NAN;
}

static int fail(const fairline_error *error) {
  fprintf(stderr, "%s\n", error->message);
  return EXIT_FAILURE;
}

int main(void) {
  double points[COUNT * 2];
  for (int i = 0; i < COUNT; i++) {
    double angle = ANGLE * i / (COUNT - 1);
    points[2 * i] = measured(RADIUS * cos(angle));
    points[2 * i + 1] = measured(RADIUS * sin(angle));
  }

  /* A curve through every point has the curvature of the noise. */
  fairline_curve *curve;
  fairline_error error;
  fairline_options through = FAIRLINE_OPTIONS_INIT;
  through.spacing = FAIRLINE_SPACING_CHORD;
  if (fairline_curve_interpolate(points, COUNT, 2, &through, &curve, &error)) return fail(&error);
  printf("Interpolated: radius %.3f mm\n", smallest_radius(curve));

  /* With no options, the noise is judged from the points. */
  fairline_smooth_report report;
  if (fairline_curve_smooth(points, COUNT, 2, NULL, &curve, &report, &error)) return fail(&error);
  printf("Smoothed: radius %.1f mm, noise %.3f mm\n", smallest_radius(curve), report.noise);

  /* With a tolerance, no point is left further than that from the curve. */
  fairline_smooth_options options = FAIRLINE_SMOOTH_OPTIONS_INIT;
  options.tolerance = 0.01;
  if (fairline_curve_smooth(points, COUNT, 2, &options, &curve, NULL, &error)) return fail(&error);
  printf("Within %g mm: radius %.1f mm\n", options.tolerance, smallest_radius(curve));
  return EXIT_SUCCESS;
}
