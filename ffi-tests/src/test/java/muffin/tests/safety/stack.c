#include <alloca.h>
#include <pthread.h>
#include <string.h>

typedef int (*step)(int);
typedef struct { long a, b, c, d, e; } big;

static step kept;

int apply(step f, int n) { return f(n) + 1; }
void keep(step f) { kept = f; }
int fire(int n) { return kept(n) + 1; }

/* Uses 1 KiB more of the stack for each call, until the callback answers no more. */
int sink(step f) {
  for (;;) {
    volatile char *room = alloca(1024);
    room[0] = 0;
    int answer = f(0);
    if (answer != 1) return answer;
  }
}

static void run_on_small_stack(void *(*body)(void *), void *argument) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 128 * 1024);
  pthread_create(&thread, &attributes, body, argument);
  pthread_join(thread, 0);
}

typedef struct { step number; double (*real)(void); big (*aggregate)(void); } callbacks;
static int refusals;

static void *call_each(void *argument) {
  callbacks *c = argument;
  big dirty, zeros = {0};
  memset(&dirty, 0x55, sizeof dirty);
  dirty = c->aggregate();
  refusals = (c->number(0) == -7) + (c->real() == 3.0) + !memcmp(&dirty, &zeros, sizeof zeros);
  return 0;
}

int fallbacks_on_small_stack(step number, double (*real)(void), big (*aggregate)(void)) {
  callbacks c = {number, real, aggregate};
  run_on_small_stack(call_each, &c);
  return refusals;
}
