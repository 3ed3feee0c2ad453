#include <stddef.h>

static int counter = 7;

int ends_of(const unsigned char *data, size_t size, int *sum) {
  if (size == 0) return 1;
  *sum = data[0] + data[size - 1];
  return 0;
}

int first_byte(const unsigned char *data) { return data[0]; }
int *counter_get(void) { return &counter; }
int counter_value(const int *value) { return *value; }
