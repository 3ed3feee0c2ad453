package muffin.core.planner;

import java.lang.foreign.ValueLayout;
import java.util.Optional;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.core.abi.LinkerShape;
import muffin.core.plan.Routine;
import muffin.core.plan.SymbolKind;
import muffin.core.plan.Value;
import muffin.core.type.Types;
import org.jspecify.annotations.Nullable;

/** The loops and bulk copies between Java arrays and runs of C elements. */
final class ArraySteps {
  /** What {@code malloc} promises, and so what C may count on. */
  static final long LEAST_ALIGNMENT = 16;

  private final Steps steps;

  ArraySteps(Steps steps) {
    this.steps = steps;
  }

  /** The length of an inline array: its shape's, or its count if it is flexible. */
  Value declaredLength(Site array, Siblings siblings) {
    ArrayShape shape = (ArrayShape) array.type().shape();
    return shape.isFlexible()
        ? siblings.count(array.type().usage().count().orElseThrow())
        : Value.of(shape.length());
  }

  /** Gives C a copy of an array, and returns its address. */
  Value copyOut(Site array, Value value, long leastAlignment) {
    Serde.Buffered<?> buffered = (Serde.Buffered<?>) array.serde();
    CType<?> element = buffered.element().type();
    boolean outOnly = buffered.direction() == Serde.Direction.OUT;
    Value length = steps.run(Routine.LENGTH, value);
    Value address =
        steps.allocate(
            new Value.Sum(
                Value.of(buffered.isTerminated() ? element.size() : 0), length, element.size()),
            Math.max(leastAlignment, element.alignment()),
            outOnly || buffered.isTerminated() || !Types.isDense(element));
    if (!outOnly) {
      steps.depth(Routine.DESCEND, array.inner());
      write(array, value, length, address);
      steps.depth(Routine.ASCEND, array.inner());
      if (buffered.isTerminated()) {
        steps.run(Routine.CHECK_NO_TERMINATOR, address, length, Value.of(element.size()));
      }
    }
    return address;
  }

  /** Makes a new array of what C points to. */
  Value copyIn(Site array, Value address, Siblings siblings) {
    Serde.Buffered<?> buffered = (Serde.Buffered<?>) array.serde();
    Optional<Usage.Count> counted = array.type().usage().count();
    Value count;
    if (counted.isPresent()) {
      count = siblings.count(counted.get());
    } else if (buffered.length().isPresent()) {
      count = Value.of(buffered.length().getAsInt());
    } else {
      count = steps.run(Routine.BEFORE_TERMINATOR, address, elementSize(array));
    }
    if (buffered.direction() == Serde.Direction.OUT) {
      return newArray(array, Value.ALL, address, count);
    }
    steps.depth(Routine.DESCEND, array.inner());
    Value copy = readNew(array, Value.ALL, address, count);
    steps.depth(Routine.ASCEND, array.inner());
    return copy;
  }

  Value readNew(Site array, Value segment, Value offset, Value count) {
    Value copy = newArray(array, segment, offset, count);
    read(array, copy, steps.run(Routine.LENGTH, copy), segment, offset);
    return copy;
  }

  /** Fills the start of an array. */
  void read(Site array, Value value, Value length, Value segment, Value offset) {
    Value bulk = bulkLayout(array);
    if (bulk != null) {
      steps.run(Routine.COPY_ARRAY_BACK, segment, offset, bulk, value, length);
      return;
    }
    Site element = array.inner();
    Value index = eachElement(length);
    Value place = new Value.Sum(offset, index, element.type().size());
    steps.setElement(
        value,
        array.type().javaType(),
        index,
        steps.reader.read(element, segment, place, Siblings.NONE));
    endElement(index);
  }

  /** Writes to scratch, which is zeroed unless the elements are dense. */
  void write(Site array, Value value, Value length, Value address) {
    Value bulk = bulkLayout(array);
    if (bulk != null) {
      steps.run(Routine.COPY_ARRAY_IN, Value.ALL, address, bulk, value, length);
      return;
    }
    Site element = array.inner();
    Value index = eachElement(length);
    steps.writer.write(
        element,
        steps.element(value, array.type().javaType(), index),
        new Value.Sum(address, index, element.type().size()),
        Siblings.NONE);
    endElement(index);
  }

  private Value newArray(Site array, Value segment, Value offset, Value count) {
    return steps.run(
        Routine.NEW_ARRAY,
        array.symbol(Class.class, SymbolKind.CLASS),
        steps.run(Routine.READABLE, segment, offset, count, elementSize(array)));
  }

  private Value eachElement(Value length) {
    Value index = steps.repeat(length);
    steps.attempt();
    return index;
  }

  private void endElement(Value index) {
    steps.raise(steps.run(Routine.AT_ELEMENT, steps.rescue(), index));
    steps.end();
    steps.end();
  }

  private static Value elementSize(Site array) {
    return Value.of(array.inner().type().size());
  }

  private static @Nullable Value bulkLayout(Site array) {
    ValueLayout bulk = Types.bulkLayout(array.inner().type(), array.type().javaType());
    return bulk == null
        ? null
        : new Value.Symbol(ValueLayout.class, SymbolKind.LAYOUT, LinkerShape.of(bulk));
  }
}
