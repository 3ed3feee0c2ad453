package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.random.RandomGenerator;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;
import muffin.tests.differential.Data.Row;
import muffin.types.std.Union;

/** One value of a generated type, as the scalars that it holds. */
record Sample(Composite shape, List<Leaf> leaves) {

  /** A scalar, and C's designator for it, such as {@code .m1[2].m0}. */
  record Leaf(String path, Scalar.Value value) {}

  static Sample of(Composite shape, RandomGenerator random) {
    List<Leaf> leaves = new ArrayList<>();
    fill(shape, Member.WHOLE, "", random, leaves);
    return new Sample(shape, leaves);
  }

  private static void fill(
      Data data, int bits, String path, RandomGenerator random, List<Leaf> to) {
    switch (data) {
      case Scalar scalar -> to.add(new Leaf(path, scalar.sample(random, bits)));
      case Row row -> {
        for (int i = 0; i < row.length(); i++) {
          fill(row.element(), bits, path + "[" + i + "]", random, to);
        }
      }
      case Composite composite ->
          composite
              .filled()
              .forEach(m -> fill(m.type(), m.bits(), path + "." + m.name(), random, to));
    }
  }

  String initializer() {
    return leaves.stream()
        .map(leaf -> leaf.path() + " = " + leaf.value().c())
        .collect(joining(", ", "{", "}"));
  }

  List<Object> scalars() {
    return leaves.stream().map(leaf -> leaf.value().java()).toList();
  }

  /** Builds it from the generated classes. */
  Object toJava(Batch classes) throws ReflectiveOperationException {
    return build(shape, Object.class, scalars().iterator(), classes);
  }

  private static Object build(Data data, Class<?> type, Iterator<Object> scalars, Batch classes)
      throws ReflectiveOperationException {
    return switch (data) {
      case Scalar _ -> scalars.next();
      case Row row -> {
        Object array = Array.newInstance(type.componentType(), row.length());
        for (int i = 0; i < row.length(); i++) {
          Array.set(array, i, build(row.element(), type.componentType(), scalars, classes));
        }
        yield array;
      }
      case Composite c -> {
        List<Member> members = c.union() ? c.filled() : c.members();
        Constructor<?> constructor = recordOf(c, classes).getDeclaredConstructors()[0];
        Object[] arguments = new Object[members.size()];
        for (int i = 0; i < arguments.length; i++) {
          Class<?> component = constructor.getParameterTypes()[i];
          arguments[i] =
              members.get(i).unnamed()
                  ? zero(component)
                  : build(members.get(i).type(), component, scalars, classes);
        }
        constructor.setAccessible(true);
        Object value = constructor.newInstance(arguments);
        yield c.union() ? Union.of(value) : value;
      }
    };
  }

  private static Object zero(Class<?> type) {
    return Array.get(Array.newInstance(type, 1), 0);
  }

  /** Takes a Java value of this type apart again, to compare with {@link #scalars}. */
  List<Object> scalarsOf(Object value, Batch classes) throws ReflectiveOperationException {
    List<Object> scalars = new ArrayList<>();
    collect(shape, value, scalars, classes);
    return scalars;
  }

  @SuppressWarnings("unchecked")
  private static void collect(Data data, Object value, List<Object> to, Batch classes)
      throws ReflectiveOperationException {
    switch (data) {
      case Scalar _ -> to.add(value);
      case Row row -> {
        for (int i = 0; i < Array.getLength(value); i++) {
          collect(row.element(), Array.get(value, i), to, classes);
        }
      }
      case Composite c -> {
        Class<?> type = recordOf(c, classes);
        Object holder = c.union() ? ((Union<Object>) value).as(type) : value;
        List<Member> members = c.union() ? c.filled() : c.members();
        RecordComponent[] components = type.getRecordComponents();
        for (int i = 0; i < components.length; i++) {
          if (!members.get(i).unnamed()) {
            components[i].getAccessor().setAccessible(true);
            collect(members.get(i).type(), components[i].getAccessor().invoke(holder), to, classes);
          }
        }
      }
    }
  }

  private static Class<?> recordOf(Composite c, Batch classes) {
    return classes.load(c.union() ? c.name() + "$" + c.filled().getFirst().name() : c.name());
  }
}
