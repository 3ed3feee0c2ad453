#include <netdb.h>
#include <netinet/in.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <time.h>

const int sizes[] = {sizeof(struct stat), sizeof(struct tm), sizeof(struct utsname), sizeof(struct addrinfo),
                     sizeof(struct sockaddr_in), sizeof(struct epoll_event), sizeof(struct inotify_event)};
