static void (*kept)(void);

const int constant = 1;

void run(void (*f)(void)) { f(); }
void keep(void (*f)(void)) { kept = f; }
void fire(void) { kept(); }

typedef struct { long long a, b, c; } triple;
long long sumOf(triple (*f)(void)) { triple t = f(); return t.a + t.b + t.c; }

static int one(void) { return 1; }
int (*function(void))(void) { return one; }
