/* Needs no system header, so any target compiles it. */
#ifdef _WIN32
#define IMPORTED __declspec(dllimport)
#else
#define IMPORTED
#endif
#ifdef __MACH__
#define LABEL(name) __asm__("_" name)
#else
#define LABEL(name) __asm__(name)
#endif

enum mode { OFF, ON = 4 };
struct counter { char tag; long total; unsigned low : 3; short high : 5; enum mode mode; };

IMPORTED long add(struct counter *to, long amount);
IMPORTED extern int a_variable_with_a_long_name;
int renamed(void) LABEL("other_name");
static inline int hidden(void) { return 0; }
