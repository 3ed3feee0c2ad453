package muffin.bench.types;

import static java.lang.foreign.MemoryLayout.paddingLayout;
import static java.lang.foreign.MemoryLayout.structLayout;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;

/** A struct of 30 fields in three levels, and the code that FFM needs to copy it. */
public record Orbit(Body sun, Body planet, Body moon) {
  static final StructLayout LAYOUT = structLayout(Body.LAYOUT, Body.LAYOUT, Body.LAYOUT);

  /** {@return an orbit whose fields all differ} */
  static Orbit sample(int n) {
    return new Orbit(Body.sample(n), Body.sample(n + 10), Body.sample(n + 20));
  }

  static Orbit read(MemorySegment from, long at) {
    return new Orbit(Body.read(from, at), Body.read(from, at + 72), Body.read(from, at + 144));
  }

  void write(MemorySegment to, long at) {
    sun.write(to, at);
    planet.write(to, at + 72);
    moon.write(to, at + 144);
  }

  /** Ten fields. */
  public record Body(Vector position, Vector velocity, int id, float mass, long age, short kind) {
    static final StructLayout LAYOUT =
        structLayout(
            Vector.LAYOUT,
            Vector.LAYOUT,
            JAVA_INT,
            JAVA_FLOAT,
            JAVA_LONG,
            JAVA_SHORT,
            paddingLayout(6));

    static Body sample(int n) {
      return new Body(
          new Vector(n, n + 1, n + 2),
          new Vector(n + 3, n + 4, n + 5),
          n + 6,
          n + 7f,
          n + 8L,
          (short) (n + 9));
    }

    static Body read(MemorySegment from, long at) {
      return new Body(
          Vector.read(from, at),
          Vector.read(from, at + 24),
          from.get(JAVA_INT, at + 48),
          from.get(JAVA_FLOAT, at + 52),
          from.get(JAVA_LONG, at + 56),
          from.get(JAVA_SHORT, at + 64));
    }

    void write(MemorySegment to, long at) {
      position.write(to, at);
      velocity.write(to, at + 24);
      to.set(JAVA_INT, at + 48, id);
      to.set(JAVA_FLOAT, at + 52, mass);
      to.set(JAVA_LONG, at + 56, age);
      to.set(JAVA_SHORT, at + 64, kind);
    }
  }

  /** Three fields. */
  public record Vector(double x, double y, double z) {
    static final StructLayout LAYOUT = structLayout(JAVA_DOUBLE, JAVA_DOUBLE, JAVA_DOUBLE);

    static Vector read(MemorySegment from, long at) {
      return new Vector(
          from.get(JAVA_DOUBLE, at), from.get(JAVA_DOUBLE, at + 8), from.get(JAVA_DOUBLE, at + 16));
    }

    void write(MemorySegment to, long at) {
      to.set(JAVA_DOUBLE, at, x);
      to.set(JAVA_DOUBLE, at + 8, y);
      to.set(JAVA_DOUBLE, at + 16, z);
    }
  }
}
