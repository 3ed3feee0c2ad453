#include "names.h"

int new(int __x, int x) { return __x + x; }
int new_(void) { return 20; }
int hashCode(void) { return 30; }
int load(void) { return 40; }
int a$b(void) { return 50; }

int toString(struct String String, const char *import) {
  return String.class + String.hashCode + String._ + __builtin_strlen(import);
}

int same(struct Ptr a, struct clash b, clash c) { return a.value + b.i + c.s; }
