#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

const void *same(const void *text) { return text; }
void copy_bytes(void *out, const void *text, size_t size) { memcpy(out, text, size); }
size_t length(const char *text) { return strlen(text); }
size_t wide_length(const wchar_t *text) { return wcslen(text); }

const char *in_utf8(void) { return "a\u00e9\u20ac\U0001F600"; }
const char16_t *in_utf16(void) { return u"\uFEFFA\u0100B\U0001F600"; }
const char32_t *in_utf32(void) { return U"\uFEFFA\U0001F600"; }
const wchar_t *in_wide(void) { return L"\u00e9\U0001F600"; }

struct slice { const char *text; int size; };
struct slice slice_of(const char *text, int size) { return (struct slice){text, size}; }
int sum_slice(struct slice s) {
  int sum = 0;
  for (int i = 0; i < s.size; i++) sum += s.text[i];
  return sum;
}
int counted_length(const char *text, int size) { return size < 0 ? (int)strlen(text) : size; }

struct label { char name[4]; char after; wchar_t wide[3]; };
struct label full_label(void) { return (struct label){{'a', 'b', 'c', 'd'}, 'X', L"\U0001F600"}; }
struct label same_label(struct label label) { return label; }

struct note { int size; char text[]; };
int last_of_note(const struct note *note) { return note->text[note->size - 1]; }

const char version[] = "1.2.3";

/* Text whose terminator is the last byte that may be read. */
const char *at_end_of_page(const char *text) {
  enum { page = 1 << 16 }; /* A whole number of pages on every system. */
  static char *pages;
  if (!pages) {
#ifdef _WIN32
    pages = VirtualAlloc(VirtualAlloc(0, 2 * page, MEM_RESERVE, PAGE_NOACCESS), page, MEM_COMMIT, PAGE_READWRITE);
#else
    pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(pages + page, page, PROT_NONE);
#endif
  }
  return strcpy(pages + page - strlen(text) - 1, text);
}
