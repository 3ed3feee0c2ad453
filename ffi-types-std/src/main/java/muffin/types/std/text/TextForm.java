package muffin.types.std.text;

import java.nio.charset.Charset;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.Platform;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.types.std.number.ScalarNames;
import org.jspecify.annotations.Nullable;

/** A character type and an encoding, from which each way to store text is made. */
public final class TextForm {
  private static final int SAMPLE_LENGTH = 40;

  private final Shape unit;
  private final Codec codec;

  private TextForm(Shape unit, Codec codec) {
    this.unit = unit;
    this.codec = codec;
  }

  /** Returns a charset in the character type of its own width. */
  public static TextForm of(Charset charset, Platform platform) {
    Codec codec = Codec.of(charset);
    String unit = codec.unitSize() == 1 ? "char" : codec.unitSize() == 2 ? "char16_t" : "char32_t";
    return new TextForm(ScalarNames.shape(unit, platform), codec);
  }

  /** Returns a character type in a charset or, given none, in the Unicode form of its width. */
  public static TextForm of(ScalarShape unit, @Nullable Charset charset) {
    if (unit.size() > Integer.BYTES
        || unit.kind() == ScalarShape.Kind.FLOATING
        || unit.kind() == ScalarShape.Kind.BOOLEAN) {
      throw new IllegalArgumentException(
          "text cannot be made of " + unit + ". Use char, wchar_t, char16_t or char32_t.");
    }
    Codec codec =
        charset != null
            ? Codec.of(charset)
            : unit.size() == 1 ? new Utf8() : WideCodec.of((int) unit.size(), unit.order());
    if (codec.unitSize() != unit.size()) {
      throw new IllegalArgumentException(
          charset
              + " has units of "
              + codec.unitSize() * Byte.SIZE
              + " bits, but "
              + unit
              + " has "
              + unit.size() * Byte.SIZE
              + ". Leave out @C or @Encoding.");
    }
    return new TextForm(unit, codec);
  }

  /** Returns the form that {@link #terminated} was called on. */
  public static TextForm of(CType<?> text) {
    if (text.shape() instanceof PointerShape pointer) {
      if (text.serde() instanceof Utf8Pointer) {
        return new TextForm(pointer.target(), new Utf8());
      }
      if (text.serde() instanceof TextPointer(Codec codec)) {
        return new TextForm(pointer.target(), codec);
      }
    }
    throw new IllegalArgumentException(
        text + " is not a pointer to terminated text. Start from StandardTypes.string.");
  }

  /** Whether a type is a pointer to terminated text. */
  public static boolean isPointer(CType<?> type) {
    return type.javaType() == String.class
        && (type.serde() instanceof Utf8Pointer || type.serde() instanceof TextPointer);
  }

  public CType<String> terminated() {
    Serde.BehindPointer<String> serde =
        codec instanceof Utf8 ? new Utf8Pointer() : new TextPointer(codec);
    return CTypes.behindPointer(String.class, unit, serde)
        .withSampler(new TextSampler(codec, SAMPLE_LENGTH, false));
  }

  public CType<String> counted(Usage.Count count) {
    return CTypes.behindPointer(String.class, unit, new CountedText(codec))
        .withUsage(Usage.PLAIN.countedBy(count))
        .withSampler(new TextSampler(codec, SAMPLE_LENGTH, true));
  }

  public CType<String> inline(int length) {
    return CTypes.inMemory(
            String.class, ArrayShape.of(unit, checked(length)), new InlineText(codec, length))
        .withSampler(new TextSampler(codec, length, false));
  }

  public CType<String> bounded(int length) {
    return CTypes.behindPointer(String.class, unit, new BoundedText(codec, checked(length)))
        .withSampler(new TextSampler(codec, length, false));
  }

  public CType<String> flexible(Usage.@Nullable Count count) {
    CType<String> type =
        CTypes.inMemory(
                String.class,
                ArrayShape.of(unit, ArrayShape.FLEXIBLE),
                new FlexibleText(codec, count != null))
            .withSampler(new TextSampler(codec, 0, false));
    return count == null ? type : type.withUsage(Usage.PLAIN.countedBy(count));
  }

  private static int checked(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("text cannot have a length of " + length);
    }
    return length;
  }
}
