#ifdef _WIN32
#include <winsock2.h>
#else
#include <arpa/inet.h>
#endif
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct tail { double d; short s; };
void fill_tails(struct tail *t) { t[0] = (struct tail){0.5, 1}; t[1] = (struct tail){1.5, -2}; }

struct __attribute__((packed)) event { uint32_t events; uint64_t data; };
void fill_events(struct event *e) { e[0] = (struct event){1, 0x1122334455667788}; e[1] = (struct event){2, -3}; }

struct __attribute__((packed)) odd { char c; int i; };
struct odd next_odd(struct odd o) { return (struct odd){o.c + 1, o.i + 1}; }

struct bits { uint64_t a : 1, b : 3, c : 40; int64_t s : 5; };
uint64_t word_of(struct bits b) { uint64_t word; memcpy(&word, &b, 8); return word; }
struct bits make_bits(void) { return (struct bits){1, 5, 0x123456789A, -3}; }

struct gaps { int a : 3; int : 4; int b : 3; int : 0; int c : 3; };
void fill_gaps(struct gaps *g) { memset(g, 0xFF, sizeof *g); g->a = 1; g->b = 2; g->c = 3; }

struct five { long long a, b, c, d, e; };
struct five make_five(void) { return (struct five){1, 2, 3, 4, 5}; }

struct point { int x, y; };
struct pair { struct point first; double second; };
struct pair flip(struct pair p) { return (struct pair){{p.first.y, p.first.x}, -p.second}; }

struct spaced { char c; int i __attribute__((aligned(16))); char reserved[3]; char last; struct { short inner; }; };
#pragma pack(push, 2)
struct snug { char c; double d; };
#pragma pack(pop)

const int facts[] = {sizeof(struct tail), sizeof(struct event), sizeof(struct gaps), sizeof(struct spaced),
                     offsetof(struct spaced, i), offsetof(struct spaced, last), sizeof(struct snug)};

struct header { uint16_t port; uint32_t little; uint32_t words[2]; };
struct header make_header(void) { return (struct header){htons(8080), 7, {htonl(1), htonl(2)}}; }

struct blob { unsigned char id[4]; };
struct blob reverse(struct blob b) { return (struct blob){{b.id[3], b.id[2], b.id[1], b.id[0]}}; }

struct handle *open_handle(long long address) { return (struct handle *)address; }
long long address_of(struct handle *h) { return (long long)h; }

struct node { int value; struct node *next; };
struct node *make_list(int count, int is_ring) {
  struct node *nodes = calloc(count, sizeof *nodes);
  for (int i = 0; i < count; i++) nodes[i] = (struct node){i, i + 1 < count ? &nodes[i + 1] : is_ring ? nodes : NULL};
  return nodes;
}
long long sum_list(const struct node *node) {
  long long sum = 0;
  for (; node; node = node->next) sum += node->value;
  return sum;
}
