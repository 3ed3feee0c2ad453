package muffin.types.std;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodType;
import java.nio.Buffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.types.std.constant.Constants;
import muffin.types.std.constant.NamedBits;
import muffin.types.std.memory.BufferPointer;
import muffin.types.std.memory.Lengths;
import muffin.types.std.memory.Nulls;
import muffin.types.std.number.ComplexNumbers;
import muffin.types.std.number.Integers;
import muffin.types.std.number.ScalarNames;
import muffin.types.std.number.Scalars;
import muffin.types.std.text.TextForm;
import org.jspecify.annotations.Nullable;

/**
 * Builds as data the types that this module's annotations describe, for language runtimes and
 * tools. {@link CTypes} builds the rest: structs, arrays, pointers and functions.
 *
 * <p>Every method throws {@link IllegalArgumentException} for a type that C has not, or that the
 * Java type cannot hold.
 */
public final class StandardTypes {
  private StandardTypes() {}

  /**
   * {@return a C number by name, as {@code @C(name)} on a Java type gives}
   *
   * @param <T> the Java type
   * @param javaType a primitive or its box, {@code BigInteger} or {@code BigDecimal}
   * @param name such as {@code size_t}, {@code unsigned char}, {@code __int128} or {@code long
   *     double}
   * @param platform whose sizes apply
   */
  @SuppressWarnings("unchecked") // The type is made for that class.
  public static <T> CType<T> scalar(Class<T> javaType, String name, Platform platform) {
    return (CType<T>)
        Scalars.of(
            MethodType.methodType(javaType).unwrap().returnType(),
            ScalarNames.shape(name, platform),
            platform);
  }

  /**
   * {@return the name of every C number that {@link #scalar} knows on some platform, in its usual
   * spelling}
   */
  public static List<String> scalarNames() {
    return ScalarNames.all();
  }

  /**
   * {@return {@code double _Complex}}
   *
   * @param platform whose rules apply
   */
  public static CType<Complex> complex(Platform platform) {
    return ComplexNumbers.of(Complex.class, CTypes.DOUBLE, platform);
  }

  /**
   * {@return {@code float _Complex}}
   *
   * @param platform whose rules apply
   */
  public static CType<ComplexFloat> complexFloat(Platform platform) {
    return ComplexNumbers.of(ComplexFloat.class, CTypes.FLOAT, platform);
  }

  /**
   * {@return a pointer to terminated text: {@code char *}, or {@code char16_t *} for UTF-16 and
   * {@code char32_t *} for UTF-32}
   *
   * @param charset its encoding
   * @param platform whose {@code char} it has
   */
  public static CType<String> string(Charset charset, Platform platform) {
    return TextForm.of(charset, platform).terminated();
  }

  /**
   * {@return {@code wchar_t *}: UTF-16 on Windows, and UTF-32 elsewhere}
   *
   * @param platform whose {@code wchar_t} it has
   */
  public static CType<String> wideString(Platform platform) {
    return TextForm.of(ScalarNames.shape("wchar_t", platform), null).terminated();
  }

  /**
   * {@return text stored inline, as {@code char[length]}} Text of exactly that length has no
   * terminator.
   *
   * @param text gives the encoding; from {@link #string} or {@link #wideString}
   * @param length the number of units
   */
  public static CType<String> inlineString(CType<String> text, int length) {
    return TextForm.of(text).inline(length);
  }

  /**
   * {@return a pointer to text whose length in units a sibling holds} It may contain NUL.
   *
   * @param text gives the encoding; from {@link #string} or {@link #wideString}
   * @param count the sibling
   */
  public static CType<String> countedString(CType<String> text, Usage.Count count) {
    return TextForm.of(text).counted(count);
  }

  /**
   * {@return text in a flexible array member, padded with NUL to the length that a sibling holds}
   *
   * @param text gives the encoding; from {@link #string} or {@link #wideString}
   * @param count the sibling
   */
  public static CType<String> flexibleString(CType<String> text, Usage.Count count) {
    return TextForm.of(text).flexible(count);
  }

  /**
   * {@return terminated text in a variable declared as {@code char name[]}, which can only be read}
   *
   * @param text gives the encoding; from {@link #string} or {@link #wideString}
   */
  public static CType<String> flexibleString(CType<String> text) {
    return TextForm.of(text).flexible(null);
  }

  /**
   * {@return the integer in which the platform's compiler holds an enum with these values}
   *
   * @param <E> the enum
   * @param type its class
   * @param platform the platform
   */
  public static <E extends Enum<E>> CType<?> integerOf(Class<E> type, Platform platform) {
    String name = EnumValues.compilersChoice(EnumValues.values(type).values(), platform);
    return CTypes.scalar(ScalarNames.shape(name, platform));
  }

  /**
   * {@return a C enum with the values that {@link Value}, {@link Bit} and {@link Fallback} give}
   *
   * @param <E> the enum
   * @param type its class
   * @param integer the integer type that holds it
   */
  public static <E extends Enum<E>> CType<E> enumeration(Class<E> type, CType<?> integer) {
    return Constants.of(
            type, EnumValues.values(type), EnumValues.fallback(type), Integers.shapeOf(integer))
        .type();
  }

