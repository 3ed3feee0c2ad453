#include "hinted.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int releases;
static const char *kept_text;
static listener kept_listener;
static int scores[] = {3, 4};
static struct message message = {2, {5, 6}};

char *greet(const char *name) { return strdup(name); }
int fail_with_text(char **error) { return *error = strdup("broken"), 1; }
void release(void *memory) { releases++, free(memory); }
int released(void) { return releases; }
int total(const int *numbers, size_t count) { return count ? *numbers + total(numbers + 1, count - 1) : 0; }
void fill(void *buffer, size_t *size) { memcpy(buffer, "ab", *size = 2); }
int count_words(char *const *words) { return *words ? 1 + count_words(words + 1) : 0; }
void keep(const char *text, listener listener) { kept_text = text, kept_listener = listener; }
void notify_kept(void) { kept_listener(kept_text, 2, scores, 2); }
int refuse(int code) { return errno = code, -1; }
struct person someone(void) { return (struct person){"Ada", "Countess", scores, 2}; }
struct message *latest(void) { return &message; }
