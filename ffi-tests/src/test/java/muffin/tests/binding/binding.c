#include <stdarg.h>
#include <stdint.h>
#include <string.h>

int calls;
int counter = 5;
const int answer = 42;
const double ratio = 1.5;
const char *greeting = "hello";

struct point { int x, y; };
struct point origin = {3, 4};

int add(int a, int b) { calls++; return a + b; }
int read_counter(void) { return counter; }
int (*adder(void))(int, int) { return add; }
int apply(int (*f)(int, int), int a, int b) { return f(a, b); }
struct point flip(struct point p) { return (struct point){p.y, p.x}; }
long long length(const char *text) { return text ? (long long)strlen(text) : -1; }
void divide(int a, int b, int *quotient, int *remainder) { *quotient = a / b; *remainder = a % b; }

/* Each letter of the format says what comes next: an int, a double or a string. */
double total(const char *format, ...) {
  va_list list;
  double sum = 0;
  va_start(list, format);
  for (; *format; format++)
    sum += *format == 'i' ? va_arg(list, int)
         : *format == 'd' ? va_arg(list, double)
                          : strlen(va_arg(list, const char *));
  va_end(list);
  return sum;
}

struct label { char name[4]; uint8_t level; };
int note(const char *text, uint8_t level) { calls++; return strlen(text) + level; }
int note_label(const struct label *label) { calls++; return label->level; }
int note_pointer(const struct point *point) { calls++; return point->x; }

struct node { int value; struct node *next; };
int sum_nodes(const struct node *node) { return node ? node->value + sum_nodes(node->next) : 0; }

struct owner;
struct pet { int age; struct owner *owner; };
struct owner { int age; struct pet *pet; };
int age_of_pets_owner(const struct owner *owner) { return owner->pet->owner->age; }

struct pair { int8_t first; double second; };
struct pair twice(struct pair p) { return (struct pair){2 * p.first, 2 * p.second}; }
