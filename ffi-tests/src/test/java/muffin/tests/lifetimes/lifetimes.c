#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct box { int tag; int *cell; };
union word { int64_t whole; double real; };
union slot { int *cell; int64_t whole; };

static int calls;
static const int seven = 7;
int call_count(void) { return calls; }

/* The first and the last argument are Java's chances to act. What lies between is only held. */
const int *use(const int *first, void *held, int *out, void (*during)(void)) {
  calls++;
  during();
  *out = *first;
  return &seven;
}

const int *use_box(const int *first, struct box held, int *out, void (*during)(void)) {
  return use(first, held.cell, out, during);
}

const int *use_rest(const int *first, int *out, void (*during)(void), ...) {
  return use(first, 0, out, during);
}

void *same(void *pointer) { return pointer; }
int *step(int *cells, int by) { return cells + by; }
struct box boxed(int *cell) { return (struct box) {1, cell}; }
int *unboxed(struct box box) { return box.cell; }
union slot slotted(int *cell) { return (union slot) {cell}; }
void store(int **place, int *cell) { *place = cell; }
void store_third(int **places, int *cell) { places[2] = cell; }
int first(const int *cells) { return *cells; }
void *nowhere(void) { return (void *) 4096; }
void ignore(void *pointer, const char *text) {}
void fill_box(struct box *box, int *cell) { box->cell = cell; }
void show(int *cell, void (*visit)(int *)) { visit(cell); }
void show_box(int *cell, void (*visit)(struct box)) { visit(boxed(cell)); }
int *ask(int *(*give)(void)) { return give(); }

void reverse(int **cells, int count) {
  for (int i = 0, j = count - 1; i < j; i++, j--) {
    int *kept = cells[i];
    cells[i] = cells[j];
    cells[j] = kept;
  }
}

struct errand { int *cell; void (*visit)(int *); };

static void *run_errand(void *given) {
  struct errand *errand = given;
  errand->visit(errand->cell);
  return 0;
}

void show_on_thread(int *cell, void (*visit)(int *)) {
  struct errand errand = {cell, visit};
  pthread_t thread;
  pthread_create(&thread, 0, run_errand, &errand);
  pthread_join(thread, 0);
}

static int64_t last_word;
union word address_as_word(const void *copy) { return (union word) {last_word = (intptr_t) copy}; }
int64_t address_as_number(const void *copy) { return last_word = (intptr_t) copy; }
int64_t last_address(void) { return last_word; }

/* Each writes only where its name says. */
void first_plus_one(int *to, const int *from) { to[0] = from[0] + 1; }
void second_plus_one(const int *from, int *to) { to[0] = from[0] + 1; }
void write_both(int *one, int *other) { one[0] = 10; other[1] = 20; }

void write_both_of_rest(int unused, ...) {
  va_list rest;
  va_start(rest, unused);
  int *one = va_arg(rest, int *);
  write_both(one, va_arg(rest, int *));
  va_end(rest);
}

static int unfreed;
char *empty_text(const void *copy, size_t size) { return unfreed++, calloc(size, 1); }
void free_text(char *text) { unfreed--, free(text); }
int unfreed_count(void) { return unfreed; }

static char banner[1 << 18];
void fill_banner(void) { memset(banner, 'b', sizeof banner - 1); }
const char *get_banner(void) { return banner; }

/* A resource that counts each use that overlaps or follows its destruction. */
static _Atomic int is_destroyed, misuses;
void revive(void) { is_destroyed = 0; }
void destroy(void) { is_destroyed = 1; }
int misuse_count(void) { return misuses; }

void work(void *memory) {
  for (volatile int i = 0; i < 300; i++) {}
  misuses += is_destroyed;
}
