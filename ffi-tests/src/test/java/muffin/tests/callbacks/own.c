typedef void *(*state)(int input);
typedef int (*recursive)(void *self, int n);
typedef void *(*ping)(void);

/* Feeds each state the next number, until one names no successor. */
int run_states(state current) {
  int steps = 0;
  while (current) current = (state)current(steps++);
  return steps;
}

int recurse(recursive f, int n) { return f((void *)f, n); }

static int sum_in_c(void *self, int n) { return n ? n + ((recursive)self)(self, n - 1) : 0; }
recursive c_sum(void) { return sum_in_c; }

int rally(ping next) {
  int strokes = 0;
  for (; next; strokes++) next = (ping)next();
  return strokes;
}

typedef struct task { int left; int (*run)(struct task); } task;
int run_task(task t) { return t.run(t); }

int first_of(int (*f)(void **all, int count)) {
  void *all[] = {(void *)f, 0};
  return f(all, 2);
}
