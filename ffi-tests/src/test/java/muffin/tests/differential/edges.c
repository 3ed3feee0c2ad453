struct largest { unsigned char bytes[1008]; };

int sum_largest(struct largest value) {
  int sum = 0;
  for (int i = 0; i < 1008; i++) sum += value.bytes[i] * (i + 1);
  return sum;
}

int call_largest(int (*callback)(struct largest)) {
  struct largest value;
  for (int i = 0; i < 1008; i++) value.bytes[i] = i % 100;
  return callback(value);
}

__int128 scale(int factor, __int128 value) { return factor * value; }

__int128 call_wide(__int128 (*callback)(int, __int128)) {
  return callback(3, (__int128) -1 << 100) + 1;
}

int widen(unsigned char a, unsigned short b, signed char c) { return a + b + c; }

double halve(int before, long double value, int after) { return before + value / 2 + after; }

long double one(void) { return 1; }

void swap(long double pair[2]) {
  long double first = pair[0];
  pair[0] = pair[1];
  pair[1] = first;
}

union uneven { struct { double wide; float narrow; } mixed; float four[4]; };

float last_float(union uneven value) { return value.four[3]; }
