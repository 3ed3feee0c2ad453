#include <stdint.h>
#include <string.h>

union number { int i; double d; };
double as_double(union number n) { return n.d; }
union number of_int(int i) { union number n = {.d = 0}; n.i = i; return n; }
union number of_double(double d) { return (union number){.d = d}; }

union word { uint32_t all; uint8_t bytes[4]; unsigned low : 4; struct { uint16_t a, b; } halves; };
union word same_word(union word w) { return w; }
uint32_t all_of(union word w) { return w.all; }

union datum { const char *text; long number; };
union datum same_datum(union datum d) { return d; }
long length_of(union datum d) { return strlen(d.text); }

#pragma pack(push, 2)
union tight { char c[9]; double d; };
#pragma pack(pop)
union __attribute__((aligned(16))) roomy { int i; };

struct shape { int tag; union { double radius; struct { float w, h; } box; const char *name; }; };
double area(struct shape s) {
  return s.tag == 1 ? 3 * s.radius * s.radius : s.tag == 2 ? s.box.w * s.box.h : s.tag == 7 ? strlen(s.name) : 0;
}
struct shape shape_of(int tag) {
  struct shape s = {.tag = tag};
  if (tag == 1) s.radius = 2;
  if (tag == 2) s.box.w = 3, s.box.h = 4;
  if (tag == 7) s.name = "blob";
  return s;
}

struct token { uint8_t tag; union { uint16_t code; }; };
struct token make_token(void) { return (struct token){200, {7}}; }

const int facts[] = {sizeof(union tight), _Alignof(union tight), sizeof(union roomy), sizeof(struct shape), sizeof(struct token)};
