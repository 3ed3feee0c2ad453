#include <stddef.h>
#include <stdint.h>

typedef struct box box;
typedef struct { int x, y; } point;
typedef struct { box *first; int tag; } holder;

/* Counters, which restart when they are read. */
int take_frees(void);
int take_misuses(void);
int take_entries(void);
int live_count(void);

box *box_new(int value);
void box_free(box *b);
int box_value(box *b);
box *box_same(box *b);
int box_open(int status, box **out);
int box_open_first(box **out, int status);
int box_during(box *b, void (*f)(void));
int box_take(box *b, const char *note);
int box_take_during(box *b, void (*f)(void));
void box_drop(box **b);
int box_sum(box **boxes, size_t count);
int box_held(holder h, void (*f)(void));
void box_visit(box *b, void (*f)(box *));
int text_open(int status, const char *text, char **out);
char *text_copy(const char *text);
void text_free(char *text);

int64_t sum_ints(const int *values, size_t count);
int64_t sum_ints_first(int count, const int *values);
int64_t sum_bytes(const void *bytes, size_t count);
int64_t sum_few(const void *bytes, uint8_t count);
int64_t sum_two(size_t b_count, const int *a, int a_count, const int *b);
int64_t length_of(const void *data, size_t count);
void fill(void *bytes, size_t count, int value);
void scale(float *values, size_t count, float by);
void write_both(char *a, char *b, int i, int j);
void give_bytes(void (*f)(const char *data, size_t count, int tag));
void give_ints(int *values, int count, void (*f)(int count, int *values));
void *address_of(void *p);
int divide(int a, int b, int *quotient);
void make_point(point *out, int x, int y);
void leave_alone(int64_t *out);
void make_pair(int (*out)[2]);
int make_ints(int *count, int **out);
int fail_with_errno(int code, box **out);
int status_of(int status);
int (*divider(void))(int, int, int *);
void call_with(void *data, void (*f)(void *));
void *interpret(const char *roles, ...);
