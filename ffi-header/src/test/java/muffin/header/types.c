#include "types.h"

#include <string.h>

struct hidden { int secret; };
static hidden the_hidden = {42};

int counter = 3;
const double ratio = 1.5;
const char motto[] = "bake";
int table[3] = {7, 8, 9};
struct point origin = {1, 2};

size_t measure(const char *text, long extra) { return strlen(text) + extra; }
unsigned largest(unsigned char byte) { return 0xffffff00u | byte; }

int sum_list(int count, va_list numbers) {
  int total = 0;
  while (count--) total += va_arg(numbers, int);
  return total;
}

int sum(int count, ...) {
  va_list numbers;
  va_start(numbers, count);
  int total = sum_list(count, numbers);
  va_end(numbers);
  return total;
}

int labelled(void) { return 11; }
enum color mix(enum color a, enum color b) { return a | b; }
enum wide widest(enum small small) { return small == TINY ? HUGE_ALL : HUGE_ONE; }
struct flags make_flags(void) { return (struct flags){.a = 7, .b = -16, .c = 1, .all = 0xffffffff}; }
struct variant make_variant(long number) { return (struct variant){.number = number, .named = {'x'}}; }

long packed_sum(struct packed a, struct pack2 b, struct one_packed c, struct aligned d) {
  return a.l + b.l + c.i + c.l + d.i;
}

void move(struct point *point) { point->x++; }
int open_hidden(hidden **out) { return *out = &the_hidden, 0; }
int read_hidden(hidden *handle) { return handle->secret; }
static int add(int a, int b) { return a + b; }
int apply(combine f, int (*same)(int, int)) { return same(f(1, 2), 10); }
combine adder(void) { return add; }

void emit(text_sink *sink, void (*whole)(const char *, hidden **)) {
  hidden *handles[] = {0, &the_hidden};
  sink("abcdef", 3);
  whole("whole", handles);
}

double halve(long double value) { return value / 2; }
