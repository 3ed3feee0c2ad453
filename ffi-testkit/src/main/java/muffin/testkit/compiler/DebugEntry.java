package muffin.testkit.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One entry of DWARF's tree of declarations. It may lead back to itself, so it has identity. */
final class DebugEntry {
  static final int ARRAY = 0x01;
  static final int ENUMERATION = 0x04;
  static final int PARAMETER = 0x05;
  static final int MEMBER = 0x0d;
  static final int POINTER = 0x0f;
  static final int STRUCT = 0x13;
  static final int FUNCTION = 0x15;
  static final int TYPEDEF = 0x16;
  static final int UNION = 0x17;
  static final int ELLIPSIS = 0x18;
  static final int DIMENSION = 0x21;
  static final int BASE = 0x24;
  static final int CONST = 0x26;
  static final int VARIABLE = 0x34;
  static final int VOLATILE = 0x35;
  static final int RESTRICT = 0x37;
  static final int ATOMIC = 0x47;

  static final int NAME = 0x03;
  static final int BYTE_SIZE = 0x0b;
  static final int BITS_ABOVE = 0x0c;
  static final int BIT_SIZE = 0x0d;
  static final int PROTOTYPED = 0x27;
  static final int UPPER_BOUND = 0x2f;
  static final int COUNT = 0x37;
  static final int BYTE_OFFSET = 0x38;
  static final int INCOMPLETE = 0x3c;
  static final int ENCODING = 0x3e;
  static final int TYPE = 0x49;
  static final int BIT_OFFSET = 0x6b;
  static final int VECTOR = 0x2107;

  /** DWARF says {@code void} by naming no type. */
  static final DebugEntry VOID = new DebugEntry(0, Map.of());

  final int tag;
  final List<DebugEntry> children = new ArrayList<>();
  final Map<Integer, Object> attributes = new HashMap<>();
  private final Map<Long, DebugEntry> unit;

  DebugEntry(int tag, Map<Long, DebugEntry> unit) {
    this.tag = tag;
    this.unit = unit;
  }

  boolean has(int attribute) {
    return attributes.containsKey(attribute);
  }

  long number(int attribute, long absent) {
    return attributes.get(attribute) instanceof Long number ? number : absent;
  }

  String name() {
    return attributes.get(NAME) instanceof String name ? name : "";
  }

  DebugEntry type() {
    return unit.getOrDefault(number(TYPE, -1), VOID);
  }

  List<DebugEntry> children(int tag) {
    return children.stream().filter(child -> child.tag == tag).toList();
  }
}
