#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef int (*ping)(void);

static ping handler, destructor, on_new_thread, repeated;
static pthread_t worker;
static atomic_int stopping, calls;

static void report(const char *who, ping f) {
  char line[64];
  (void)!write(1, line, snprintf(line, sizeof line, "%s got %d\n", who, f()));
}
static void run_handler(void) { report("handler", handler); }
static void *run_thread(void *unused) { report("thread", on_new_thread); return 0; }

static void *call_once(void *unused) { repeated(); calls++; return 0; }

static void *call_forever(void *unused) {
  while (!stopping) call_once(0);
  return 0;
}

static void *spawn_forever(void *unused) {
  for (pthread_t thread;;)
    if (!pthread_create(&thread, 0, call_once, 0)) pthread_join(thread, 0);
  return 0;
}

__attribute__((destructor)) static void unload(void) {
  if (destructor) report("destructor", destructor);
  if (on_new_thread) {
    pthread_t thread;
    pthread_create(&thread, 0, run_thread, 0);
    pthread_join(thread, 0);
  }
  if (repeated) usleep(50000); /* The threads get time to meet a JVM that is gone. */
}

void call_at_exit(ping f) { handler = f; atexit(run_handler); }
void call_in_destructor(ping f) { destructor = f; }
void call_from_thread_in_destructor(ping f) { on_new_thread = f; }
int call_now(ping f) { return f(); }

void start_worker(ping f, int spawning) {
  int before = calls;
  repeated = f;
  pthread_create(&worker, 0, spawning ? spawn_forever : call_forever, 0);
  while (calls < before + 20) usleep(100);
}

void stop_worker(void) { stopping = 1; pthread_join(worker, 0); }
