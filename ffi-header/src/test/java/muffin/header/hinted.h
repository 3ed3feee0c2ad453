#include <stddef.h>

struct person { char name[8]; char *title; int *scores; int score_count; };
struct message { int length; short words[]; };
typedef void (*listener)(const char *text, int length, int *numbers, int count);

char *greet(const char *name);
int fail_with_text(char **error);
void release(void *memory);
int released(void);
int total(const int *numbers, size_t count);
void fill(void *buffer, size_t *size);
int count_words(char *const *words);
void keep(const char *text, listener listener);
void notify_kept(void);
int refuse(int code);
struct person someone(void);
struct message *latest(void);
