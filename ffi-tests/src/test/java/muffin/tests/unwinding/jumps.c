#include <fenv.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef void (*fatal)(int code);
typedef void (*wide)(int64_t a, int64_t b, int64_t c, int64_t d, int64_t e, int64_t f, int64_t g,
                     int64_t h, int64_t i, double x, const char *text);
typedef struct { int64_t whole; double part; } pair;
typedef struct { int64_t v[5]; } big;

static fatal kept;
static int returns;

/* C counts each time that it gets control back from a callback that must not return. */
static void fail(fatal f, int code) { f(code); returns++; }
int times_returned(void) { return returns; }

void keep(fatal f) { kept = f; }
int fail_if(int code) { if (code) fail(kept, code); return 42; }
int fail_with(fatal f, int code) { fail(f, code); return 42; }
void *pointer_or_fail(int code) { fail_if(code); return 0; }
pair pair_or_fail(int code) { fail_if(code); return (pair){7, 0.5}; }
big big_or_fail(int code, big in) { fail_if(code); in.v[4] += in.v[0]; return in; }

int fail_deep(int depth) {
  volatile char room[200];
  room[0] = (char)depth;
  return (depth ? fail_deep(depth - 1) : fail_if(1)) + room[0];
}

double weigh(int code, int64_t a, int64_t b, int64_t c, int64_t d, int64_t e, int64_t f, int64_t g,
             int64_t h, double p, double q, double r, double s, double t, double u, double v, double w,
             float x, int8_t y) {
  fail_if(code);
  return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * p + 10 * q + 11 * r + 12 * s
         + 13 * t + 14 * u + 15 * v + 16 * w + 17 * x + 18 * y;
}

double sum_or_fail(int code, int pairs, ...) {
  va_list rest;
  double sum = 0;
  va_start(rest, pairs);
  while (pairs--) {
    int factor = va_arg(rest, int);
    sum += factor * va_arg(rest, double);
  }
  va_end(rest);
  fail_if(code);
  return sum;
}

void fail_widely(wide f) { f(1, 2, 3, 4, 5, 6, 7, 8, 9, 0.25, "ten"); returns++; }
void write_and_fail(int *numbers, const char *text, void *memory) { numbers[0] = 5; fail_if(1); }
void hold_and_fail(void **all) { fail_if(1); }
fatal kept_handler(void) { return kept; }
static int things;
int open_and_fail(int code, void **out) { *out = &things; things++; return fail_if(code); }
void close_thing(void *thing) { things--; }
int things_open(void) { return things; }

int through(int (*step)(int), int n) { return step(n) + 1; }
int step_and_fail(int (*step)(int)) { step(0); return fail_if(1); }
int (*failing_function(void))(int) { return fail_if; }

void round_up_and_fail(void) { fesetround(FE_UPWARD); fail_if(1); }
int rounds_to_nearest(void) { return fegetround() == FE_TONEAREST; }

static void *fail_here(void *unused) { fail_if(1); return 0; }
void fail_on_new_thread(void) {
  pthread_t thread;
  pthread_create(&thread, 0, fail_here, 0);
  pthread_join(thread, 0);
}

static void *step_here(void *step) { return (void *)(intptr_t)((int (*)(int))step)(4); }
int on_small_stack(int (*step)(int)) {
  pthread_t thread;
  pthread_attr_t attributes;
  void *result;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 128 * 1024);
  pthread_create(&thread, &attributes, step_here, (void *)step);
  pthread_join(thread, &result);
  return (int)(intptr_t)result;
}

/* Goes down the stack until an ordinary callback fails, and then some more. */
int fail_on_full_stack(int (*step)(int)) {
  volatile char room[2048];
  room[0] = 0;
  return (step(1) ? fail_on_full_stack(step) : fail_deep(90)) + room[0];
}

/* A small interpreter's way with errors. */
static jmp_buf *handler;
static int64_t raised;

void raise_error(int64_t a, int64_t b, int64_t c, int64_t d) {
  raised = ((a * 10 + b) * 10 + c) * 10 + d;
  longjmp(*handler, 1);
}

int64_t protect(int (*body)(int), int n) {
  jmp_buf here, *outer = handler;
  volatile int64_t result;
  handler = &here;
  if (setjmp(here)) result = -raised;
  else result = body(n);
  handler = outer;
  return result;
}

int negate(int n) { return -n; }
