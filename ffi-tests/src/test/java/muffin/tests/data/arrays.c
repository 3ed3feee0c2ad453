#include <stddef.h>
#include <string.h>

void increment(int *values, int count) { for (int i = 0; i < count; i++) values[i]++; }
void *same(void *pointer) { return pointer; }
void scale_rows(int (*rows)[3], int count) { for (int i = 0; i < count * 3; i++) rows[i / 3][i % 3] *= 10; }
int pick(int **rows, int row, int column) { return rows[row][column]; }

struct matrix { int cells[2][3]; char names[2][4]; };
struct matrix make_matrix(void) { return (struct matrix){{{1, 2, 3}, {4, 5, 6}}, {"ab", "cde"}}; }
int corner(struct matrix m) { return m.cells[1][0] * 100 + m.names[1][0]; }

struct list { int n; short v[]; };
int sum_list(const struct list *list) {
  int sum = 0;
  for (int i = 0; i < list->n; i++) sum += list->v[i];
  return sum;
}
const struct list *make_list(int n) {
  static union { struct list list; char room[16]; } storage;
  storage.list.n = n;
  for (int i = 0; i < 3; i++) storage.list.v[i] = -i;
  return &storage.list;
}

struct span { const int *values; long long count; };
struct span primes(long long count) { static const int values[] = {2, 3, 5}; return (struct span){values, count}; }

const char **words(void) { static const char *words[] = {"one", "two", NULL}; return words; }
int total_length(char **words) {
  int total = 0;
  while (*words) total += strlen(*words++);
  return total;
}
