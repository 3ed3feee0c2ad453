#include <stdarg.h>

struct point { int x, y; };
struct file { int mode; long size; char kind; short links; };
struct flags { unsigned ready : 1; int level : 3; unsigned : 2; unsigned long wide : 40; };
struct __attribute__((packed)) wire { char tag; unsigned a : 3, b : 30; long value; };
typedef struct { _Alignas(16) long low; long high; } aligned_pair;
struct outer { struct { int depth; } inner; int grid[2][3]; };
struct event { int kind; union { int key; double scale; struct point at; }; char name[]; };
struct shape { int kind; union { struct { float radius; int filled; } circle; struct point corner; } u; };
union number { int small; double real; char bytes[12]; };
struct exotic { double _Complex z; long double precise; __int128 huge; };
struct list { struct list *next; struct point *points; };

enum color { RED, GREEN = 4, BLUE };
#define CAN_READ 1
#define CAN_WRITE 4

struct db;
struct cursor;

long seek(int file, long offset, int whence);
int print(const char *format, ...);
int print_list(const char *format, va_list arguments);
unsigned count(void);
int move(struct point *point);
struct point middle(struct list *list);
void sort(int (*compare)(const long *, const long *));
void paint(enum color color, int access);
int open_db(struct db **db);
int query(struct db *db);
int step(struct cursor *cursor);
int ancient();
int twice(int);
#define twice(n) (2 * (n))
int renamed_v2(long);
#define renamed renamed_v2
static inline int inlined(void) { return 1; }

extern long total;
extern const int limit;
extern int board[2][3];

#ifdef WIDTH
typedef WIDTH chosen;
#endif
