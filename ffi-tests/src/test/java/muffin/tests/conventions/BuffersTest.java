package muffin.tests.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Ptr;
import muffin.api.Serde;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.In;
import muffin.api.annotation.Kept;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.Session;
import muffin.core.TypeRegistry;
import muffin.types.std.Aligned;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("portable")
class BuffersTest {
  /** A provider's own type, which C fills. */
  static final class Slot {
    byte value;
    final List<String> events = new ArrayList<>();
  }

  record CellPointer() implements Serde.BehindPointer<Slot> {
    @Override
    public long encode(Slot cell, Encoder encoder) {
      long address = encoder.allocate(1, 1);
      MemorySegment memory = encoder.memory();
      encoder.onRelease(() -> cell.events.add("done"));
      encoder.afterCall(() -> {
        cell.value = memory.get(ValueLayout.JAVA_BYTE, address);
        cell.events.add("back");
      });
      return address;
    }

    @Override
    public Slot decode(long address, Decoder decoder) {
      throw new UnsupportedOperationException();
    }
  }

  interface Cells {
    void fill(Slot cell, long count, @C("unsigned char") int value);
  }

  interface Buffers extends Boxes {
    void fill(@Sized ByteBuffer bytes, int value);

    void fill(@Sized MemorySegment bytes, int value);

    void fill(@Sized Ptr<Byte> bytes, int value);

    @Symbol("fill")
    void fillCopy(@Sized @In ByteBuffer bytes, int value);

    @Symbol("fill")
    void fillSome(@Out ByteBuffer bytes, long count, int value);

    @Symbol("fill")
    void fillCounted(@CountedBy(parameter = 1) ByteBuffer bytes, long count, int value);

    @Symbol("sum_bytes")
    long sumOfOut(@Sized @Out MemorySegment bytes);

    long sum_bytes(@Sized ByteBuffer bytes);

    long sum_bytes(CharBuffer chars, long count);

    void scale(@Sized FloatBuffer values, float by);

    long address_of(ByteBuffer bytes);

    @Symbol("address_of")
    long aligned(@Aligned(256) FloatBuffer values);

    @Symbol("address_of")
    String text(MemorySegment bytes);

    @Symbol("address_of")
    @CountedBy(parameter = 1)
    ByteBuffer view(ByteBuffer bytes, int count);

    @Symbol("address_of")
    long kept(@Kept ByteBuffer bytes);

    void write_both(ByteBuffer a, MemorySegment b, int i, int j);

    void write_both(byte[] a, ByteBuffer b, int i, int j);

    void write_both(@Out ByteBuffer a, @Out ByteBuffer b, int i, int j);

    @Symbol("give_ints")
    void during(ByteBuffer bytes, int unused, Runnable f);
  }

  private final Buffers c = Boxes.bind(Buffers.class);

  @Test
  void aHeapBufferIsASliceThatIsCopiedBothWays() {
    byte[] array = {1, 2, 3, 4, 5};
    ByteBuffer slice = ByteBuffer.wrap(array, 1, 3);
    assertThat(c.sum_bytes(slice)).isEqualTo(9);
    c.fill(slice, 9);
    assertThat(array).containsExactly(1, 9, 9, 9, 5);
    assertThat(List.of(slice.position(), slice.limit())).containsExactly(1, 4);
    assertThat(c.address_of(slice) % 16).isZero();
    assertThat(c.aligned(FloatBuffer.allocate(1)) % 256).isZero();
  }

  @Test
  void soAreAHeapSegmentAndAPtrOverOne() {
    byte[] array = new byte[4];
    c.fill(MemorySegment.ofArray(array).asSlice(1, 1), 7);
    c.fill(CTypes.BYTE.at(MemorySegment.ofArray(array)).slice(2, 1), 8);
    assertThat(array).containsExactly(0, 7, 8, 0);
    assertThat(c.text(MemorySegment.ofArray("hi\0".getBytes(UTF_8)))).isEqualTo("hi");
  }

  @Test
  void aDirectBufferIsNotCopied() {
    ByteBuffer direct = ByteBuffer.allocateDirect(8);
    long start = MemorySegment.ofBuffer(direct).address();
    assertThat(c.address_of(direct.position(3).limit(5))).isEqualTo(start + 3);
    assertThat(c.kept(direct)).isEqualTo(start + 3);
    c.fill(direct, 1);
    assertThat(direct.clear().getLong()).isEqualTo(0x0000000101000000L);
    assertThat(c.address_of(null)).isZero();
  }

