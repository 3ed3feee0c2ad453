#include <stdint.h>

#define _MACROS_H 1
#define EMPTY
#define SHIFT(n) (1 << (n))
#define QUOTE(x) #x
#define OPEN (
#define USES_OPEN OPEN 1
#define BLOCK do { } while (0)
#define A_TYPE unsigned long
#define A_LIST 1, 2
#define UNKNOWN no_such_name
#define TODAY __DATE__
#define GONE 1
#undef GONE

#define ANSWER 42
#define NEGATIVE (-ANSWER)
#define BUILT (SHIFT(4) | SHIFT(0))
#define MASK 0xff00
#define HIGH_BIT (1u << 31)
#define LEAST INT64_MIN
#define ALL_ONES UINT64_MAX
#define SMALL_LONG 1L
#define LETTER 'A'
#define SIZE sizeof(int64_t[3])
#define TRUTH ((_Bool) 2)
#define THIRD (1.0 / 3)
#define HALF 0.5f
#define ENDLESS (-1.0 / 0.0)
#define REDEFINED 1
#undef REDEFINED
#define REDEFINED 2

#define QUOTES "say \"hi\" \\u0041 */ $L\n"
#define JOINED ("v" QUOTE(1.2) "")
#define WITH_NUL "a\0b\a"
#define ACCENTS "crème \xe2\x82\xac"
#define WIDE L"\x20ac" "a\U0001F600"
#define NOT_TEXT "\xff"

typedef struct thing *thing;
typedef void (*release)(void *);
int abs(int);
#define FAILED ((void *) -1)
#define NOTHING ((void *) 0)
#define NO_THING ((thing) 1)
#define TRANSIENT ((release) -1)
#define ALIAS (&abs)
#define CALL abs(counter)

enum { SAME = 4, HIDDEN = 5 };
#define SAME SAME
#define HIDDEN 6
static const short STATIC_CONSTANT = 9;
