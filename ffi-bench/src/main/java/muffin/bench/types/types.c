#include <stdarg.h>
#include <stdint.h>
#include <time.h>

#include "calls.h"

typedef struct { point from, to; } line;
typedef struct { line path; int width; } stroke;

double stroke_area(stroke s) {
  return (s.path.to.x - s.path.from.x + 2 * (s.path.to.y - s.path.from.y)) * s.width;
}

int64_t to_nanos(const struct timespec *span) { return span->tv_sec * 1000000000 + span->tv_nsec; }

// Adds an int, a long and a double.
double scaled_sum(int scale, ...) {
  va_list rest;
  va_start(rest, scale);
  double sum = va_arg(rest, int);
  sum += va_arg(rest, int64_t);
  sum += va_arg(rest, double);
  va_end(rest);
  return scale * sum;
}

typedef struct { double x, y, z; } vector;
typedef struct { vector position, velocity; int id; float mass; int64_t age; short kind; } body;
typedef struct { body sun, planet, moon; } orbit;
typedef struct { orbit north, east, south, west; } cluster;

// Member by member: a wide load of what the caller has just stored in narrow pieces would stall.
static inline void advance_body(body *next, const body *b) {
  next->position.x = b->position.x + b->velocity.x;
  next->position.y = b->position.y + b->velocity.y;
  next->position.z = b->position.z + b->velocity.z;
  next->velocity.x = b->velocity.x;
  next->velocity.y = b->velocity.y;
  next->velocity.z = b->velocity.z;
  next->id = b->id;
  next->mass = b->mass;
  next->age = b->age + b->id + b->kind;
  next->kind = b->kind;
}

orbit advance_orbit(orbit o) {
  orbit next;
  advance_body(&next.sun, &o.sun);
  advance_body(&next.planet, &o.planet);
  advance_body(&next.moon, &o.moon);
  return next;
}

// In the caller's own copy, so that C copies nothing.
const cluster *advance_cluster(cluster *c) {
  c->north.sun.age++;
  c->west.moon.age++;
  return c;
}
