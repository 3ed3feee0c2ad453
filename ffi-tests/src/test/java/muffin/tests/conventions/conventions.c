#include "conventions.h"

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* A box is never given back to malloc, so that using or freeing it again is counted, and harmless. */
struct box { char text[16]; atomic_int live; int value; };

static atomic_int frees, misuses, entries, live;

int take_frees(void) { return atomic_exchange(&frees, 0); }
int take_misuses(void) { return atomic_exchange(&misuses, 0); }
int take_entries(void) { return atomic_exchange(&entries, 0); }
int live_count(void) { return live; }

box *box_new(int value) {
  if (value < 0) return NULL;
  box *b = calloc(1, sizeof *b);
  b->live = 1;
  b->value = value;
  live++;
  return b;
}

void box_free(box *b) {
  if (b && atomic_exchange(&b->live, 0)) frees++, live--;
  else misuses++;
}

int box_value(box *b) {
  if (b && !b->live) misuses++;
  return b ? b->value : -1;
}

box *box_same(box *b) { return b; }
int box_open(int status, box **out) { *out = box_new(7); return status; }
int box_open_first(box **out, int status) { return box_open(status, out); }
int box_during(box *b, void (*f)(void)) { f(); return box_value(b); }
int box_take(box *b, const char *note) { int value = box_value(b); box_free(b); return value; }
int box_take_during(box *b, void (*f)(void)) { f(); return box_take(b, ""); }
void box_drop(box **b) { box_free(*b); *b = NULL; }
int box_held(holder h, void (*f)(void)) { return box_during(h.first, f) + h.tag; }
void box_visit(box *b, void (*f)(box *)) { f(b); }

int box_sum(box **boxes, size_t count) {
  int sum = 0;
  while (count) sum += box_value(boxes[--count]);
  return sum;
}

char *text_copy(const char *text) { return text ? strcpy(box_new(0)->text, text) : NULL; }
int text_open(int status, const char *text, char **out) { *out = text_copy(text); return status; }
void text_free(char *text) { box_free((box *)text); }

int64_t sum_ints(const int *values, size_t count) {
  int64_t sum = 0;
  while (count) sum += values[--count];
  return sum;
}

int64_t sum_bytes(const void *bytes, size_t count) {
  int64_t sum = 0;
  entries++;
  while (count) sum += ((const uint8_t *)bytes)[--count];
  return sum;
}

int64_t sum_ints_first(int count, const int *values) { return sum_ints(values, count); }
int64_t sum_few(const void *bytes, uint8_t count) { return sum_bytes(bytes, count); }

int64_t sum_two(size_t b_count, const int *a, int a_count, const int *b) {
  return 1000 * sum_ints(a, a_count) + sum_ints(b, b_count);
}

int64_t length_of(const void *data, size_t count) { return data ? (int64_t)count : -1 - (int64_t)count; }
void fill(void *bytes, size_t count, int value) { memset(bytes, value, count); }
void scale(float *values, size_t count, float by) { while (count) values[--count] *= by; }
void write_both(char *a, char *b, int i, int j) { a[i] = 'a'; b[j] = 'b'; }
void give_bytes(void (*f)(const char *, size_t, int)) { f("a\0bc", 3, 1); f(NULL, 0, 2); }
void give_ints(int *values, int count, void (*f)(int, int *)) { f(count, values); }
void *address_of(void *p) { return p; }

int divide(int a, int b, int *quotient) {
  if (b) *quotient = a / b;
  return b ? 0 : 33;
}

void make_point(point *out, int x, int y) { *out = (point){x, y}; }
void leave_alone(int64_t *out) {}
void make_pair(int (*out)[2]) { (*out)[0] = 4; (*out)[1] = 5; }

int make_ints(int *count, int **out) {
  *out = (int *)box_new(0);
  for (int i = 0; i < 3; i++) (*out)[i] = i + 1;
  *count = 3;
  return 0;
}

int fail_with_errno(int code, box **out) {
  *out = box_new(1);
  errno = code;
  return code ? -1 : 0;
}

int status_of(int status) { return status; }
int (*divider(void))(int, int, int *) { return divide; }
void call_with(void *data, void (*f)(void *)) { f(data); }

/* Does with each argument what its letter says. The first letter is for the result. */
void *interpret(const char *roles, ...) {
  va_list arguments;
  va_start(arguments, roles);
  entries++;
  for (const char *role = roles + 1; *role; role++) {
    void *argument = va_arg(arguments, void *);
    switch (*role) {
      case 'u': box_value(argument); break;
      case 'c': box_free(argument); break;
      case 'o': *(box **)argument = box_new(1); break;
      case 'f': ((void (*)(void))argument)(); break;
    }
  }
  va_end(arguments);
  return *roles == 'o' ? box_new(1) : NULL;
}
