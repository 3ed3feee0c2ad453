package muffin.header.clang;

/** The kinds of type that the tool tells apart. */
public enum TypeKind {
  VOID,
  BOOLEAN,
  UNSIGNED,
  SIGNED,
  FLOATING,
  COMPLEX,
  POINTER,
  RECORD,
  ENUM,
  TYPEDEF,
  FUNCTION,
  FUNCTION_WITHOUT_PROTOTYPE,
  ARRAY,
  /** A type that is written with its keyword, as {@code struct tm} is. */
  ELABORATED,
  ATOMIC,
  OTHER;

  /** Groups the values of {@code CXTypeKind}. */
  static TypeKind of(int kind) {
    return switch (kind) {
      case 2 -> VOID;
      case 3 -> BOOLEAN;
      case 4, 5, 8, 9, 10, 11, 12 -> UNSIGNED;
      case 13, 14, 16, 17, 18, 19, 20 -> SIGNED;
      case 21, 22, 23 -> FLOATING;
      case 100 -> COMPLEX;
      case 101 -> POINTER;
      case 105 -> RECORD;
      case 106 -> ENUM;
      case 107 -> TYPEDEF;
      case 110 -> FUNCTION_WITHOUT_PROTOTYPE;
      case 111 -> FUNCTION;
      case 112, 114, 115 -> ARRAY;
      case 119 -> ELABORATED;
      case 177 -> ATOMIC;
      default -> OTHER;
    };
  }
}
