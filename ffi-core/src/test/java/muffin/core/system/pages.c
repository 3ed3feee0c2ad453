#include <errno.h>
#include <sys/mman.h>

int *errno_address(void) { return &errno; }

/* Two readable mappings of size bytes in all, then a guard page or a hole. */
char *readable_then_not(long size, long hole) {
  long gap = 1 << 16;
  char *start = mmap(0, size + gap, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(start, size / 2, PROT_READ | PROT_WRITE);
  if (hole) munmap(start + size, gap);
  else mprotect(start + size, gap, PROT_NONE);
  return start;
}
