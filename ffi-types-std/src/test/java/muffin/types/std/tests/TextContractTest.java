package muffin.types.std.tests;

import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.Length;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.Position;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.Encoding;
import net.jqwik.api.Group;

/** Text obeys the laws in each of its forms. */
@SuppressWarnings("ClassCanBeStatic") // jqwik groups only inner classes.
class TextContractTest {
  record Counted(int length, @CountedBy("length") String text) {}

  record Trailing(short length, @Flexible @CountedBy("length") String text) {}

  @Group
  class Utf8 extends CTypeContract<String> {
    @Override
    protected TypeUnderTest<String> describe() {
      return TypeUnderTest.of(String.class)
          .providedBy("c-string")
          .invalid("a\0b", "\ud800")
          .spelled("char *");
    }
  }

  @Group
  class Utf16 extends CTypeContract<String> {
    @Override
    protected TypeUnderTest<String> describe() {
      return TypeUnderTest.of(new TypeOf<@Encoding("UTF-16LE") String>() {})
          .providedBy("c-string")
          .invalid("a\0b", "\ud800")
          .spelled("char16_t *", "uchar.h");
    }
  }

  @Group
  class Latin1 extends CTypeContract<String> {
    @Override
    protected TypeUnderTest<String> describe() {
      return TypeUnderTest.of(new TypeOf<@Encoding("ISO-8859-1") String>() {})
          .providedBy("c-string")
          .invalid("a\0b", "€")
          .spelled("char *");
    }
  }

  @Group
  class Wide extends CTypeContract<String> {
    @Override
    protected TypeUnderTest<String> describe() {
      return TypeUnderTest.of(new TypeOf<@C("wchar_t*") String>() {})
          .providedBy("c-string")
          .invalid("a\0b")
          .spelled("wchar_t *", "wchar.h");
    }
  }

  @Group
  class Inline extends CTypeContract<String> {
    @Override
    protected TypeUnderTest<String> describe() {
      return TypeUnderTest.of(new TypeOf<@Length(8) String>() {})
          .providedBy("c-string")
          .invalid("more than eight")
          .spelled("char[8]");
    }
  }

  @Group
  class WithACount extends CTypeContract<Counted> {
    @Override
    protected TypeUnderTest<Counted> describe() {
      return TypeUnderTest.of(Counted.class).providedBy("struct").invalid(new Counted(5, "abc"));
    }
  }

  @Group
  class AtTheEnd extends CTypeContract<Trailing> {
    @Override
    protected TypeUnderTest<Trailing> describe() {
      return TypeUnderTest.of(Trailing.class)
          .providedBy("struct")
          .invalid(new Trailing((short) 1, "abc"))
          .refusedAs(
              Position.MEMBER,
              Position.ELEMENT,
              Position.REF,
              Position.ARGUMENT,
              Position.RESULT,
              Position.CALLBACK_ARGUMENT,
              Position.CALLBACK_RESULT);
    }
  }
}
