package muffin.header.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import muffin.api.shape.ScalarShape;
import muffin.header.clang.ClangType;
import muffin.header.clang.Cursor;
import muffin.header.clang.CursorKind;
import muffin.header.clang.TypeKind;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.ComplexType;
import muffin.header.model.DataType.EnumType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Parameter;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.Scalar;
import muffin.header.model.DataType.StructType;
import muffin.header.model.DataType.Typedef;
import muffin.header.model.DataType.Unsupported;
import muffin.header.model.DataType.VaListType;
import muffin.header.model.DataType.VoidType;
import muffin.header.model.EnumDefinition;
import muffin.header.model.EnumDefinition.Enumerator;
import muffin.header.model.Origin;
import muffin.header.model.StructDefinition;
import muffin.header.model.StructDefinition.Member;
import org.jspecify.annotations.Nullable;

/** Turns clang's types into the model's, and collects the structs and enums that they name. */
final class TypeReader {
  private static final Pattern QUALIFIERS = Pattern.compile("\\b(const|volatile) ");

  private final Origins origins;
  private final TagNames names;
  private final Map<Cursor, DataType> known = new HashMap<>();
  private final List<Cursor> structs = new ArrayList<>();
  private final List<StructDefinition> definitions = new ArrayList<>();
  private final List<EnumDefinition> enums = new ArrayList<>();

  TypeReader(Origins origins, TagNames names) {
    this.origins = origins;
    this.names = names;
  }

  /** Reads a type. The declaration that it is written in has the names of its parameters. */
  DataType read(ClangType type, @Nullable Cursor declaration) {
    return switch (type.kind()) {
      case VOID -> new VoidType();
      case BOOLEAN, UNSIGNED, SIGNED, FLOATING -> new Scalar(scalar(type));
      case COMPLEX ->
          type.element().kind() == TypeKind.FLOATING
              ? new ComplexType(scalar(type.element()))
              : unsupported(type);
      case POINTER -> new Pointer(read(type.pointee(), declaration), type.pointee().isConst());
      case ARRAY -> new ArrayType(read(type.element(), declaration), type.length());
      case FUNCTION, FUNCTION_WITHOUT_PROTOTYPE ->
          type.hasCConvention()
              ? function(type, declaration)
              : new Unsupported("a calling convention other than C's");
      case RECORD, ENUM, TYPEDEF -> declared(type.declaration());
      case ELABORATED -> read(type.named(), declaration);
      case ATOMIC -> read(type.atomicValue(), declaration);
      case OTHER ->
          type.canonical().kind() == TypeKind.OTHER
              ? unsupported(type)
              : read(type.canonical(), declaration);
    };
  }

  /** Reads the type that a typedef, struct, union or enum declares. */
  DataType declared(Cursor declaration) {
    Cursor key = declaration.canonical();
    DataType type = known.get(key);
    if (type == null) {
      type =
          switch (declaration.kind()) {
            case TYPEDEF -> typedef(key);
            case ENUM -> enumeration(declaration.type().declaration());
            default -> {
              // Members are read later, so that a long chain of pointers needs no deep recursion.
              structs.add(declaration.type().declaration());
              yield new StructType(structs.size() - 1);
            }
          };
      known.put(key, type);
    }
    return type;
  }

  /** Returns every struct that was named so far, and those that their members name. */
  List<StructDefinition> structs() {
    while (definitions.size() < structs.size()) {
      definitions.add(struct(structs.get(definitions.size())));
    }
    return definitions;
  }

  List<EnumDefinition> enums() {
    return enums;
  }

  private DataType typedef(Cursor typedef) {
    return typedef.name().equals("__builtin_va_list")
        ? new VaListType()
        : new Typedef(origins.of(typedef), read(typedef.typedefTarget(), typedef));
  }

  private static ScalarShape scalar(ClangType type) {
    ScalarShape.Kind kind =
        switch (type.kind()) {
          case BOOLEAN -> ScalarShape.Kind.BOOLEAN;
          case UNSIGNED -> ScalarShape.Kind.UNSIGNED;
          case FLOATING -> ScalarShape.Kind.FLOATING;
          default -> ScalarShape.Kind.SIGNED;
        };
    return ScalarShape.of(QUALIFIERS.matcher(type.spelling()).replaceAll(""), kind, type.size());
  }

  private static DataType unsupported(ClangType type) {
    return new Unsupported(type.canonical().spelling());
  }

