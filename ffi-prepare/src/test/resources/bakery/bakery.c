#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct point { int x, y; };
struct pair { double first, second; };
struct tray { char name[8]; int size; union { int whole; float real; } word; struct point corner; int64_t wide; };
struct span { int64_t seconds; int nanos; };
struct oven { int heat; };

int counter = 5;
static int (*kept)(int);
static int freed;

int add(int a, int b) { return a + b; }
int quick(const int *values) { return values[0] + values[1]; }
struct point flip(struct point p) { return (struct point) {p.y, p.x}; }
struct pair halve(struct pair p) { return (struct pair) {p.first / 2, p.second / 2}; }
struct tray grow(struct tray t) { t.size++; t.word.whole++; t.corner.x++; t.name[0] = 'M'; return t; }
struct point *shift(struct point *p) { p->x += 10; return p; }
int apply(int (*f)(int), int value) { return f(value); }
double visit(double (*f)(struct point, const char *)) { return f((struct point) {3, 4}, "bun"); }
void keep(int (*f)(int)) { kept = f; }
int fire(int value) { return kept(value); }
static int twice(int value) { return 2 * value; }
int (*doubler(void))(int) { return twice; }
int oven_open(int heat, struct oven **out) {
  if (heat < 0) return 7;
  *out = malloc(sizeof **out);
  (*out)->heat = heat;
  return 0;
}
int oven_heat(struct oven *oven) { return oven->heat; }
void release(void *memory) { freed++; free(memory); }
int released(void) { return freed; }
char *copy(const char *text) { return strdup(text); }
int total(const unsigned char *bytes, int count) { int n = 0; while (count--) n += bytes[count]; return n; }
int present(void) { return 1; }
int refuse(void) { errno = 22; return -1; }
int sum(int count, ...) {
  va_list list;
  int n = 0;
  va_start(list, count);
  while (count--) n += va_arg(list, int);
  va_end(list);
  return n;
}
void burn(void (*fatal)(const char *)) { fatal("burnt"); abort(); }
struct span longer(struct span s) { s.seconds += 60; return s; }
