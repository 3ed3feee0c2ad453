// The functions of the ten main cases. Every contender calls these.
typedef struct { double x, y; } point;

int add(int a, int b);
long text_length(const char *text);
const char *version_text(void);
point point_add(point a, point b);
int split(int number, int *high);
long sum_ends(const int *values, int count);
int fail_with(int code);
int sum_of(int (*term)(int), int count);
