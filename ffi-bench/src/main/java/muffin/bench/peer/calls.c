// They do next to nothing, so that the time is the call's own.
#include "calls.h"

#include <errno.h>
#include <string.h>

int add(int a, int b) { return a + b; }

long text_length(const char *text) { return (long)strlen(text); }

const char *version_text(void) { return "libbench 1.0.0, built for testing"; }

point point_add(point a, point b) { return (point){a.x + b.x, a.y + b.y}; }

int split(int number, int *high) {
  *high = number >> 8;
  return number & 0xff;
}

long sum_ends(const int *values, int count) { return (long)values[0] + values[count - 1]; }

int fail_with(int code) {
  errno = code;
  return -1;
}

int sum_of(int (*term)(int), int count) {
  unsigned sum = 0;
  for (int i = 0; i < count; i++) sum += (unsigned)term(i);
  return (int)sum;
}
