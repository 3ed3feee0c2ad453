#include <stdint.h>

struct row { uint8_t id; float weight; int16_t cells[2]; };

int calls;

int64_t take_int(int32_t n) { calls++; return n; }
uint64_t same_u64(uint64_t n) { return n; }
uint8_t same_u8(uint8_t n) { return n; }
float same_float(float n) { return n; }

struct row next_row(struct row r) {
  calls++;
  r.id += 100;
  r.cells[1] += r.cells[0];
  return r;
}

void add_into(uint32_t *to, uint32_t *from) {
  to[0] += from[1];
  from[1] = 0;
}

void negate(uint32_t *n) { *n = -*n; }

int with_row(uint8_t (*read)(struct row)) { return read((struct row){200, 1, {2, 3}}); }

int with_two(int (*f)(int, int)) { return f(7, 2); }

int sum_into(const uint32_t *terms, uint64_t count, uint32_t *sum) {
  while (count) *sum += terms[--count];
  return 0;
}

int length_of(const char *text, int length) { return text[length - 1] == 'z' ? length : -1; }

int with_text(int (*read)(const char *, int)) { return read("abcdef", 3); }
