#define ADDS(n) int adds##n(int to) { return to + n; }
#define TIMES(n) int times##n(unsigned char by) { return by * n; }

ADDS(1) ADDS(2) ADDS(3) ADDS(4) ADDS(5) ADDS(6) ADDS(7) ADDS(8) ADDS(9)
ADDS(10) ADDS(11) ADDS(12) ADDS(13) ADDS(14)
TIMES(1) TIMES(2) TIMES(3)
