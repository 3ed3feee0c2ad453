package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import muffin.api.shape.ScalarShape;
import muffin.header.hints.Hint;
import muffin.header.hints.Word;
import muffin.header.model.EnumDefinition.Enumerator;
import muffin.header.model.Glob;
import muffin.header.model.Header;

/** Makes an enum of the constants that a {@code flags} hint names, once for each pattern. */
final class FlagSets {
  private final Header header;
  private final NestedTypes nested;
  private final Map<String, List<Enumerator>> constants = new HashMap<>();
  private final Map<String, ClassName> names = new HashMap<>();
  private final List<TypeSpec> written = new ArrayList<>();

  FlagSets(Header header, NestedTypes nested) {
    this.header = header;
    this.nested = nested;
  }

  List<TypeSpec> written() {
    return written;
  }

  /** Returns the enum, if all its constants fit an integer of that shape. */
  ClassName of(ScalarShape shape, Hint hint) {
    String pattern = hint.value(Word.FLAGS);
    List<Enumerator> flags = constants.computeIfAbsent(pattern, this::matching);
    if (flags.isEmpty() || flags.size() > TypeMapper.MOST_ENUM_CONSTANTS) {
      throw hint.error(
          pattern
              + " matches "
              + (flags.isEmpty() ? "no integer constant" : "more constants than an enum holds"));
    }
    for (Enumerator flag : flags) {
      if (shape.size() < Long.BYTES && flag.value() >>> (shape.size() * Byte.SIZE) != 0) {
        throw hint.error(
            flag.origin().name() + " does not fit in " + shape.name() + ". Narrow the pattern.");
      }
    }
    return names.computeIfAbsent(pattern, _ -> write(pattern, flags));
  }

  private List<Enumerator> matching(String pattern) {
    Predicate<String> matches =
        Stream.of(pattern.split(",", -1)).map(Glob::matcher).reduce(_ -> false, Predicate::or);
    Map<String, Enumerator> flags = new LinkedHashMap<>();
    Constants.integers(header)
        .forEach((name, constant) -> {
          if (matches.test(name)) {
            long value = constant.value();
            // A negative int is its 32 bits.
            flags.put(
                name,
                new Enumerator(
                    constant.origin(), Literals.fitsInt(value) ? value & 0xffffffffL : value));
          }
        });
    return List.copyOf(flags.values());
  }

  private ClassName write(String pattern, List<Enumerator> flags) {
    ClassName name = nested.invent(pattern.replaceFirst("_*[*?,].*", "") + "_flags");
    written.add(EnumWriter.flags(name, pattern, flags));
    return name;
  }
}
