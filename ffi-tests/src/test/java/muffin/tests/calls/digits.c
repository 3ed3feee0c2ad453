// Each argument becomes one digit of the result, so one in the wrong register shows.
long long few(int a, int b, int c) { return a * 100 + b * 10 + c; }

double few_real(int a, int b, int c) { return few(a, b, c) + 0.5; }

long long many(int a, double w, int b, int c, double x, int d, double y, int e, int f, double z) {
  return few(a, b, c) * 10000000 + few(d, e, f) * 10000 + few(w, x, y) * 10 + (int)z;
}

double many_real(int a, double w, int b, int c, double x, int d, double y, int e, int f, double z) {
  return many(a, w, b, c, x, d, y, e, f, z) + 0.5;
}

int ask(int (*question)(void)) { return question(); }
