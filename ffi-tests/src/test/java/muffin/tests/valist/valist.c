#include <stdarg.h>

typedef void (*logger)(const char *format, va_list arguments);

__attribute__((noinline)) static void emit(logger log, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  log(format, arguments);
  va_end(arguments);
}

void log_short(logger log) { emit(log, "%s has %d", "cart", 3); }

/* More integers and more doubles than any ABI has registers for. */
void log_long(logger log) {
  emit(log, "%d %.1f %d %.1f %d %.1f %d %.1f %d %.1f %d %.1f %d %.1f %d %.1f %d %.1f %d %.1f",
       0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 8.5, 9, 9.5);
}

struct span { double start; int length; };
enum level { QUIET, LOUD };

void log_kinds(logger log) {
  struct span span = {2.5, 7};
  emit(log, "", 1LL << 40, (char *) 0, (void *) 0x1234, 1.25f, (short) -2, LOUD, span, "end");
}

int sum_pointees(int count, va_list pointers) {
  int sum = 0;
  while (count-- > 0) sum += *va_arg(pointers, int *);
  return sum;
}
