/* Draws repair.svg: a route before and after its repair, and the curvature of the result.
 *
 *   cc -Iinclude docs/images/repair.c -Ltarget/release -lfairline -lm -o target/draw
 *   LD_LIBRARY_PATH=target/release target/draw > docs/images/repair.svg
 */
#include <fairline.h>
#include <stdio.h>
#include <stdlib.h>

#define OLD "#c0392b"
#define NEW "#1f5fa8"

enum { POINTS = 9, STEPS = 600, PIXELS = 32 /* to a radius */, GRAPH = 330 /* its axis */ };

static const double ROUTE[POINTS * 2] = {0, 0, 5, 0, 5, 5, 10, 5, 10, 4, 21, 4, 21, 3.4, 14, 3.4,
                                         14, 0};

static void check(fairline_status status) {
  if (status == FAIRLINE_OK) return;
  fprintf(stderr, "%s\n", fairline_status_message(status));
  exit(EXIT_FAILURE);
}

static void place(const double *point) {
  printf(" %.1f,%.1f", 24 + PIXELS * point[0], 240 - PIXELS * point[1]);
}

static void begin_line(const char *colour, double width) {
  printf("<polyline fill='none' stroke='%s' stroke-width='%g' points='", colour, width);
}

static void label(double x, double y, const char *colour, const char *text) {
  printf("<text x='%g' y='%g' fill='%s'>%s</text>\n", x, y, colour, text);
}

int main(void) {
  fairline_curve *old, *new;
  fairline_repair_options options = FAIRLINE_REPAIR_OPTIONS_INIT;
  fairline_repair_report report;
  fairline_span domain;
  options.radius = 1;
  check(fairline_curve_from_polyline(ROUTE, POINTS, 2, 0, NULL, 0, &old, NULL));
  check(fairline_curve_repair(old, &options, &new, &report, NULL));
  check(fairline_curve_domain(new, &domain));

  puts("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 740 380' width='740'"
       " font-family='sans-serif' font-size='14'>\n<rect width='740' height='380' fill='white'/>");
  begin_line(OLD, 1.5);
  for (int i = 0; i < POINTS; i++) place(&ROUTE[2 * i]);
  puts("'/>");

  double curvatures[STEPS + 1];
  begin_line(NEW, 2.5);
  for (int i = 0; i <= STEPS; i++) {
    double t = domain.end * i / STEPS, point[2];
    check(fairline_curve_point_at(new, t, point));
    check(fairline_curve_signed_curvature(new, &t, 1, &curvatures[i]));
    place(point);
  }
  puts("'/>");
  printf("<circle cx='660' cy='210' r='%d' fill='none' stroke='#888'/>\n", PIXELS);
  label(633, 215, "#555", "radius 1");

  printf("<path d='M24 %dh692M24 %dh692' stroke='#888' stroke-dasharray='4'/>\n", GRAPH - PIXELS,
         GRAPH + PIXELS);
  begin_line(NEW, 1.5);
  for (int i = 0; i <= STEPS; i++)
    printf(" %.1f,%.1f", 24 + 692.0 * i / STEPS, GRAPH - PIXELS * curvatures[i]);
  puts("'/>");

  char after[80];
  snprintf(after, sizeof after, "After: radius %.3f, moved at most %.2f", report.radius,
           report.max_move);
  label(24, 26, OLD, "Before: sharp corners");
  label(24, 46, NEW, after);
  label(24, GRAPH - PIXELS - 10, "#555", "Curvature along the result, between its limits");
  puts("</svg>");
  fairline_curve_free(old);
  fairline_curve_free(new);
}
