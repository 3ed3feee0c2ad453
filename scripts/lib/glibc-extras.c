/* What a JDK that was built for glibc calls, and musl does not have. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* glibc's private names for standard functions. The C++ runtime takes the last to mean threads. */
char *__strdup(const char *text) { return strdup(text); }
char *__strtok_r(char *text, const char *at, char **state) { return strtok_r(text, at, state); }
int __pthread_key_create(pthread_key_t *key, void (*end)(void *)) {
  return pthread_key_create(key, end);
}

cpu_set_t *__sched_cpualloc(size_t processors) { return malloc(CPU_ALLOC_SIZE(processors)); }
void __sched_cpufree(cpu_set_t *processors) { free(processors); }
void *__rawmemchr(const void *start, int byte) { return memchr(start, byte, PTRDIFF_MAX); }

/* musl has no versions of symbols, and gives memory back unasked. */
void *dlvsym(void *handle, const char *symbol, const char *unused) { return dlsym(handle, symbol); }
int malloc_trim(size_t unused) { return 0; }
