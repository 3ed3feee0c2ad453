package muffin.types.std.tests;

import java.lang.foreign.MemorySegment;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Flexible;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.NullTerminated;
import muffin.api.annotation.Out;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.Position;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.Raw;
import net.jqwik.api.Group;

/** Arrays obey the laws in each of their forms. */
// jqwik groups only inner classes, and C has arrays in structs.
@SuppressWarnings({"ClassCanBeStatic", "ArrayRecordComponent"})
class ArrayContractTest {
  record Point(int x, int y) {}

  record Polygon(@C("size_t") long count, @CountedBy("count") Point[] corners) {}

  record Packet(int count, @Flexible @CountedBy("count") long[] words) {}

  /** An array with no length can go to C, but cannot come from it. */
  private static final Position[] WHERE_JAVA_READS = {
    Position.MEMORY, Position.RESULT, Position.CALLBACK_ARGUMENT
  };

  @Group
  class Inline extends CTypeContract<int[]> {
    @Override
    protected TypeUnderTest<int[]> describe() {
      return TypeUnderTest.of(new TypeOf<@Length(3) int[]>() {})
          .providedBy("array")
          .invalid(new int[2], new int[4])
          .spelled("int[3]");
    }
  }

  @Group
  class Grid extends CTypeContract<double[][]> {
    @Override
    protected TypeUnderTest<double[][]> describe() {
      return TypeUnderTest.of(new TypeOf<@Length({2, 3}) double[][]>() {})
          .providedBy("array")
          .invalid(new double[3][2], new double[2][2])
          .spelled("double[2][3]");
    }
  }

  @Group
  class Terminated extends CTypeContract<String[]> {
    @Override
    protected TypeUnderTest<String[]> describe() {
      return TypeUnderTest.of(new TypeOf<@NullTerminated String[]>() {})
          .providedBy("array")
          .invalid(new String[] {"a", null}, new String[] {"\0"})
          .spelled("char **");
    }
  }

  @Group
  class WithACount extends CTypeContract<Polygon> {
    @Override
    protected TypeUnderTest<Polygon> describe() {
      return TypeUnderTest.of(Polygon.class)
          .providedBy("struct")
          .invalid(new Polygon(1, new Point[0]));
    }
  }

  @Group
  class AtTheEnd extends CTypeContract<Packet> {
    @Override
    protected TypeUnderTest<Packet> describe() {
      return TypeUnderTest.of(Packet.class)
          .providedBy("struct")
          .invalid(new Packet(2, new long[1]))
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

  @Group
  class CopiedBothWays extends CTypeContract<Point[]> {
    @Override
    protected TypeUnderTest<Point[]> describe() {
      return TypeUnderTest.of(Point[].class).providedBy("array").refusedAs(WHERE_JAVA_READS);
    }
  }

  @Group
  class CopiedIn extends CTypeContract<String[]> {
    @Override
    protected TypeUnderTest<String[]> describe() {
      return TypeUnderTest.of(new TypeOf<@In String[]>() {})
          .providedBy("array")
          .refusedAs(WHERE_JAVA_READS);
    }
  }

  @Group
  class CopiedOut extends CTypeContract<long[]> {
    @Override
    protected TypeUnderTest<long[]> describe() {
      return TypeUnderTest.of(new TypeOf<@Out long[]>() {})
          .providedBy("array")
          .refusedAs(WHERE_JAVA_READS);
    }
  }

  @Group
  class RawBytes extends CTypeContract<MemorySegment> {
    @Override
    protected TypeUnderTest<MemorySegment> describe() {
      return TypeUnderTest.of(new TypeOf<@Raw(16) MemorySegment>() {})
          .providedBy("raw")
          .invalid(MemorySegment.ofArray(new byte[15]))
          .spelled("unsigned char[16]")
          .refusedAs(
              Position.ARGUMENT,
              Position.RESULT,
              Position.CALLBACK_ARGUMENT,
              Position.CALLBACK_RESULT);
    }
  }
}