  @Test
  void aDirectBuffersSessionIsHeldAndChecked() {
    Session session = Session.shared();
    ByteBuffer buffer = session.allocate(8).asByteBuffer();
    assertThatThrownBy(() -> c.during(buffer, 0, session::close))
        .isInstanceOf(IllegalStateException.class);
    session.close();
    assertThatThrownBy(() -> c.sum_bytes(buffer))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageStartingWith("Buffers.sum_bytes, parameter 1");
  }

  @Test
  void whatIsReadOnlyOrInOnlyGoesIn() {
    byte[] array = {1, 2};
    c.fill(ByteBuffer.wrap(array).asReadOnlyBuffer(), 9);
    c.fill(MemorySegment.ofArray(array).asReadOnly(), 9);
    c.fillCopy(ByteBuffer.wrap(array), 9);
    assertThat(c.sum_bytes(ByteBuffer.wrap(array).asReadOnlyBuffer())).isEqualTo(3);
    assertThat(c.sum_bytes(CharBuffer.wrap("xab", 1, 3), 4)).isEqualTo('a' + 'b');
    assertThatThrownBy(() -> c.fillSome(ByteBuffer.wrap(array).asReadOnlyBuffer(), 1, 1))
        .hasMessageContaining("read-only");
  }

  @Test
  void whatIsOutStartsAsZeros() {
    byte[] array = {1, 2, 3};
    c.fillSome(ByteBuffer.wrap(array, 1, 2), 1, 9);
    assertThat(array).containsExactly(1, 9, 0);
    assertThat(c.sumOfOut(MemorySegment.ofArray(array))).isZero();
  }

  @Test
  void cSeesTheValuesOfABufferInAnotherByteOrderOrNothing() {
    FloatBuffer heap = ByteBuffer.allocate(8).asFloatBuffer().put(0, new float[] {1.5f, 2});
    c.scale(heap, 2);
    assertThat(new float[] {heap.get(0), heap.get(1)}).containsExactly(3, 4);
    assertThatThrownBy(() -> c.scale(ByteBuffer.allocateDirect(8).asFloatBuffer(), 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("nativeOrder");
  }

  @Test
  void overlappingCopiesLoseNoWrite() {
    for (int from = 0; from < 3; from++) {
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 3; j++) {
          if (i == from + j) {
            continue;
          }
          byte[] expected = "......".getBytes(UTF_8);
          byte[] one = expected.clone();
          byte[] two = expected.clone();
          byte[] three = expected.clone();
          expected[i] = 'a';
          expected[from + j] = 'b';
          c.write_both(
              ByteBuffer.wrap(one, 0, 4), MemorySegment.ofArray(one).asSlice(from, 3), i, j);
          c.write_both(two, ByteBuffer.wrap(two, from, 3), i, j);
          c.write_both(ByteBuffer.wrap(three, 0, 4), ByteBuffer.wrap(three, from, 3), i, j);
          assertThat(one).isEqualTo(expected);
          assertThat(two).isEqualTo(expected);
          assertThat(new byte[] {three[i], three[from + j]}).containsExactly('a', 'b');
        }
      }
    }
  }

  @Test
  void aViewOfACopyOutlivesTheCall() {
    ByteBuffer view = c.view(ByteBuffer.wrap(new byte[] {4, 5, 6}), 2);
    c.fill(ByteBuffer.allocate(64), 1);
    assertThat(view).isEqualTo(ByteBuffer.wrap(new byte[] {4, 5}));
  }

  @Test
  void aCountBeyondTheBufferOrAKeptCopyIsRefused() {
    assertThatThrownBy(() -> c.fillCounted(ByteBuffer.allocateDirect(4), 5, 0))
        .hasMessageContaining("its count is 5, but it has 4");
    assertThatThrownBy(() -> c.kept(ByteBuffer.allocate(4)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("@Kept");
  }

  @Test
  void aProviderCopiesBackAndLearnsWhenTheCallEnds() {
    TypeRegistry registry =
        TypeRegistry.standard()
            .with(request ->
                request.rawType() == Slot.class
                    ? Optional.of(
                        CTypes.behindPointer(Slot.class, CTypes.BYTE.shape(), new CellPointer()))
                    : Optional.empty());
    Cells cells = Boxes.library().bind(Cells.class, registry);
    Slot cell = new Slot();
    cells.fill(cell, 1, 42);
    assertThat(cell.value).isEqualTo((byte) 42);
    assertThatThrownBy(() -> cells.fill(cell, 1, 256)).isInstanceOf(IllegalArgumentException.class);
    assertThat(cell.events).containsExactly("back", "done", "done");
  }
}
