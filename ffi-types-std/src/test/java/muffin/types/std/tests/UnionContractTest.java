package muffin.types.std.tests;

import muffin.api.annotation.Length;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.Tagged;
import muffin.types.std.Union;
import muffin.types.std.Value;
import net.jqwik.api.Group;

/** Unions obey the laws, tagged or not. */
@SuppressWarnings("ClassCanBeStatic") // jqwik groups only inner classes.
class UnionContractTest {
  sealed interface Word {
    record Whole(long value) implements Word {}

    record Real(double value) implements Word {}

    record Halves(int low, float high) implements Word {}

    record Letters(@Length(12) String value) implements Word {}
  }

  @Tagged
  sealed interface Event {
    @Value(1)
    record Quit() implements Event {}

    @Value(2)
    record Typed(String text) implements Event {}

    @Value(7)
    record Moved(double x, double y) implements Event {}
  }

  @Group
  class Untagged extends CTypeContract<Union<Word>> {
    @Override
    protected TypeUnderTest<Union<Word>> describe() {
      return TypeUnderTest.of(new TypeOf<Union<Word>>() {})
          .providedBy("union")
          .invalid(Union.of(new Word.Letters("more than twelve")));
    }
  }

  @Group
  class WithATag extends CTypeContract<Event> {
    @Override
    protected TypeUnderTest<Event> describe() {
      return TypeUnderTest.of(Event.class)
          .providedBy("tagged-union")
          .invalid(new Event.Typed("\0"));
    }
  }
}
