#include <complex.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <wchar.h>

typedef struct { int x, y; } point;
typedef struct { double weight; char name[8]; const char *note; long long id; } parcel;
typedef struct __attribute__((packed)) { char tag; int value; } packed;
typedef struct { unsigned low : 3; int high : 5; } bits;
typedef union { int i; double d; } number;
typedef struct { int tag; union { double radius; int side; }; } shape;

/* Each gives a callback a value that C made, and says whether the answer is the one C expects. */
#define ASK(name, type, given, check) \
  bool name(type (*f)(type)) { type r = f(given); return check; }

ASK(askByte, int8_t, -128, r == 127)
ASK(askShort, int16_t, -32768, r == 32767)
ASK(askChar, uint16_t, 0xFFFE, r == 0xFFFF)
ASK(askLong, int64_t, INT64_MIN, r == INT64_MAX)
ASK(askFloat, float, 1.5f, r == -2.25f)
ASK(askBool, bool, true, r == false)
ASK(askUnsigned, unsigned char, 200, r + 1 == 256)
ASK(askTruth, int, 0x400, r == 1)
ASK(askText, const char *, "h\303\251", !strcmp(r, "\342\202\254"))
ASK(askNull, const char *, 0, r == 0)
ASK(askWide, const wchar_t *, L"\U0001F600", !wcscmp(r, L"ab"))
ASK(askColor, int, 4, r == 0)
ASK(askFlags, unsigned, 0x80000001, r == 0x80000003)
ASK(askPoint, point, ((point){1, -2}), r.x == 3 && r.y == -4)
ASK(askParcel, parcel, ((parcel){2.5, "box", "fragile", 9}),
    r.weight == 5 && !strcmp(r.name, "crate") && !strcmp(r.note, "heavy") && r.id == 10)
ASK(askPacked, packed, ((packed){1, 70000}), r.tag == 2 && r.value == -70000)
ASK(askBits, bits, ((bits){5, -3}), r.low == 7 && r.high == -16)
ASK(askUnion, number, ((number){.d = 7.5}), r.i == 12)
ASK(askTagged, shape, ((shape){.tag = 1, .radius = 0.5}), r.tag == 2 && r.side == 6)
ASK(askComplex, double complex, 1 + 2 * I, r == 3 - 4 * I)
ASK(askHuge, __int128, (__int128)1 << 100, r == -((__int128)1 << 100))
ASK(askByRef, const point *, (&(point){1, -2}), r->x == 3 && r->y == -4)
ASK(askHandle, void *, (void *)0x1000, r == (void *)0x2000)

bool askInPlace(void *(*f)(point *)) { point p = {1, 2}; return f(&p) == &p && p.y == 20; }
bool askRef(void (*f)(long long *, const char **)) {
  long long n = 5;
  const char *text = "old";
  f(&n, &text);
  return n == 6 && !strcmp(text, "new");
}
bool askArray(void (*f)(int *, int)) { int v[] = {1, 2, 3}; f(v, 2); return v[0] == 9 && v[1] == 2 && v[2] == 3; }
void lendConstants(void (*f)(const int *, int)) { static const int v[] = {1, 2, 3}; f(v, 3); }
void lendWords(void (*f)(const char *const *)) { f((const char *[]){"a", "b", 0}); }
void lendCounted(void (*f)(const char *, int)) { f("a\0bc", 3); }
void lendLongDouble(void (*f)(long double, int)) { f(1.25L, 3); }
double lendMany(double (*f)(int, double, long long, float, int, int, int, int, int, point, double)) {
  return f(1, 2, 3, 4, 5, 6, 7, 8, 9, (point){10, 11}, 12);
}

static int twice(int n) { return 2 * n; }
int lendFunction(int (*f)(int (*)(int))) { return f(twice); }
int callResult(int (*(*f)(void))(int)) { return f()(20); }

/* The first text must survive the second call, and the reuse of anything that was freed. */
bool keepsBothTexts(const char *(*f)(int)) {
  const char *first = f(1), *second = f(2);
  return !strcmp(first, "text number 1") && !strcmp(second, "text number 2");
}

typedef struct { int (*operation)(int, int); int a, b; } job;
int runJob(job j) { return j.operation(j.a, j.b); }
int runJobs(job *jobs, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) sum += runJob(jobs[i]);
  return sum;
}

void run(void (*f)(void)) { f(); }
int combine(int (*f)(int, int), int a, int b) { return f(a, b); }
double transform(double (*f)(double), double x) { return f(x); }
size_t measure(const char *(*f)(void)) { return strlen(f()); }
int order(int (*f)(const char *, const char *)) { return f("a", "b"); }
int mapText(int (*f)(const char *)) { return f("four"); }
