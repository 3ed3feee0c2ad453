// Fifty functions over twenty-five types: give_x makes a value from a number, take_x a number from it.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define PAIR(name, type, number, ...)                \
  type give_##name(int i) { return (__VA_ARGS__); }  \
  long take_##name(type v) { return (long)(number); }

typedef struct { int quot, rem; } division;
typedef struct { float x, y; } spot;
typedef struct { uint8_t r, g, b, a; } color;
typedef struct { int64_t start, end; } range;
typedef struct { int id; double value; } sample;
typedef struct { spot corner, size; } box;
typedef struct { range rows, columns; } area;
typedef struct { int values[3]; } triple;
typedef struct { char text[8]; } label;
typedef struct { box bounds; color fill; int depth; } layer;

static const uint16_t wide[] = {'w', 0x3b1, 0x3b2, 0};
static const range ranges[] = {{1, 2}, {3, 5}};
static const sample samples[] = {{1, 2.0}, {3, 5.0}};

PAIR(byte, int8_t, v, (int8_t)i)
PAIR(short, int16_t, v, (int16_t)i)
PAIR(long, int64_t, v, i * 3L)
PAIR(float, float, v, i * 0.5f)
PAIR(double, double, v, i * 0.25)
PAIR(bool, bool, v, i & 1)
PAIR(unsigned, uint16_t, v, i & 0x7fff)
PAIR(level, int, v, i % 3)
PAIR(access, int, v, i & 7)
PAIR(handle, void *, (intptr_t)v & 1, (void *)(intptr_t)(i + 1))
PAIR(ascii, const char *, strlen(v), i & 1 ? "short" : "a line of text that is a good deal longer than the other")
PAIR(accented, const char *, strlen(v), i & 1 ? "d\xc3\xa9j\xc3\xa0 vu" : "\xe6\x97\xa5\xe6\x9c\xac")
PAIR(wide, const uint16_t *, v[0], wide + (i & 1))
PAIR(division, division, v.quot + v.rem, (division){i / 7, i % 7})
PAIR(spot, spot, v.x + v.y, (spot){i, 1})
PAIR(color, color, v.r + v.a, (color){i, 2, 3, 4})
PAIR(range, range, v.end - v.start, (range){1, i})
PAIR(sample, sample, v.id + v.value, (sample){i, 2})
PAIR(box, box, v.corner.x + v.size.y, (box){{i, 1}, {2, 3}})
PAIR(area, area, v.rows.end + v.columns.end, (area){{0, i}, {0, 2}})
PAIR(triple, triple, v.values[0] + v.values[2], (triple){{i, 1, 2}})
PAIR(label, label, v.text[0], (label){{'a' + (i & 7), 'z'}})
PAIR(layer, layer, v.depth + v.fill.g, (layer){{{0, 1}, {2, 3}}, {1, 2, 3, 4}, i})
PAIR(range_pointer, const range *, v->end, ranges + (i & 1))
PAIR(sample_pointer, const sample *, v->id, samples + (i & 1))

// With these, arrays, out parameters and callbacks have other callers too.
long fill(uint8_t *bytes, double *numbers, int64_t *count) {
  bytes[0] = 1;
  numbers[0] = 2;
  *count = 3;
  return 4;
}

long call_back(int64_t (*function)(int64_t), int64_t argument) { return function(argument); }
