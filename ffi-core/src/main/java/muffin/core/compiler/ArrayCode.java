package muffin.core.compiler;

import java.lang.foreign.ValueLayout;
import java.util.function.Consumer;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.shape.ArrayShape;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.plan.Types;
import muffin.core.runtime.Counts;
import muffin.core.runtime.Failures;
import muffin.core.runtime.Memory;

/** Emits the loops and bulk copies between Java arrays and runs of C elements. */
final class ArrayCode {
  private final Emitter emitter;
  private final Code code;

  ArrayCode(Emitter emitter) {
    this.emitter = emitter;
    this.code = emitter.code;
  }

  /** The length of an inline array: its shape's, or its count if it is flexible. */
  Value declaredLength(CType<?> leaf, Siblings siblings) {
    ArrayShape shape = (ArrayShape) leaf.shape();
    return shape.isFlexible()
        ? siblings.count(leaf.usage().count().orElseThrow())
        : Value.of(shape.length());
  }

  /** Gives C a copy of an array, and returns its address. */
  Value copyOut(CType<?> leaf, Serde.Buffered<?> buffered, Value array) {
    CType<?> element = buffered.element().type();
    boolean outOnly = buffered.direction() == Serde.Direction.OUT;
    Value length = code.length(array, leaf.javaType());
    Value size =
        code.stride(Value.of(buffered.isTerminated() ? element.size() : 0), length, element.size());
    Value address =
        emitter.allocate(
            size,
            element.alignment(),
            outOnly || buffered.isTerminated() || !Types.isDense(element));
    if (!outOnly) {
      emitter.behindPointer(element, () -> write(element, leaf.javaType(), array, length, address));
      if (buffered.isTerminated()) {
        code.call(Counts.class, "checkNoTerminator", address, length, Value.of(element.size()));
      }
    }
    return address;
  }

  /** Makes a new array of what C points to. */
  Value copyIn(CType<?> leaf, Serde.Buffered<?> buffered, Value address, Siblings siblings) {
    CType<?> element = buffered.element().type();
    Value count;
    if (leaf.usage().count().isPresent()) {
      count = siblings.count(leaf.usage().count().get());
    } else if (buffered.length().isPresent()) {
      count = Value.of(buffered.length().getAsInt());
    } else {
      count = code.call(Counts.class, "beforeTerminator", address, Value.of(element.size()));
    }
    if (buffered.direction() == Serde.Direction.OUT) {
      return code.newArray(
          leaf.javaType(),
          code.call(
              Counts.class, "readable", emitter.all(), address, count, Value.of(element.size())));
    }
    return emitter.behindPointer(
        element, () -> readNew(element, leaf.javaType(), emitter.all(), address, count));
  }

  Value readNew(CType<?> element, Class<?> arrayType, Value segment, Value offset, Value count) {
    Value length =
        code.call(Counts.class, "readable", segment, offset, count, Value.of(element.size()));
    Value array = code.newArray(arrayType, length);
    read(element, arrayType, array, length, segment, offset);
    return array;
  }

  /** Fills the start of an array. */
  void read(
      CType<?> element,
      Class<?> arrayType,
      Value array,
      Value length,
      Value segment,
      Value offset) {
    ValueLayout bulk = Types.bulkLayout(element, arrayType);
    if (bulk != null) {
      code.call(
          Memory.class,
          "arrayAt",
          segment,
          offset,
          code.constant(ValueLayout.class, bulk),
          array,
          length);
    } else {
      eachElement(
          length,
          index ->
              code.setElement(
                  array,
                  arrayType,
                  index,
                  emitter.reader.read(
                      element,
                      segment,
                      code.stride(offset, index, element.size()),
                      Siblings.NONE)));
    }
  }

  /** Writes to scratch, which is zeroed unless the elements are dense. */
  Value write(CType<?> element, Class<?> arrayType, Value array, Value length, Value address) {
    ValueLayout bulk = Types.bulkLayout(element, arrayType);
    if (bulk != null) {
      return code.call(
          Memory.class,
          "arrayTo",
          emitter.all(),
          address,
          code.constant(ValueLayout.class, bulk),
          array,
          length);
    }
    eachElement(
        length,
        index ->
            emitter.writer.write(
                element,
                code.element(array, arrayType, index),
                code.stride(address, index, element.size()),
                Siblings.NONE));
    return Value.zero(void.class);
  }

  private void eachElement(Value length, Consumer<Value> body) {
    code.repeat(
        length,
        index ->
            code.guard(
                () -> body.accept(index),
                thrown -> code.raise(code.call(Failures.class, "atElement", thrown, index))));
  }
}
