#include <stdint.h>

int excess(const char *before, void *values, int alignment) { return (uintptr_t)values % alignment; }
int excess_of_second(void *first, void *second) { return (uintptr_t)second % 64; }
void twice(int *result, const int *value) { *result = 2 * *value; }
void count_up(int *a, int *b, int *c) { *a += 1; *b += 10; *c += 100; }
void bump(int *values) { values[0]++; }
int lend(void (*change)(int *)) { int values[2] = {1, 2}; change(values); return values[0]; }
