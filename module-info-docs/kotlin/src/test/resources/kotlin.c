#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <uchar.h>

struct badge { char text[3]; short level; unsigned kind : 3; signed char grade; const short *scores; };
struct pixel { uint8_t red; char name[3]; uint16_t depth; };

size_t badge_size(void) { return sizeof(struct badge); }

long badge_sum(struct badge b) { return b.text[2] + b.level + b.kind + b.grade + b.scores[1]; }

struct pixel brighten(struct pixel p) {
  p.red += 100;
  p.name[0] = 'X';
  p.depth += 30000;
  return p;
}

// As a callee built by clang does, it reads the whole register.
int whole(int bits) { return bits; }

uint8_t high_byte(uint64_t number) { return number >> 56; }

int twice(int number) { return 2 * number; }

void minus_two(short *out) { *out = -2; }

void all_ones(uint32_t *out) { *out = UINT32_MAX; }

long sum_bytes(const uint8_t *bytes, int count) { return count ? bytes[0] + sum_bytes(bytes + 1, count - 1) : 0; }

int second_unit(const char16_t *const *texts) { return texts[0][1]; }

const char *rest(const char *text) { return text + 1; }

void count_to(void (*each)(int), int last) {
  for (int i = 1; i <= last; i++) each(i);
}

int with_200(uint8_t (*change)(uint8_t)) { return change(200); }

int with_short(int (*read)(const short *)) { return read((const short[]){-3, 7}); }

unsigned counter = 4000000000u;

static void set_counter(int number) { counter = number; }

void (*counter_setter(void))(int) { return set_counter; }
