package muffin.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import muffin.api.CallMapping.Operand;
import muffin.api.CallMapping.Source;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a function's C parameters for a {@link CallBuilder}, and then puts each in its position.
 */
final class CParameters {
  /**
   * One of C's parameters.
   *
   * @param argument the Java parameter that it is, or is made from; or -1
   */
  private record Parameter(Operand value, CType<?> type, OptionalInt at, int argument) {
    boolean isLength() {
      return value.source() == Source.LENGTH;
    }
  }

  private final List<CType<?>> declared;
  private final CType<?>[] types;
  private final boolean[] omitted;
  private final List<Parameter> added = new ArrayList<>();

  CParameters(List<CType<?>> declared) {
    this.declared = declared;
    this.types = declared.toArray(new CType<?>[0]);
    this.omitted = new boolean[types.length];
  }

  CType<?> typeOf(int argument) {
    return types[argument];
  }

  void replace(int argument, CType<?> type) {
    types[argument] = type;
  }

  void omit(int argument) {
    omitted[argument] = true;
  }

  void add(Operand value, CType<?> type, OptionalInt at, int argument) {
    added.add(new Parameter(value, type, at, argument));
  }

  int added() {
    return added.size();
  }

  boolean has(Operand out) {
    return out.index() >= 0
        && out.index() < added.size()
        && added.get(out.index()).value().equals(out);
  }

  Placed place() {
    return new Placed();
  }

  /**
   * The parameters in C's order. Those with a position of their own come first, and the rest flow
   * round them.
   */
  final class Placed {
    private final List<@Nullable Parameter> slots = new ArrayList<>();

    /** C's position of each Java parameter, and of its length; or -1. */
    private final int[] positions = new int[types.length];

    private final int[] lengths = new int[types.length];

    private Placed() {
      Arrays.fill(positions, -1);
      Arrays.fill(lengths, -1);
      for (int i = -added.size(); i < types.length; i++) {
        if (i < 0 || !omitted[i]) {
          slots.add(null);
        }
      }
      for (Parameter parameter : added) {
        if (parameter.at().isPresent() || parameter.argument() < 0) {
          put(parameter, parameter.at().orElse(slots.size() - 1));
        }
      }
      for (int i = 0; i < types.length; i++) {
        if (!omitted[i]) {
          positions[i] = slots.indexOf(null);
          Operand argument = new Operand(Source.ARGUMENT, i, declared.get(i).javaType());
          put(new Parameter(argument, types[i], OptionalInt.empty(), i), positions[i]);
        }
        int last = positions[i];
        for (Parameter parameter : added) {
          if (parameter.argument() == i && parameter.at().isEmpty()) {
            last = last < 0 ? slots.indexOf(null) : last + 1;
            put(parameter, last);
          }
        }
      }
    }

    private void put(Parameter parameter, int position) {
      if (position < 0 || position >= slots.size()) {
        throw new IllegalArgumentException(
            nameOf(parameter)
                + " cannot be at position "
                + position
                + ", which is out of range. C's function has "
                + slots.size()
                + " parameters, so use 0 to "
                + (slots.size() - 1)
                + ".");
      }
      Parameter other = slots.set(position, parameter);
      if (other != null) {
        throw new IllegalArgumentException(
            "C's position "
                + position
                + " is used twice: by "
                + nameOf(other)
                + " and by "
                + nameOf(parameter)
                + ". Give one of them another position.");
      }
      if (parameter.isLength()) {
        if (omitted[parameter.argument()] || lengths[parameter.argument()] >= 0) {
          throw new IllegalArgumentException(
              "parameter "
                  + (parameter.argument() + 1)
                  + " has two lengths, or has one and is not passed. Remove one of its conventions.");
        }
        lengths[parameter.argument()] = position;
      }
    }

    private static String nameOf(Parameter parameter) {
      if (parameter.argument() >= 0) {
        return (parameter.isLength() ? "the length of parameter " : "a value from parameter ")
            + (parameter.argument() + 1);
      }
      return parameter.value().source() == Source.OUT
          ? "the out parameter " + parameter.type().shape().declare("")
          : "an added parameter";
    }

    private List<Parameter> all() {
      List<Parameter> all = new ArrayList<>();
      for (Parameter parameter : slots) {
        if (parameter != null) {
          all.add(parameter);
        }
      }
      return all;
    }

    List<Operand> operands() {
      List<Operand> operands = new ArrayList<>();
      for (Parameter parameter : all()) {
        operands.add(parameter.value());
      }
      return operands;
    }

    List<CType<?>> types() {
      List<CType<?>> placed = new ArrayList<>();
      for (Parameter parameter : all()) {
        int argument = parameter.argument();
        boolean hasLength =
            argument >= 0 && positions[argument] == placed.size() && lengths[argument] >= 0;
        placed.add(
            hasLength ? counted(parameter.type(), lengths[argument]) : recounted(parameter.type()));
      }
      return placed;
    }

    /** The type, with its count at C's position for Java's. */
    CType<?> recounted(CType<?> type) {
      CType<?> leaf = type;
      while (leaf.serde() instanceof Serde.Mapped<?> mapped) {
        leaf = mapped.base();
      }
      Usage usage =
          type.usage().count().isEmpty() && leaf.serde() instanceof Serde.Cell<?> cell
              ? cell.target().usage()
              : type.usage();
      if (!(usage.count().orElse(null) instanceof Usage.ParameterCount count)) {
        return type;
      }
      int index = count.index();
      if (index < 0 || index >= positions.length || positions[index] < 0) {
        throw new IllegalArgumentException(
            "@CountedBy(parameter = "
                + index
                + ") must name another of the "
                + positions.length
                + " parameters that Java passes to C, counted from 0");
      }
      return counted(type, positions[index]);
    }

    private static CType<?> counted(CType<?> type, int position) {
      return type.withUsage(type.usage().countedBy(new Usage.ParameterCount(position)));
    }

    /** How many of C's parameters come before {@code ...}, if that many of Java's do. */
    int named(int arguments, boolean isOpenEnded) {
      List<Parameter> all = all();
      if (arguments == types.length && isOpenEnded) {
        return all.size();
      }
      int named = 0;
      for (int i = 0; i < all.size(); i++) {
        int argument = all.get(i).argument();
        if (argument >= arguments) {
          return i;
        }
        named = argument < 0 ? named : i + 1;
      }
      return named;
    }
  }
}
