package muffin.bench.peer;

/** C's {@code point}, as every contender takes and returns it. */
public record Point(double x, double y) {}
