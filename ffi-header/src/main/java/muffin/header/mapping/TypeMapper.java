package muffin.header.mapping;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.Length;
import muffin.api.shape.ScalarShape;
import muffin.core.VaList;
import muffin.header.hints.Hint;
import muffin.header.hints.Hints;
import muffin.header.hints.Word;
import muffin.header.mapping.Site.Role;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.ComplexType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.DataType.VaListType;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.Declaration.Kind;
import muffin.header.model.Declaration.Skipped;
import muffin.header.model.EnumDefinition;
import muffin.header.model.EnumDefinition.Enumerator;
import muffin.header.model.Header;
import muffin.header.model.Origin;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;
import muffin.types.std.Bits;
import muffin.types.std.Complex;
import muffin.types.std.ComplexFloat;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.Union;

/** Chooses the Java type for a C type where there is no hint. It never guesses who owns what. */
final class TypeMapper {
  /** An enum's static initializer outgrows a method soon after this. */
  static final int MOST_ENUM_CONSTANTS = 2500;

  private final Header header;
  private final Layouts layouts;
  private final CallCheck calls;
  private final NestedTypes nested;
  private final SharedTypes shared;
  private final FlagSets flagSets;
  private final Hints hints;
  private final Consumer<Skipped> skipped;
  private final Map<String, Enumerator> integers = new HashMap<>();
  private final Scalars scalars = new Scalars();

  TypeMapper(
      Header header,
      Layouts layouts,
      NestedTypes nested,
      SharedTypes shared,
      FlagSets flagSets,
      Hints hints,
      Consumer<Skipped> skipped) {
    this.shared = shared;
    this.flagSets = flagSets;
    this.hints = hints;
    this.header = header;
    this.layouts = layouts;
    this.calls = new CallCheck(layouts);
    this.nested = nested;
    this.skipped = skipped;
  }

  /** Tells whether the enum becomes a Java enum, rather than an integer and constants. */
  static boolean isJavaEnum(EnumDefinition definition) {
    return !definition.origin().name().isEmpty()
        && definition.enumerators().size() <= MOST_ENUM_CONSTANTS;
  }

  /** Maps a type that {@link Layouts} accepts, or void, or a va_list. */
  JavaType of(DataType type, Site site) {
    return switch (type.resolved()) {
      case VoidType _ -> JavaType.of(TypeName.VOID);
      case VaListType _ -> JavaType.of(ClassName.get(VaList.class));
      case Scalar(ScalarShape shape) ->
          flagsOfTypedef(type)
              .orElseGet(() ->
                  scalars.of(
                      type, shape, site.role() == Role.ELEMENT ? 0 : shape.size() * Byte.SIZE));
      case ComplexType(ScalarShape part) ->
          JavaType.of(
              ClassName.get(part.size() == Float.BYTES ? ComplexFloat.class : Complex.class));
      case EnumType named -> flagsOfTypedef(type).orElseGet(() -> enumeration(named, site));
      case StructType struct -> struct(struct, site);
      case ArrayType array -> array(array, site);
      case Pointer pointer -> pointer(type, pointer, site);
      case DataType other -> throw new IllegalStateException(other + " has no values");
    };
  }

  /** Returns an integer as the flags that a hint names. */
  JavaType flags(DataType type, Hint hint) {
    ScalarShape shape =
        integer(type).orElseThrow(() -> hint.error("only an integer can hold flags"));
    hint.allowOnly("an integer", Word.FLAGS);
    return JavaType.of(flagSets.of(shape, hint)).in(Flags.class).named(scalars.name(type, shape));
  }

  /** Returns the shape of an integer of up to 64 bits, or of an enum. */
  Optional<ScalarShape> integer(DataType type) {
    return type.isInteger() || type.resolved() instanceof EnumType
        ? Optional.of((ScalarShape) layouts.of(type)).filter(shape -> shape.size() <= Long.BYTES)
        : Optional.empty();
  }

  /** Returns the name by which Muffin knows an integer type. */
  String integerName(DataType type) {
    return scalars.name(type, (ScalarShape) layouts.of(type));
  }

  /** Returns the Java number of C's width, whatever enum or flags the integer stands for. */
  JavaType number(DataType type, ScalarShape shape) {
    return scalars.of(type, shape, shape.size() < Integer.BYTES ? shape.size() * Byte.SIZE : 0);
  }

