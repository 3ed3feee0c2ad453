#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

struct point { int x, y; };
typedef struct { struct point corner[2]; char label[4]; float grid[2][3]; } shape;
struct flags { unsigned a : 3; int : 2; int b : 5; unsigned : 0; _Bool c : 1; uint32_t all : 32; };
struct variant {
  int kind;
  union { long number; struct { short low, high; }; double real; };
  struct { char inner; } named;
  enum { INNER_ONE = 1 } which;
};
struct __attribute__((packed)) packed { char c; long l; };
#pragma pack(push, 2)
struct pack2 { char c; long l; };
#pragma pack(pop)
struct one_packed { char c; int i __attribute__((packed)); short s; long l; };
struct __attribute__((aligned(16))) aligned { int i; };
typedef int wide_int __attribute__((aligned(16)));
struct aligned_members { char c; _Alignas(8) char d; wide_int e; };
struct flexible { int count; short items[]; };
struct node { struct node *next; _Atomic int value; };
struct exotic { long double ld; __int128 big; double _Complex z; };
typedef struct { char c[3]; } odd __attribute__((aligned(8)));
typedef float vector __attribute__((vector_size(16)));
struct has_vector { vector v; };
struct wide_bits { __int128 bits : 70; };
typedef struct hidden hidden;
typedef void SESSION;

enum color { RED, GREEN = 5, BLUE, AZURE = 6 };
typedef enum { BELOW = -1, ABOVE = 1 } side;
enum wide { HUGE_ONE = 0x100000000, HUGE_ALL = 0xffffffffffffffff };
enum __attribute__((packed)) small { TINY = 200 };
enum { ANONYMOUS = 7 };
struct enum_bits { enum color color : 3; enum color : 2; };
struct state { struct state (*next)(struct state); };

typedef int (*combine)(int a, int b);
typedef void text_sink(const char *text, int length);

extern int counter;
extern const double ratio;
extern const char motto[];
extern int table[3];
extern struct point origin;
extern hidden unseen;
extern _Thread_local int per_thread;

size_t measure(const char *text, long extra);
unsigned largest(unsigned char byte);
int sum(int count, ...);
int sum_list(int count, va_list numbers);
int labelled(void) __asm__("real_name");
int not_exported(void);
enum color mix(enum color a, enum color b);
enum wide widest(enum small small);
struct flags make_flags(void);
struct variant make_variant(long number);
long packed_sum(struct packed a, struct pack2 b, struct one_packed c, struct aligned d);
void move(struct point *point);
typedef union { struct point *point; shape *shape; } figure __attribute__((transparent_union));
int draw(figure figure);
int open_hidden(hidden **out);
int read_hidden(hidden *handle);
SESSION *session_of(hidden *handle);
int apply(combine f, int (*same)(int, int));
combine adder(void);
void emit(text_sink *sink, void (*whole)(const char *text, hidden **handles));
void log_with(void (*log)(const char *format, ...));
int takes_all(shape *a, struct aligned_members *b, struct flexible *c, struct node *d,
              struct exotic *e, struct enum_bits *f, side g, int (*h)[3], int i[2]);
void run_machine(struct state first);
int takes_unsound(odd *a, struct has_vector *b);
double halve(long double value);
long double precise(void);
vector scale(vector v);
odd make_odd(void);
static inline int twice(int x) { return 2 * x; }
#ifdef __clang__
int overloaded(int) __attribute__((overloadable));
#endif
