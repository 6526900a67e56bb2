/* Checks a bracket's outline as a CAD host hands it over: edge by edge, with one edge drawn
 * backward, and ends that meet only to the host's tolerance. Lengths are in millimetres. */
#include <fairline.h>
#include <stdio.h>
#include <stdlib.h>

#define PI 3.14159265358979323846

static fairline_error error;

static void check(fairline_status status) {
  if (status == FAIRLINE_OK) return;
  fprintf(stderr, "%s\n", error.message[0] ? error.message : fairline_status_message(status));
  exit(EXIT_FAILURE);
}

static fairline_curve *line(double x0, double y0, double x1, double y1) {
  const double ends[] = {x0, y0, x1, y1};
  fairline_curve *edge;
  check(fairline_curve_from_polyline(ends, 2, 2, 0, NULL, 0, &edge, &error));
  return edge;
}

static fairline_curve *arc(double x, double y, double radius, double from, double to) {
  const double center[] = {x, y}, x_axis[] = {radius, 0}, y_axis[] = {0, radius};
  fairline_curve *edge;
  check(fairline_curve_from_arc(center, x_axis, y_axis, 2, from, to, &edge, &error));
  return edge;
}

/* It runs against the other edges, and its last pole misses the arc by 0.0004. */
static fairline_curve *flank(void) {
  const double poles[] = {12, 30, 30, 30, 38, 18, 50, 24.05, 70, 24.0004};
  const double weights[] = {1, 0.8, 1.5, 1, 1};
  const double knots[] = {0, 0, 0, 0, 0.4, 1, 1, 1, 1};
  fairline_bspline nurbs = FAIRLINE_BSPLINE_INIT;
  nurbs.dimension = 2;
  nurbs.degree = 3;
  nurbs.poles = poles;
  nurbs.pole_count = 5;
  nurbs.weights = weights;
  nurbs.knots = knots;
  nurbs.knot_count = 9;
  fairline_curve *edge;
  check(fairline_curve_from_nurbs(&nurbs, &edge, &error));
  return edge;
}

int main(void) {
  enum { EDGES = 4 };
  fairline_curve *edges[EDGES] = {line(12, 0, 70, 0), arc(70, 12, 12, -PI / 2, PI / 2), flank(),
                                  arc(12, 15, 15, PI / 2, 3 * PI / 2)};
  fairline_join_options options = FAIRLINE_JOIN_OPTIONS_INIT;
  options.closed = 1;
  options.gap = 0.001;             /* the host's tolerance of distance */
  options.corner_angle = PI / 180; /* and of angle */
  fairline_curve *outline;
  check(fairline_curve_join((const fairline_curve *const *)edges, EDGES, &options, &outline, &error));
  for (int i = 0; i < EDGES; i++) fairline_curve_free(edges[i]);

  fairline_peak peak;
  check(fairline_curve_max_curvature(outline, &peak));
  printf("Smallest radius %.4f at %.3f %.3f\n", 1 / peak.curvature, peak.point[0], peak.point[1]);

  fairline_joint joints[EDGES];
  size_t count;
  check(fairline_curve_joints(outline, joints, EDGES, &count));
  for (size_t i = 0; i < count; i++) {
    double point[2];
    check(fairline_curve_point_at(outline, joints[i].t, point));
    printf("Joint at %.3f %.3f: turns %.3f degrees, gap %.4f\n", point[0], point[1],
           joints[i].angle * 180 / PI, joints[i].gap);
  }
  fairline_curve_free(outline);
  return 0;
}
