#define Library 1
#define null 2
enum { java = 3 };

struct String { int class, hashCode, _; };
struct Object { struct Object *ptr; };
struct Ptr { int value; };
struct C { long wait; };
struct Lib { char Lib; };
struct Fields { int Fields; };
union record { int record; struct C C; struct Lib Lib; long muffin; };
enum var { false, true, values, OpenEnum };
struct clash { int i; };
typedef struct { short s; } clash;
typedef void (*FunctionalInterface)(struct Object *this);

int new(int __x, int x);
int new_(void);
int hashCode(void);
int load(void);
int a$b(void);
int toString(struct String String, const char *import);
int same(struct Ptr a, struct clash b, clash c);
int yield(struct Fields *a, union record *b, struct Object *c, enum var d, int arguments, ...);