  private FunctionType function(ClangType type, @Nullable Cursor declaration) {
    List<ClangType> types = type.parameters();
    List<Cursor> written =
        declaration == null ? List.of() : declaration.children(CursorKind.PARAMETER);
    // The parameters of a function pointer that is returned come first.
    int first = written.size() - types.size();
    List<Parameter> parameters = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Cursor parameter = first < 0 ? null : written.get(first + i);
      parameters.add(
          new Parameter(
              parameter == null ? "" : parameter.name(),
              parameter(types.get(i), parameter),
              types.get(i).kind() == TypeKind.ARRAY ? types.get(i).length() : 0));
    }
    return new FunctionType(
        read(type.result(), null), parameters, type.isVariadic(), type.canonical().spelling());
  }

  private DataType parameter(ClangType written, @Nullable Cursor declaration) {
    ClangType canonical = written.canonical();
    if (canonical.kind() == TypeKind.RECORD && canonical.declaration().isTransparentUnion()) {
      return read(canonical.fields().getFirst().type(), null);
    }
    DataType type = read(written, declaration);
    return switch (type.resolved()) {
      case ArrayType array -> new Pointer(array.element(), written.isConst());
      case FunctionType _ -> new Pointer(type, false);
      default -> type;
    };
  }

  private DataType enumeration(Cursor declaration) {
    if (!declaration.isDefinition()) {
      return new Unsupported("an enum that is never defined");
    }
    ScalarShape integer = scalar(declaration.enumIntegerType().canonical());
    if (integer.size() > Long.BYTES) {
      return new Unsupported("an enum of more than 64 bits");
    }
    List<Enumerator> enumerators = new ArrayList<>();
    for (Cursor constant : declaration.children(CursorKind.ENUM_CONSTANT)) {
      Origin at = origins.of(constant);
      enumerators.add(
          new Enumerator(
              at.described(at.code(), origins.commentWithin(constant, declaration)),
              constant.enumValue(integer.kind() != ScalarShape.Kind.SIGNED)));
    }
    enums.add(
        new EnumDefinition(origin(declaration, names.typedef(declaration)), integer, enumerators));
    return new EnumType(enums.size() - 1);
  }

  private StructDefinition struct(Cursor declaration) {
    ClangType type = declaration.type();
    boolean isUnion = declaration.kind() == CursorKind.UNION;
    Optional<Cursor> typedef = names.typedef(declaration);
    Origin origin = origin(declaration, typedef);
    String tag = TagNames.tag(declaration);
    String spelling = tag.isEmpty() ? origin.name() : (isUnion ? "union " : "struct ") + tag;
    if (!declaration.isDefinition()) {
      return new StructDefinition(origin, spelling, isUnion, -1, 1, false, false, List.of());
    }
    List<Member> members = new ArrayList<>();
    for (Cursor field : type.fields()) {
      ClangType fieldType = field.type();
      boolean isAligned =
          fieldType.alignment() > fieldType.canonical().alignment()
              || !field.children(CursorKind.ALIGNED).isEmpty();
      members.add(
          new Member(
              field.name(),
              read(fieldType, field),
              field.bitOffset(),
              field.bitWidth(),
              isAligned,
              origins.commentWithin(field, declaration),
              AttributeReader.of(field)));
    }
    long alignment = typedef.map(Cursor::type).orElse(type).alignment();
    boolean isOveraligned = type.size() % alignment != 0;
    return new StructDefinition(
        origin,
        spelling,
        isUnion,
        type.size(),
        isOveraligned ? type.canonical().alignment() : alignment,
        isOveraligned,
        !declaration.children(CursorKind.PACKED).isEmpty(),
        members);
  }

  private Origin origin(Cursor declaration, Optional<Cursor> typedef) {
    Origin own = origins.of(declaration).named(TagNames.tag(declaration));
    if (typedef.isEmpty()) {
      return own;
    }
    Origin alias = origins.of(typedef.get());
    String code =
        declaration.kind() != CursorKind.ENUM && declaration.isDefinition()
            ? "typedef " + own.code() + " " + alias.name()
            : alias.code();
    return new Origin(
        alias.name(),
        own.file(),
        own.line(),
        code,
        own.comment().isEmpty() ? alias.comment() : own.comment(),
        own.attributes().deprecation() == null ? alias.attributes() : own.attributes());
  }
}
