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

static void advance_body(body *b) {
  b->position.x += b->velocity.x;
  b->position.y += b->velocity.y;
  b->position.z += b->velocity.z;
  b->age += b->id + b->kind;
}

orbit advance_orbit(orbit o) {
  advance_body(&o.sun);
  advance_body(&o.planet);
  advance_body(&o.moon);
  return o;
}

const cluster *advance_cluster(const cluster *c) {
  static _Thread_local cluster next;
  next = *c;
  advance_body(&next.north.sun);
  advance_body(&next.west.moon);
  return &next;
}