  /** Reads a number in a hint, which may be given as one of the header's constants. */
  long hintedNumber(Hint hint, Word word, String text) {
    try {
      return text.equals("NULL") ? 0 : Long.decode(text);
    } catch (NumberFormatException e) {
      if (integers.isEmpty()) {
        integers.putAll(Constants.integers(header));
      }
      Enumerator constant = integers.get(text);
      if (constant == null) {
        throw hint.error(
            word + " takes an integer or NULL, or a constant of the header, not " + text);
      }
      return constant.value();
    }
  }

  /** Refuses a number that has more bits than the type, taken as signed or as unsigned. */
  void checkFits(long value, DataType type, Hint hint) {
    if (layouts.of(type) instanceof ScalarShape shape && shape.size() < Long.BYTES) {
      long bits = shape.kind() == ScalarShape.Kind.BOOLEAN ? 1 : shape.size() * Byte.SIZE;
      if (value >= 1L << bits || value < (bits == 1 ? 0 : -(1L << (bits - 1)))) {
        throw hint.error(value + " does not fit in " + shape.name());
      }
    }
  }

  private Optional<JavaType> flagsOfTypedef(DataType type) {
    for (DataType step = type; step instanceof Typedef typedef; step = typedef.target()) {
      String name = typedef.origin().name();
      if (hints.find(name, Word.FLAGS).isPresent()) {
        return hints.apply(
            List.of(name),
            hint -> hint.isEmpty() ? Optional.empty() : Optional.of(flags(type, hint)));
      }
    }
    return Optional.empty();
  }

  /** An unnamed bitfield holds no value, so it is a plain integer even if C has an enum. */
  JavaType bitfield(Member member, Site site) {
    DataType type =
        member.name().isEmpty() && member.type().resolved() instanceof EnumType named
            ? new Scalar(header.enums().get(named.index()).integer())
            : member.type();
    JavaType java =
        type.resolved() instanceof Scalar(ScalarShape shape)
            ? scalars.of(type, shape, Math.max(1, member.bits()))
            : of(type, site);
    return java.with(JavaType.annotation(Bits.class, "$L", member.bits()));
  }

  /** Returns a {@code Ptr} to the type, or a segment if Java cannot declare its values. */
  JavaType pointerTo(DataType target, Site site) {
    if (target.resolved() instanceof VoidType) {
      return JavaType.SEGMENT;
    }
    return problemBehindPointer(target)
        .map(problem -> untyped(site, problem))
        .orElseGet(() -> of(target, site.as(Role.ELEMENT)).in(Ptr.class));
  }

  /** Returns why Java cannot have the values that a pointer to this type points to. */
  Optional<String> problemBehindPointer(DataType target) {
    if (target.resolved() instanceof StructType struct) {
      if (shared.of(struct).filter(other -> !other.isOpaque()).isPresent()) {
        return Optional.empty();
      }
      if (header.structs().get(struct.index()).isOveraligned()) {
        return Optional.of("its typedef is aligned beyond its size");
      }
    }
    return layouts.problem(target);
  }

  /** "typedef void CURL" hides a type. "typedef void GLvoid" does not. */
  static boolean hidesAType(Typedef typedef) {
    return !typedef.origin().name().toLowerCase(Locale.ROOT).contains("void");
  }

  /** Tells whether a pointer to this type is an {@code @Opaque} handle. */
  boolean isOpaque(DataType target) {
    return switch (target.resolved()) {
      case StructType struct -> problemBehindPointer(struct).isPresent();
      case VoidType _ -> target instanceof Typedef typedef && hidesAType(typedef);
      default -> false;
    };
  }

  /** Returns the string type for a pointer to, or an array of, this type, if it is a character. */
  static Optional<JavaType> text(DataType character) {
    for (DataType step = character; step instanceof Typedef typedef; step = typedef.target()) {
      if (typedef.origin().name().equals("wchar_t")) {
        return Optional.of(JavaType.STRING.named("wchar_t*"));
      }
    }
    return character.resolved() instanceof Scalar(ScalarShape shape) && shape.name().equals("char")
        ? Optional.of(JavaType.STRING)
        : Optional.empty();
  }

  private JavaType enumeration(EnumType type, Site site) {
    EnumDefinition definition = header.enums().get(type.index());
    return isJavaEnum(definition)
        ? JavaType.of(nested.declared(type, definition.origin(), site.suggestion(), false))
            .in(OpenEnum.class)
        : of(new Scalar(definition.integer()), site);
  }

