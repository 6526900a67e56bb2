/* unloading PLUGIN LIBRARY: a host that loads, uses and unloads a plugin from several threads.
 * LIBRARY is the file that holds Fairline's code, which may be the plugin itself. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#include "kit/require.h"

enum { THREADS = 4, LOADS = 1000, OVERLAPPING_LOADS = 100 };

static const char *plugin, *library;
static uint64_t expected;
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static pthread_barrier_t all_done;

static bool is_loaded(const char *name) {
  void *handle = dlopen(name, RTLD_NOW | RTLD_NOLOAD);
  if (handle) dlclose(handle);
  return handle;
}

static uint64_t load_use_unload(bool every_sample) {
  void *handle = dlopen(plugin, RTLD_NOW);
  REQUIRE(handle, "%s", dlerror());
  REQUIRE(is_loaded(library), "the plugin did not bring in %s", library);
  uint64_t (*run)(bool);
  *(void **)&run = dlsym(handle, "plugin_run");
  REQUIRE(run, "%s", dlerror());
  uint64_t digest = run(every_sample);
  REQUIRE(dlclose(handle) == 0, "%s", dlerror());
  return digest;
}

/* The threads outlive the loads: a thread-local with a destructor would pin the library. */
static void *work(void *unused) {
  /* In turns, so that each unload is the last reference and must be a real one. */
  for (int i = 0; i < LOADS / THREADS; i++) {
    pthread_mutex_lock(&turn);
    REQUIRE(load_use_unload(false) == expected, "another answer after a reload");
    REQUIRE(!is_loaded(library), "%s is still loaded", library);
    pthread_mutex_unlock(&turn);
  }
  pthread_barrier_wait(&all_done);

  for (int i = 0; i < OVERLAPPING_LOADS / THREADS; i++)
    REQUIRE(load_use_unload(false) == expected, "another answer while loads overlap");
  return unused;
}

int main(int argc, char **argv) {
  REQUIRE(argc == 3, "usage: unloading PLUGIN LIBRARY");
  plugin = argv[1];
  library = argv[2];
  expected = load_use_unload(false);
  /* Any path through the library could be the one that pins it. */
  load_use_unload(true);
  REQUIRE(!is_loaded(library), "%s is still loaded after every sample", library);

  pthread_t threads[THREADS];
  pthread_barrier_init(&all_done, NULL, THREADS);
  for (int i = 0; i < THREADS; i++)
    REQUIRE(pthread_create(&threads[i], NULL, work, NULL) == 0, "no thread");
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
  REQUIRE(!is_loaded(library), "%s is still loaded", library);
}
