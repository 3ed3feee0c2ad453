/* Preloaded, this answers as the system does for files on a noexec mount at FOLDER. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static int is_inside(const char *path) { return path && strstr(path, FOLDER) == path; }

void *dlopen(const char *path, int flags) {
  void *(*real)(const char *, int) = dlsym(RTLD_NEXT, "dlopen");
  return real(is_inside(path) ? "/dev/null" : path, flags);
}

int access(const char *path, int mode) {
  if (is_inside(path) && (mode & X_OK)) return errno = EACCES, -1;
  return faccessat(AT_FDCWD, path, mode, 0);
}
