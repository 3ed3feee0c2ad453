#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>

typedef int (*step)(int);

static step kept;
static void (*destroy)(void);

int apply(step f, int n) { return f(n); }
void applyToEach(step f, int *values, int count) { while (count--) { *values = f(*values); values++; } }
void keep(step f) { kept = f; }
int fire(int n) { return kept(n); }
void fireForEach(int *values, int count) { applyToEach(kept, values, count); }
int fireThenApply(step f) { int first = kept(0); return first + f(1); }
step keptNow(void) { return kept; }
intptr_t addressOf(step f) { return (intptr_t)f; }

static int negate(int n) { return -n; }
step negation(void) { return negate; }
int isNegation(step f) { return f == negate; }

void keepUntilDestroyed(step f, void (*destructor)(void)) { kept = f; destroy = destructor; }
void destroyKept(void) { destroy(); }

typedef struct { step f; int calls; long long sum; } work;

static void *run(void *argument) {
  work *w = argument;
  for (int i = 0; i < w->calls; i++) w->sum += w->f(i);
  return 0;
}

long long applyOnThreads(step f, int threads, int calls) {
  pthread_t ids[threads];
  work works[threads];
  long long sum = 0;
  for (int i = 0; i < threads; i++) {
    works[i] = (work){f, calls, 0};
    pthread_create(&ids[i], 0, run, &works[i]);
  }
  for (int i = 0; i < threads; i++) {
    pthread_join(ids[i], 0);
    sum += works[i].sum;
  }
  return sum;
}

static pthread_key_t key;
static void onThreadEnd(void *f) { ((step)f)(2); }
static void *callAndEnd(void *f) { ((step)f)(1); pthread_setspecific(key, f); return 0; }

void applyAsThreadEnds(step f) {
  pthread_t thread;
  pthread_key_create(&key, onThreadEnd);
  pthread_create(&thread, 0, callAndEnd, f);
  pthread_join(thread, 0);
  pthread_key_delete(key);
}
