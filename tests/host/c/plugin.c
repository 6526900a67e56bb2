/* A plugin for unloading.c to load. */
#include "kit/trial.h"

/* Makes every call, on one small sample or on all, and returns a digest of the answers. */
uint64_t plugin_run(bool every_sample) {
  uint64_t digest = 0;
  for (int i = 0; i < (every_sample ? SAMPLES : 1); i++) {
    sample *s = new_sample(i);
    FOR_EACH_CALL(c) digest += ask_afresh(c, s, plainly).digest;
    free_sample(s);
  }
  return digest;
}
