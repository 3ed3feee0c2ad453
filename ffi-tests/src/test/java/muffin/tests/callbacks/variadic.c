#include <stdarg.h>
#include <stdint.h>

typedef void (*logger)(int level, const char *format, ...);
typedef struct { int64_t v[5]; } big;
typedef struct { float x, y; } point;

static logger kept;

void log_three(logger log) {
  log(1, "");
  log(2, "sid", "text", -3, 0.5);
  log(3, "ididididididididididls", 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5,
      9, 9.5, 10, 10.5, (int64_t)1 << 40, "end");
}

void keep_logger(logger log) { kept = log; }
logger kept_logger(void) { return kept; }
void log_to_kept(void) { kept(4, "%s has %d", "the list", 2); }

double after_doubles(double (*f)(double, float, ...)) { return f(1, 2, 3.0, 4, 5.0f); }

int64_t after_a_full_stack(int64_t (*f)(int64_t, int64_t, int64_t, int64_t, int64_t, int64_t, int64_t,
                                        int64_t, int8_t, ...)) {
  return f(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11.0, (int64_t)12);
}

int64_t around_structs(big (*f)(big, ...)) {
  big in = {{1, 2, 3, 4, 5}};
  return f(in, 6, (point){7, 8}, in, 9).v[4];
}

int after_sized(int (*f)(const char *, int, ...)) { return f("muffins", 6, 7); }

int sum_list(int count, va_list rest) {
  int sum = 0;
  while (count--) sum += va_arg(rest, int);
  return sum;
}

int count_to_ten(int (*f)(int, ...)) { return f(10, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10); }
