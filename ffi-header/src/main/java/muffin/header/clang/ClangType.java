package muffin.header.clang;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import muffin.header.clang.LibClang.CXType;

/** A type as it was written, typedefs included. */
public final class ClangType {
  private static final int C_CONVENTION = 1;

  private final Unit unit;
  private final LibClang api;
  private final CXType type;

  ClangType(Unit unit, CXType type) {
    this.unit = unit;
    this.api = unit.api;
    this.type = type;
  }

  public TypeKind kind() {
    return TypeKind.of(type.kind());
  }

  public String spelling() {
    return unit.text(api.clang_getTypeSpelling(type));
  }

  /** Returns the type with no typedef in it. */
  public ClangType canonical() {
    return new ClangType(unit, api.clang_getCanonicalType(type));
  }

  /** Returns the type without the keyword before its name. */
  public ClangType named() {
    return kind() == TypeKind.ELABORATED
        ? new ClangType(unit, api.clang_Type_getNamedType(type))
        : this;
  }

  /** Returns the type's definition if it has one, or else a declaration. */
  public Cursor declaration() {
    return new Cursor(unit, api.clang_getTypeDeclaration(type)).definition();
  }

  public ClangType atomicValue() {
    return new ClangType(unit, api.clang_Type_getValueType(type));
  }

  public ClangType pointee() {
    return new ClangType(unit, api.clang_getPointeeType(type));
  }

  public ClangType element() {
    return new ClangType(unit, api.clang_getElementType(type));
  }

  /** Returns the length of an array, or -1 if it is not a constant. */
  public long length() {
    return api.clang_getArraySize(type);
  }

  public ClangType result() {
    return new ClangType(unit, api.clang_getResultType(type));
  }

  public List<ClangType> parameters() {
    List<ClangType> parameters = new ArrayList<>();
    int count = api.clang_getNumArgTypes(type);
    for (int i = 0; i < count; i++) {
      parameters.add(new ClangType(unit, api.clang_getArgType(type, i)));
    }
    return parameters;
  }

  public boolean hasCConvention() {
    return api.clang_getFunctionTypeCallingConv(type) == C_CONVENTION;
  }

  public boolean isVariadic() {
    return kind() == TypeKind.FUNCTION && api.clang_isFunctionTypeVariadic(type);
  }

  /** Tells whether the type is const, itself or through a typedef. */
  public boolean isConst() {
    return api.clang_isConstQualifiedType(api.clang_getCanonicalType(type));
  }

  /** Returns the size in bytes, which is negative for an incomplete type. */
  public long size() {
    return api.clang_Type_getSizeOf(type);
  }

  public long alignment() {
    return api.clang_Type_getAlignOf(type);
  }

  /** Returns the members of a struct or union, the anonymous ones too. */
  public List<Cursor> fields() {
    List<Cursor> fields = new ArrayList<>();
    api.clang_Type_visitFields(
        type,
        (field, _) -> {
          fields.add(new Cursor(unit, field));
          return LibClang.VISIT_CONTINUE;
        },
        MemorySegment.NULL);
    return fields;
  }
}
