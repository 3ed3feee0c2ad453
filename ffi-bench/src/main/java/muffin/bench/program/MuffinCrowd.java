package muffin.bench.program;

import java.util.function.LongUnaryOperator;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.bench.peer.BenchLibrary;
import muffin.types.std.Encoding;
import muffin.types.std.Flags;
import muffin.types.std.Opaque;

/** The functions of crowd.c through Muffin. */
final class MuffinCrowd {
  private static final Functions LIB = BenchLibrary.bind(Functions.class);

  private MuffinCrowd() {}

  enum Level {
    LOW,
    MIDDLE,
    HIGH
  }

  enum Access {
    READ,
    WRITE,
    EXECUTE
  }

  @Opaque
  record Handle(long address) {}

  record Division(int quot, int rem) {}

  record Spot(float x, float y) {}

  record Color(byte r, byte g, byte b, byte a) {}

  record Range(long start, long end) {}

  record Sample(int id, double value) {}

  record Box(Spot corner, Spot size) {}

  record Area(Range rows, Range columns) {}

  @SuppressWarnings("ArrayRecordComponent") // It is C's int[3].
  record Triple(@Length(3) int[] values) {}

  record Label(@Length(8) String text) {}

  record Layer(Box bounds, Color fill, int depth) {}

  interface Functions {
    byte give_byte(int i);

    long take_byte(byte value);

    short give_short(int i);

    long take_short(short value);

    long give_long(int i);

    long take_long(long value);

    float give_float(int i);

    long take_float(float value);

    double give_double(int i);

    long take_double(double value);

    boolean give_bool(int i);

    long take_bool(boolean value);

    @C("unsigned short")
    int give_unsigned(int i);

    long take_unsigned(@C("unsigned short") int value);

    Level give_level(int i);

    long take_level(Level value);

    Flags<Access> give_access(int i);

    long take_access(Flags<Access> value);

    Handle give_handle(int i);

    long take_handle(Handle value);

    String give_ascii(int i);

    long take_ascii(String value);

    String give_accented(int i);

    long take_accented(String value);

    @Encoding("UTF-16LE")
    String give_wide(int i);

    long take_wide(@Encoding("UTF-16LE") String value);

    @ByRef
    Range give_range_pointer(int i);

    long take_range_pointer(@ByRef Range value);

    Ptr<Sample> give_sample_pointer(int i);

    long take_sample_pointer(Ptr<Sample> value);

    Division give_division(int i);

    long take_division(Division value);

    Spot give_spot(int i);

    long take_spot(Spot value);

    Color give_color(int i);

    long take_color(Color value);

    Range give_range(int i);

    long take_range(Range value);

    Sample give_sample(int i);

    long take_sample(Sample value);

    Box give_box(int i);

    long take_box(Box value);

    Area give_area(int i);

    long take_area(Area value);

    Triple give_triple(int i);

    long take_triple(Triple value);

    Label give_label(int i);

    long take_label(Label value);

    Layer give_layer(int i);

    long take_layer(Layer value);

    long fill(@Out byte[] bytes, double[] numbers, Ref<Long> count);

    long call_back(LongUnaryOperator function, long argument);
  }

  /** {@return the sum of the results of calling every function once} */
  static long round(int i) {
    return scalars(i) + pointers(i) + structs(i) + buffers(i);
  }

  private static long scalars(int i) {
    return LIB.take_byte(LIB.give_byte(i))
        + LIB.take_short(LIB.give_short(i))
        + LIB.take_long(LIB.give_long(i))
        + LIB.take_float(LIB.give_float(i))
        + LIB.take_double(LIB.give_double(i))
        + LIB.take_bool(LIB.give_bool(i))
        + LIB.take_unsigned(LIB.give_unsigned(i))
        + LIB.take_level(LIB.give_level(i))
        + LIB.take_access(LIB.give_access(i));
  }

  private static long pointers(int i) {
    return LIB.take_handle(LIB.give_handle(i))
        + LIB.take_ascii(LIB.give_ascii(i))
        + LIB.take_accented(LIB.give_accented(i))
        + LIB.take_wide(LIB.give_wide(i))
        + LIB.take_range_pointer(LIB.give_range_pointer(i))
        + LIB.take_sample_pointer(LIB.give_sample_pointer(i));
  }

  private static long structs(int i) {
    return LIB.take_division(LIB.give_division(i))
        + LIB.take_spot(LIB.give_spot(i))
        + LIB.take_color(LIB.give_color(i))
        + LIB.take_range(LIB.give_range(i))
        + LIB.take_sample(LIB.give_sample(i))
        + LIB.take_box(LIB.give_box(i))
        + LIB.take_area(LIB.give_area(i))
        + LIB.take_triple(LIB.give_triple(i))
        + LIB.take_label(LIB.give_label(i))
        + LIB.take_layer(LIB.give_layer(i));
  }

  private static long buffers(int i) {
    byte[] bytes = new byte[16 + i % 64];
    double[] numbers = new double[4];
    Ref<Long> count = Ref.empty();
    long filled = LIB.fill(bytes, numbers, count) + bytes[0] + (long) numbers[0] + count.getLong();
    return filled + LIB.call_back(n -> n + 1, i);
  }
}
