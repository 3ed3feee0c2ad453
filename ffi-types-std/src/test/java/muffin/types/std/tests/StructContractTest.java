package muffin.types.std.tests;

import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.Aligned;
import muffin.types.std.BigEndian;
import muffin.types.std.Bits;
import muffin.types.std.Packed;
import muffin.types.std.Padding;
import muffin.types.std.Unnamed;
import net.jqwik.api.Group;

/** Records obey the laws, with values that the kit derives. */
// jqwik groups only inner classes, and C has arrays in structs.
@SuppressWarnings({"ClassCanBeStatic", "ArrayRecordComponent"})
class StructContractTest {
  record Div(int quot, int rem) {}

  record Mixed(
      byte tag, double weight, Div inner, @Length(3) short[] samples, String name, boolean isSet) {}

  record Floats(float x, float y, double z) {}

  @Packed
  record Wire(byte tag, long value, @BigEndian short port) {}

  @Aligned(16)
  record Vector(float x, @Padding(3) byte y) {}

  record Bitfields(
      @Bits(3) int level,
      @Bits(1) boolean isOn,
      @Unnamed @Bits(2) int gap,
      @Bits(40) @C("uint64_t") long wide) {}

  record Node(int value, @ByRef Node next) {}

  @Group
  class InOneRegister extends CTypeContract<Div> {
    @Override
    protected TypeUnderTest<Div> describe() {
      return TypeUnderTest.of(Div.class).providedBy("struct").spelled("div_t", "stdlib.h");
    }
  }

  @Group
  class Nested extends CTypeContract<Mixed> {
    @Override
    protected TypeUnderTest<Mixed> describe() {
      return TypeUnderTest.of(Mixed.class)
          .providedBy("struct")
          .invalid(new Mixed((byte) 1, 2, new Div(3, 4), new short[2], "", true));
    }
  }

  @Group
  class InFloatRegisters extends CTypeContract<Floats> {
    @Override
    protected TypeUnderTest<Floats> describe() {
      return TypeUnderTest.of(Floats.class).providedBy("struct");
    }
  }

  @Group
  class Misaligned extends CTypeContract<Wire> {
    @Override
    protected TypeUnderTest<Wire> describe() {
      return TypeUnderTest.of(Wire.class).providedBy("struct");
    }
  }

  @Group
  class OverAligned extends CTypeContract<Vector> {
    @Override
    protected TypeUnderTest<Vector> describe() {
      return TypeUnderTest.of(Vector.class).providedBy("struct");
    }
  }

  @Group
  class WithBitfields extends CTypeContract<Bitfields> {
    @Override
    protected TypeUnderTest<Bitfields> describe() {
      return TypeUnderTest.of(Bitfields.class)
          .providedBy("struct")
          .invalid(new Bitfields(4, true, 0, 0), new Bitfields(0, true, 0, 1L << 40));
    }
  }

  @Group
  class Linked extends CTypeContract<Node> {
    @Override
    protected TypeUnderTest<Node> describe() {
      return TypeUnderTest.of(Node.class).providedBy("struct");
    }
  }

  @Group
  class ByReference extends CTypeContract<Div> {
    @Override
    protected TypeUnderTest<Div> describe() {
      return TypeUnderTest.of(new TypeOf<@ByRef Div>() {})
          .providedBy("by-ref")
          .spelled("div_t *", "stdlib.h");
    }
  }
}
