#include <string.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

typedef int (*step)(int);
typedef struct { long long a, b, c, d, e; } big;

/* Leaves less of a stack of 128 KiB than the JVM demands. */
#ifdef _WIN32
#define SMALL_STACK_TAKEN (80 * 1024)
#else
#define SMALL_STACK_TAKEN (32 * 1024)
#endif

static step kept;

int apply(step f, int n) { return f(n) + 1; }
void keep(step f) { kept = f; }
int fire(int n) { return kept(n) + 1; }

/* Uses 1 KiB more of the stack for each call, until the callback answers no more. */
int sink(step f) {
  for (;;) {
    volatile char *room = __builtin_alloca(1024);
    room[0] = 0;
    int answer = f(0);
    if (answer != 1) return answer;
  }
}

#ifdef _WIN32
typedef struct { void *(*body)(void *), *argument; } job;

/* Wine gives every thread a stack of 1 MiB or more, so all but 128 KiB is used up first. */
static DWORD WINAPI shrink_and_run(void *argument) {
  job *j = argument;
  MEMORY_BASIC_INFORMATION stack;
  VirtualQuery(&stack, &stack, sizeof stack);
  volatile char *spare = __builtin_alloca((char *)&stack - (char *)stack.AllocationBase - 128 * 1024);
  spare[0] = 0;
  j->body(j->argument);
  return spare[0];
}
#endif

static void run_on_small_stack(void *(*body)(void *), void *argument) {
#ifdef _WIN32
  WaitForSingleObject(CreateThread(0, 1 << 20, shrink_and_run, &(job){body, argument}, 0, 0), INFINITE);
#else
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 128 * 1024);
  pthread_create(&thread, &attributes, body, argument);
  pthread_join(thread, 0);
#endif
}

typedef struct { step number; double (*real)(void); big (*aggregate)(void); } callbacks;
static int refusals;

static void *call_each(void *argument) {
  volatile char taken[SMALL_STACK_TAKEN];
  callbacks *c = argument;
  for (int i = sizeof taken - 1; i >= 0; i -= 1024) taken[i] = 0;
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

static void *call_often(void *f) {
  refusals = 0;
  for (int n = 0; n < 1000; n++) refusals += ((step)f)(n) != n + 1;
  return 0;
}

int wrong_answers_on_small_stack(step f) {
  run_on_small_stack(call_often, (void *)f);
  return refusals;
}
