#include <stdio.h>
#include <stdlib.h>

void parse(const char *text, long double *out) { *out = strtold(text, NULL); }
double narrow(const long double *x) { return (double)*x; }
int holds(const long double *x, double d) { return d != d ? *x != *x : *x == d; }
int equals_text(const long double *x, const char *text) { return *x == strtold(text, NULL); }
int print(char *out, size_t size, const long double *x) { return snprintf(out, size, "%.17000Lf", *x); }
double sum(int a, long double x, double b, long double y) { return (double)(a + x + b + y); }
