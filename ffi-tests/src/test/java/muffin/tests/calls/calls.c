#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef void (*action)(void);
typedef struct { int x, y; } point;
typedef struct { const char *text; int *cell; } holder;

/* errno */
int failWith(int code, int result) { if (code) errno = code; return result; }
int failDigits(int a, float x, int b, int c, double y, int d, _Bool e, signed char f) {
  errno = ((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 - f;
  return (int)(x - y);
}
double failHalving(int a, int b, int c, int d, int code, double x) { errno = code + a - b + c - d; return x / 2; }
unsigned failUnsigned(int code) { errno = code; return -1; }
int fillAndFail(int *out, int code) { *out = 7; errno = code; return -1; }
int failAfter(action f, int code) { f(); errno = code; return -1; }

/* Ownership */
static int frees;
void countedFree(void *memory) { frees++; errno = EBADF; free(memory); }
int takeFrees(void) { int n = frees; frees = 0; return n; }
char *copyOf(const char *text) { return text ? strdup(text) : 0; }
char *copyAfter(action f) { f(); return strdup("late"); }
char *copyAndSetErrno(int code) { char *copy = strdup("x"); errno = code; return copy; }
int *boxed(int n) { int *box = malloc(sizeof n); *box = n; return box; }
void boxBoth(int **first, int a, int **second, int b) { *first = boxed(a); *second = boxed(b); }
int explain(char **message) { *message = strdup("why"); errno = EINVAL; return -1; }
char *bothWays(char **out) { return *out = strdup("same"); }

/* Memory that is in use while Java runs */
int readAfter(const int *cell, action f) { f(); return *cell; }
int readHolderAfter(holder h, action f) { f(); return *h.cell; }
long long sumAfter(int *const *cells, int count, action f) {
  long long sum = 0;
  f();
  while (count--) sum += *cells[count];
  errno = EDOM;
  return sum;
}

/* Scratch */
int isIntactAfter(const char *text, int letter, int length, action f) {
  f();
  for (int i = 0; i < length; i++) if (text[i] != letter) return 0;
  return text[length] == 0;
}
intptr_t addressOf(const char *text, unsigned char small) { return (intptr_t)text; }
int countNonZero(unsigned char *bytes, int count) {
  int found = 0;
  while (count--) { found += bytes[count] != 0; bytes[count] = 0xFF; }
  return found;
}
point *second(point *points) { return points + 1; }
holder skipOne(holder h) { h.text++; return h; }
int addInto(int *sum, const int *a, const int *b, int count) {
  for (int i = 0; i < count; i++) sum[i] = a[i] + b[i];
  return sum == a;
}
void bumpBoth(int *a, int *b) { ++*a; ++*b; }
void bumpFirst(int *a) { ++*a; }

/* Variadic */
double sumPoints(int count, ...) {
  va_list list;
  double sum = 0;
  va_start(list, count);
  while (count--) { point p = va_arg(list, point); sum += p.x * p.y + va_arg(list, double); }
  va_end(list);
  return sum;
}
int applyVariadic(int n, ...) {
  va_list list;
  va_start(list, n);
  n = va_arg(list, int (*)(int))(n);
  va_end(list);
  return n;
}

/* Variables */
int counter = 5;
const int answer = 42;
int table[3] = {1, 2, 3};
point origin = {3, 4};
const point fixed = {5, 6};
const char *greeting = "hello";
const char banner[] = "muffin";
int (*hook)(int);
int summary(void) { return counter + table[2] + origin.y + strlen(greeting) + (hook ? hook(1) : 0); }
