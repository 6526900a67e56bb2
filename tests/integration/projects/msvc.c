/* A program for Microsoft's ABI. It does without Microsoft's C runtime and headers, which cannot be
 * had on Linux, so it prints the maximum curvature of the loop through POINTS as hexadecimal bits. */
#include <fairline.h>

__declspec(dllimport) void *GetStdHandle(unsigned long which);
__declspec(dllimport) int WriteFile(void *file, const void *bytes, unsigned long count,
                                    unsigned long *written, void *overlapped);
__declspec(dllimport) void ExitProcess(unsigned code);

#define STD_OUTPUT_HANDLE ((unsigned long)-11)

int _fltused; /* The C runtime would define it, for any program that computes with doubles. */

static const double points[] = {POINTS};
static fairline_options options = FAIRLINE_OPTIONS_INIT;

void start(void) {
  fairline_curve *curve;
  fairline_peak peak;
  options.closed = 1;
  const size_t count = sizeof points / sizeof *points / 2;
  if (fairline_curve_interpolate(points, count, 2, &options, &curve, NULL) != FAIRLINE_OK) ExitProcess(1);
  if (fairline_curve_max_curvature(curve, &peak) != FAIRLINE_OK) ExitProcess(2);
  fairline_curve_free(curve);

  const union { double value; uint64_t bits; } curvature = {peak.curvature};
  char digits[16];
  unsigned long written;
  for (int i = 0; i < 16; i++) digits[i] = "0123456789abcdef"[curvature.bits >> (60 - 4 * i) & 15];
  ExitProcess(!WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), digits, 16, &written, NULL));
}
