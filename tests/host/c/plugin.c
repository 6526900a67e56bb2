/* A plugin for unloading.c to load. */
#include <stdlib.h>

#include "kit/trial.h"

/* Makes every call, and returns a digest of the answers. */
uint64_t plugin_run(void) {
  sample *s = new_sample(1);
  uint64_t digest = 0;
  FOR_EACH_CALL(c) digest += ask_afresh(c, s, plainly).digest;
  free_sample(s);
  return digest;
}