  private JavaType struct(StructType type, Site site) {
    StructDefinition definition = header.structs().get(type.index());
    boolean isValue = definition.isOveraligned() && layouts.problem(type).isEmpty();
    JavaType java =
        isValue ? JavaType.of(nested.value(type, definition.origin())) : named(type, site);
    return definition.isUnion() && (isValue || !isOpaque(type)) ? java.in(Union.class) : java;
  }

  /** Returns the record, interface or handle that has the struct's name. */
  JavaType named(StructType type, Site site) {
    Origin origin = header.structs().get(type.index()).origin();
    return JavaType.of(nested.declared(type, origin, site.suggestion(), isOpaque(type)));
  }

  private JavaType array(ArrayType array, Site site) {
    List<String> lengths = new ArrayList<>();
    DataType element = array;
    while (element.resolved() instanceof ArrayType dimension) {
      lengths.add(Long.toString(Math.max(0, dimension.length())));
      element = dimension.element();
    }
    JavaType java = of(element, site.as(Role.ELEMENT));
    return new JavaType(java.annotations(), java.element(), lengths.size())
        .with(
            JavaType.annotation(
                Length.class, lengths.size() == 1 ? "$L" : "{$L}", String.join(", ", lengths)));
  }

  private JavaType pointer(DataType written, Pointer pointer, Site site) {
    DataType target = pointer.target();
    if (target.resolved() instanceof FunctionType function) {
      return callback(written, function, site, Hint.NONE);
    }
    if (isOpaque(target)) {
      return target.resolved() instanceof StructType struct
          ? named(struct, site)
          : JavaType.of(
              nested.declared(
                  new VoidType(), ((Typedef) target).origin(), site.suggestion(), true));
    }
    // What a callback returns must outlive the callback, which a String's copy would not.
    if (pointer.isToConst() && site.role() != Role.CALLBACK_RESULT && text(target).isPresent()) {
      return text(target).get();
    }
    if (target.resolved() instanceof Pointer inner) {
      if (site.role() == Role.PARAMETER && !pointer.isToConst() && isOpaque(inner.target())) {
        return of(target, site.as(Role.ELEMENT)).in(Ref.class);
      }
      // A Ptr reads no text until it is asked to.
      if (text(inner.target()).isPresent()) {
        return text(inner.target()).get().in(Ptr.class);
      }
    }
    return pointerTo(target, site);
  }

  /** A hint about the callback itself gives this place an interface of its own. */
  JavaType callback(DataType written, FunctionType function, Site site, Hint hint) {
    if (CallbackCycles.leadsToItself(function, header)) {
      return untyped(site, "the callback takes or returns, by value, a struct that holds it");
    }
    Optional<String> problem = calls.problem(function, true);
    if (problem.isPresent()) {
      return untyped(site, problem.get());
    }
    Optional<Typedef> typedef = callbackTypedef(written, function);
    return JavaType.of(
        typedef.isPresent() && hint.isEmpty()
            ? nested.declared(functionOf(typedef.get()), typedef.get().origin(), "", false)
            : nested.callback(
                function, site, typedef.map(each -> each.origin().name()).orElse(""), hint));
  }

  Optional<Typedef> callbackTypedef(DataType written, FunctionType function) {
    return innermostTypedef(written).or(() -> nested.typedefOf(function));
  }

  /** Returns the typedef nearest to the function, so that its aliases share one interface. */
  private static Optional<Typedef> innermostTypedef(DataType type) {
    return switch (type) {
      case Typedef typedef ->
          innermostTypedef(typedef.target())
              .filter(inner -> !inner.origin().name().startsWith("__"))
              .or(() -> Optional.of(typedef));
      case Pointer pointer -> innermostTypedef(pointer.target());
      default -> Optional.empty();
    };
  }

  private static DataType functionOf(Typedef typedef) {
    return typedef.resolved() instanceof Pointer pointer
        ? pointer.target().resolved()
        : typedef.resolved();
  }

  private JavaType untyped(Site site, String problem) {
    skipped.accept(
        new Skipped(
            site.owner().named(site.suggestion()),
            Kind.TYPE,
            problem + ". A pointer to it is a MemorySegment."));
    return JavaType.SEGMENT;
  }
}
