/* Repairs a pipe route that was drawn with sharp corners, so that the pipe can be bent to it. The
 * first try leaves too little room, and learns what would fit. */
#include <fairline.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define POINTS 5

static const double MIN_RADIUS = 150; /* millimetres, as are the points */
static const double ROUTE[POINTS * 3] = {
    0, 0, 0,   1200, 0, 0,   1200, 1500, 0,   1200, 1500, 1400,   2400, 1500, 1400,
};

/* A polyline's parameter is the distance along it. */
static const fairline_hold HOLDS[] = {
    {0, 500, 0},     /* the first 500 mm run through a wall, and stay as they are */
    {3100, 3100, 0}, /* the pipe passes through a clamp here */
};

static fairline_status repair(const fairline_curve *route, double clearance) {
  fairline_repair_options options = FAIRLINE_REPAIR_OPTIONS_INIT;
  options.radius = MIN_RADIUS;
  options.max_move = clearance;
  options.holds = HOLDS;
  options.hold_count = sizeof HOLDS / sizeof *HOLDS;

  fairline_curve *pipe;
  fairline_repair_report report;
  fairline_error error;
  fairline_status status = fairline_curve_repair(route, &options, &pipe, &report, &error);
  printf("Within %.0f mm: ", clearance);
  if (status == FAIRLINE_OK) {
    printf("radius %.0f mm, moved %.0f mm\n", floor(report.radius), ceil(report.max_move));
    fairline_curve_free(pipe);
  } else if (status == FAIRLINE_ERROR_INFEASIBLE) {
    /* Bending dies come in steps of 5 mm. */
    printf("fails at %.0f mm along the pipe; a radius of %.0f mm would fit\n", report.t,
           5 * floor(report.radius / 5));
    status = FAIRLINE_OK;
  } else {
    fprintf(stderr, "%s\n", error.message);
  }
  return status;
}

int main(void) {
  fairline_curve *route;
  fairline_error error;
  if (fairline_curve_from_polyline(ROUTE, POINTS, 3, 0, NULL, 0, &route, &error)) {
    fprintf(stderr, "bad route: %s\n", error.message);
    return EXIT_FAILURE;
  }
  fairline_status status = repair(route, 10);
  if (status == FAIRLINE_OK) status = repair(route, 27);
  fairline_curve_free(route);
  return status == FAIRLINE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
