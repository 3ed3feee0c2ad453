int counter = 5;
long zeroed[100];
const int constant[3] = {1, 2, 3};
int *const relocated = &counter; /* read-only once the loader has filled it in */
__thread int per_thread = 1;
int opterr = 7; /* libc has one too */

int deflateInit_(void) { return 1; }
int *opterr_in_use(void) { return &opterr; }

static int chosen(void) { return 2; }
static int (*choose(void))(void) { return chosen; }
int indirect(void) __attribute__((ifunc("choose")));
