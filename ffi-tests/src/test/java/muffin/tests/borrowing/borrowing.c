#include <errno.h>
#include <string.h>

int fail_after(void (*cleanup)(void)) {
  errno = EDOM;
  cleanup();
  return -1;
}

void visit_first(int *values, void (*visit)(int *)) { visit(values); }

int length_of_answer(void (*answer)(const char **)) {
  const char *text = (const char *)1;
  answer(&text);
  return (int)strlen(text);
}

struct pair { int both[2]; };

int first_after(void (*change)(struct pair *)) {
  struct pair pair = {{0, 0}};
  change(&pair);
  return pair.both[0];
}

int swap_in(int *cell, int value) {
  int old = *cell;
  *cell = value;
  return old;
}