  /**
   * {@return a C enum whose constants are any objects, such as strings}
   *
   * @param <T> the type of the constants
   * @param type its class
   * @param values the value of each. A shared value is read as the first in the map's order.
   * @param fallback what an unlisted value is read as; {@code null} to refuse it
   * @param integer the integer type that holds it
   */
  public static <T> CType<T> enumeration(
      Class<T> type, Map<T, Long> values, @Nullable T fallback, CType<?> integer) {
    return Constants.of(type, values, fallback, Integers.shapeOf(integer)).type();
  }

  /**
   * {@return a C enum that keeps unlisted values}
   *
   * @param <E> the enum
   * @param type its class
   * @param integer the integer type that holds it
   */
  public static <E extends Enum<E>> CType<OpenEnum<E>> openEnum(Class<E> type, CType<?> integer) {
    return OpenEnumType.of(type, Integers.shapeOf(integer));
  }

  /**
   * {@return a set of flags that an enum names}
   *
   * @param <E> the enum
   * @param type its class
   * @param integer the integer type that holds the bits
   */
  public static <E extends Enum<E>> CType<Flags<E>> flags(Class<E> type, CType<?> integer) {
    return FlagsType.of(type, Integers.shapeOf(integer));
  }

  /**
   * {@return a set of flags that are any objects, such as strings} Such a set cannot keep an
   * unknown bit, so reading one is an error.
   *
   * @param <T> the type of the flags
   * @param masks the bits of each
   * @param integer the integer type that holds the bits
   */
  public static <T> CType<Set<T>> flags(Map<T, Long> masks, CType<?> integer) {
    return NamedBits.type(masks, Integers.shapeOf(integer));
  }

  /**
   * {@return a union in which the class of a value tells which member it is}
   *
   * @param <S> a supertype of the members' Java types
   * @param name how C spells it, such as {@code union sigval}
   * @param members its members, each with a class of its own
   * @param rules the platform and attributes
   */
  public static <S> CType<Union<S>> union(
      String name, List<UnionMember> members, LayoutRules rules) {
    return UnionType.of(name, members, rules, null);
  }

  /**
   * {@return a union in which a function tells which member a value is} {@link Union#member} reads
   * one by name.
   *
   * @param <S> a supertype of the members' Java types
   * @param name how C spells it, such as {@code union sigval}
   * @param members its members
   * @param rules the platform and attributes
   * @param chooser gives the name of the member to write a value as
   */
  public static <S> CType<Union<S>> union(
      String name,
      List<UnionMember> members,
      LayoutRules rules,
      Function<? super S, String> chooser) {
    return UnionType.of(name, members, rules, Objects.requireNonNull(chooser));
  }

  /**
   * {@return a struct of a tag and an anonymous union, as {@link Tagged} gives}
   *
   * @param <S> a supertype of the members' Java types
   * @param type its class
   * @param name how C spells the struct
   * @param tag the integer type of the tag
   * @param members the member for each tag, each with a class of its own
   * @param rules the platform and the struct's attributes
   */
  public static <S> CType<S> tagged(
      Class<S> type, String name, CType<?> tag, Map<Long, UnionMember> members, LayoutRules rules) {
    return TaggedType.of(type, name, Integers.shapeOf(tag), members, rules);
  }

  /**
   * {@return inline bytes with no meaning, as {@link Raw} gives}
   *
   * @param size how many there are
   */
  public static CType<MemorySegment> raw(int size) {
    return RawBytes.type(size);
  }

  /**
   * {@return a pointer to what remains of a {@code java.nio} buffer}
   *
   * @param <B> the kind of buffer
   * @param type its class, such as {@code FloatBuffer.class}
   * @param element the type of its elements, such as {@link CTypes#FLOAT}
   * @param direction which ways a heap buffer is copied
   */
  public static <B extends Buffer> CType<B> buffer(
      Class<B> type, CType<?> element, Serde.Direction direction) {
    return BufferPointer.of(type, element, direction, 1);
  }

  /**
   * {@return a pointer as an {@code Optional}, which is empty for NULL}
   *
   * @param <T> the Java type of the pointer
   * @param pointer its type
   */
  public static <T> CType<Optional<T>> optional(CType<T> pointer) {
    return Nulls.optional(pointer);
  }

  /**
   * {@return a pointer that refuses NULL, as {@link NeverNull} gives}
   *
   * @param <T> the Java type of the pointer
   * @param pointer its type
   */
  public static <T> CType<T> neverNull(CType<T> pointer) {
    return Nulls.neverNull(pointer);
  }

  /**
   * Passes the length of an argument too, as {@link Sized} does.
   *
   * @param call the function
   * @param parameter the argument's position among Java's parameters
   * @param length the length's type: an integer that a {@code long} holds
   * @param at its position among C's parameters; by default right after the pointer
   */
  public static void sized(CallBuilder call, int parameter, CType<Long> length, OptionalInt at) {
    Lengths.pass(call, parameter, length, at);
  }
}
