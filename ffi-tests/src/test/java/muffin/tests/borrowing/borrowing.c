#include <errno.h>

int fail_after(void (*cleanup)(void)) {
  errno = EDOM;
  cleanup();
  return -1;
}

void visit_first(int *values, void (*visit)(int *)) { visit(values); }
