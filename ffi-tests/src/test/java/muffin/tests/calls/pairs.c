#include <errno.h>
#include <stdarg.h>

typedef struct { long long a, b; } longs;
typedef struct { long long a; double b; } long_double;
typedef struct { double a; int b; } double_int;
typedef struct { float a, b, c; } floats;

longs twoLongs(long long a, long long b) { return (longs){a, b}; }
long_double longThenDouble(double b, long long a) { return (long_double){a, b}; }
double_int doubleThenInt(int b, double a) { return (double_int){a, b}; }
floats threeFloats(float a, float b, float c) { return (floats){a, b, c}; }

longs digits6(long long a, long long b, long long c, long long d, long long e, long long f) {
  return (longs){a * 100 + b * 10 + c, d * 100 + e * 10 + f};
}
longs digits7(long long a, long long b, long long c, long long d, long long e, long long f, long long g) {
  return digits6(a, b, c, d, e, f * 10 + g);
}

long_double countAndSum(int count, ...) {
  va_list values;
  va_start(values, count);
  double sum = 0;
  for (int i = 0; i < count; i++) sum += va_arg(values, double);
  va_end(values);
  return (long_double){count, sum};
}

longs failing(int code) { errno = code; return (longs){-1, code}; }
longs ends(const long long *values, int count) { return (longs){values[0], values[count - 1]}; }
longs swapped(longs (*f)(void)) { longs pair = f(); return (longs){pair.b, pair.a}; }
longs stackAlignment(void) { return (longs){(long long)__builtin_frame_address(0) % 16, 0}; }
