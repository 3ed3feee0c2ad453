#include <stdint.h>

enum color { RED, GREEN = 5, BLUE, AZURE = 6, NONE = -1 };
enum high { TOP = 0x80000000 };
enum huge { FAR = 0x100000000 };
enum mixed { BELOW = -1, ABOVE = 0x80000000 };

const int sizes[] = {sizeof(enum color), sizeof(enum high), sizeof(enum huge), sizeof(enum mixed)};

int blue(void) { return BLUE; }
enum huge far(void) { return FAR; }
int same_int(int x) { return x; }
unsigned widen_u8(uint8_t x) { return x; }
short same_short(short x) { return x; }

enum quarter { Q0, Q1, Q2, Q3 };
struct state { enum quarter quarter : 2; enum color color : 4; int on : 1; _Bool ready : 1; int mode : 3; };
struct state make_state(void) { return (struct state){Q3, NONE, -1, 1, -3}; }
int is_made_state(struct state s) { return s.quarter == Q3 && s.color == NONE && s.on && s.ready && s.mode == -3; }
