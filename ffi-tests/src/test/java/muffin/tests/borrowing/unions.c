#include <stdlib.h>
#include <string.h>

typedef union { const char *text; char *bytes; long number; } value;
typedef union { value inner; } outer;
typedef struct { value v; } box;

static void (*kept)(value);

value wrap(const char *text) { return (value){text}; }
long length_of(value v) { return (long)strlen(v.text); }
void visit(const char *text, void (*f)(value)) { f((value){text}); }
void visit_outer(const char *text, void (*f)(outer)) { f((outer){{text}}); }
void keep(void (*f)(value)) { kept = f; }
void visit_kept(const char *text) { kept((value){text}); }

void visit_each_letter(char *buffer, void (*f)(value)) {
  for (*buffer = 'a'; *buffer <= 'c'; ++*buffer) f((value){buffer});
}

box *box_with_text(void) {
  box *b = malloc(sizeof *b + 6);
  b->v.text = strcpy((char *)(b + 1), "hello");
  return b;
}

box *box_with_number(long number) {
  box *b = malloc(sizeof *b);
  b->v.number = number;
  return b;
}

value constant_beside(char **owned) {
  *owned = strdup("owned");
  return (value){"constant"};
}
