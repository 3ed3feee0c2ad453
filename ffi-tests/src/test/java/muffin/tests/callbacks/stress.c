#include <pthread.h>
#include <stdint.h>
#include <string.h>

typedef int (*step)(int);
typedef struct { int id; const char *name; } named;

static step kept;

void keep(step f) { kept = f; }
int fire(int n) { return kept(n); }
int fire_with(const char *text, int n) { return kept(n); }
int fire_thrice(void) { int a = kept(1), b = kept(2); return a + b + kept(3); }
int apply(step f, int n) { return f(n); }
int apply_stored(step *f, int n) { return (*f)(n); }

static void *fire_here(void *n) { return (void *)(intptr_t)kept((int)(intptr_t)n); }

static int on_thread(void *(*body)(void *), void *argument) {
  pthread_t thread;
  void *result;
  pthread_create(&thread, 0, body, argument);
  pthread_join(thread, &result);
  return (int)(intptr_t)result;
}

int fire_on_thread(int n) { return on_thread(fire_here, (void *)(intptr_t)n); }

/* Asks for two names in turn, and counts the times that one of them has moved. */
int moves(char *(*name)(int)) {
  char *first[] = {name(0), name(1)};
  int moved = 0;
  for (int i = 0; i < 200; i++) moved += name(i % 2) != first[i % 2];
  return strcmp(first[0], first[1]) ? moved : -1;
}

static void *count_moves(void *name) { return (void *)(intptr_t)moves((char *(*)(int))name); }
int moves_on_thread(char *(*name)(int)) { return on_thread(count_moves, (void *)name); }
int member_moves(named (*f)(int)) { return f(1).name != f(2).name; }

/* Writes on the first copy, and tells whether both it and the next are as they should be. */
int scribble(char *(*name)(int), int byte) {
  char *first = name(0), before = first[0];
  first[0] = (char)byte;
  return name(0)[0] == before && first[0] == (char)byte;
}

void reverse(step *all, int count) {
  for (int i = 0, j = count - 1; i < j; i++, j--) {
    step f = all[i];
    all[i] = all[j];
    all[j] = f;
  }
}
