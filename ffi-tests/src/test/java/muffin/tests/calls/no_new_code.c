/* Preloaded, this refuses to make memory executable, as a hardened system may. */
#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

int mprotect(void *start, size_t size, int protection) {
  if (protection != (PROT_READ | PROT_EXEC)) return syscall(SYS_mprotect, start, size, protection);
  (void)!write(1, "refused\n", 8);
  errno = EACCES;
  return -1;
}
