package muffin.header.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import muffin.header.model.DataType;
import muffin.header.model.DataType.ArrayType;
import muffin.header.model.DataType.FunctionType;
import muffin.header.model.DataType.Pointer;
import muffin.header.model.DataType.StructType;
import muffin.header.model.Header;

/** Finds the callbacks that take or return, by value, a struct that holds them. */
final class CallbackCycles {
  private CallbackCycles() {}

  static boolean leadsToItself(FunctionType callback, Header header) {
    Deque<DataType> pending = new ArrayDeque<>(signature(callback));
    Set<Object> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      switch (pending.remove().resolved()) {
        case ArrayType array -> pending.add(array.element());
        case StructType struct when seen.add(struct) ->
            header
                .structs()
                .get(struct.index())
                .members()
                .forEach(member -> pending.add(member.type()));
        case Pointer pointer when pointer.target().resolved() instanceof FunctionType function -> {
          if (function.signature().equals(callback.signature())) {
            return true;
          }
          if (seen.add(function.signature())) {
            pending.addAll(signature(function));
          }
        }
        default -> {}
      }
    }
    return false;
  }

  private static List<DataType> signature(FunctionType function) {
    return Stream.concat(
            Stream.of(function.result()),
            function.parameters().stream().map(DataType.Parameter::type))
        .toList();
  }
}
