#ifdef _WIN32
#include <windows.h>
#else
#include <errno.h>
#define SetLastError(code) (errno = (code))
#endif

int failWith(int code, int result) { if (code) SetLastError(code); return result; }
void setThenCall(int code, void (*f)(void)) { SetLastError(code); f(); }
