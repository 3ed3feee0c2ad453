package muffin.types.std.provider;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Usage;
import muffin.api.annotation.C;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Length;
import muffin.api.spi.TypeRequest;
import muffin.types.std.Encoding;
import muffin.types.std.number.ScalarNames;
import muffin.types.std.number.Spellings;
import muffin.types.std.text.TextForm;

/** A String: behind a pointer, inline, counted or flexible, in any charset. */
public final class StringProvider extends StandardProvider {
  public StringProvider() {
    super("c-string");
  }

  @Override
  public Optional<CType<?>> provide(TypeRequest request) {
    if (request.rawType() != String.class) {
      return Optional.empty();
    }
    Length length = request.take(Length.class).orElse(null);
    boolean isFlexible = request.take(Flexible.class).isPresent();
    Usage.Count count = Counts.take(request);
    TextForm form = form(request, length != null || isFlexible);
    boolean inMemory = request.place() == TypeRequest.Place.MEMORY;
    if (length != null) {
      if (isFlexible || count != null || length.value().length != 1) {
        throw new IllegalArgumentException(
            "a String has one length: one number in @Length, or else @CountedBy with or without @Flexible");
      }
      return Optional.of(
          inMemory ? form.inline(length.value()[0]) : form.bounded(length.value()[0]));
    }
    if (isFlexible) {
      Counts.checkFlexible(request);
      return Optional.of(form.flexible(count));
    }
    return Optional.of(count == null ? form.terminated() : form.counted(count));
  }

  private static TextForm form(TypeRequest request, boolean isArray) {
    Encoding encoding = request.take(Encoding.class).orElse(null);
    Charset charset = encoding == null ? null : charset(encoding.value());
    C name = request.take(C.class).orElse(null);
    String meant =
        name == null ? null : ScalarNames.withoutTypedef(name.value(), request.platform());
    String unit = meant == null ? "void" : unit(Spellings.usual(meant), isArray);
    return unit.equals("void")
        ? TextForm.of(charset == null ? StandardCharsets.UTF_8 : charset, request.platform())
        : TextForm.of(Names.integer(request, unit), charset);
  }

  private static String unit(String name, boolean isArray) {
    String target = Spellings.target(name);
    if (target == null ? !isArray : Spellings.target(target) != null) {
      throw new IllegalArgumentException(
          "a String is a pointer to characters, which "
              + name
              + " is not. Name one such as \"char*\" or \"wchar_t*\".");
    }
    return target == null ? name : target;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "this JVM has no charset named \"" + name + "\". Use one such as ISO-8859-1 or UTF-16LE.",
          e);
    }
  }
}
