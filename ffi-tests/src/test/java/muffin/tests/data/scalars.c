#include <complex.h>
#include <stdint.h>

unsigned widen_u8(unsigned char x) { return x; }
unsigned widen_u16(unsigned short x) { return x; }
unsigned char low_byte(unsigned x) { return x; }
unsigned max_unsigned(void) { return -1u; }
uint64_t previous_u64(uint64_t x) { return x - 1; }
int same_int(int x) { return x; }
char next_char(char c) { return c + 1; }
float half(float x) { return x / 2; }

/* The ABI leaves the bits of a register above a _Bool undefined. */
int dirty_false(void) { return 0x100; }

__int128 times(__int128 a, __int128 b) { return a * b; }
unsigned __int128 complement(unsigned __int128 a) { return ~a; }
double _Complex multiply(double _Complex a, double _Complex b) { return a * b; }
float _Complex conjugate(float _Complex a) { return conjf(a); }
