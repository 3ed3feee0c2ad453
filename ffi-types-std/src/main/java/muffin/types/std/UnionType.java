package muffin.types.std;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Decoder;
import muffin.api.Encoder;
import muffin.api.Sampler;
import muffin.api.Serde;
import muffin.api.shape.LayoutRules;
import muffin.api.shape.Platform;
import muffin.api.shape.StructShape;
import org.jspecify.annotations.Nullable;

/** Reads and writes a {@link Union}. With no chooser, the class of a value picks its member. */
record UnionType<S>(
    StructShape shape, List<UnionMember> members, @Nullable Function<? super S, String> chooser)
    implements Serde.InMemory<Union<S>>, Sampler<Union<S>> {

  /** The union that each member record was first laid out in. The record's own class holds it. */
  private static final ClassValue<AtomicReference<@Nullable UnionType<?>>> BY_MEMBER =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable UnionType<?>> computeValue(Class<?> member) {
          return new AtomicReference<>();
        }
      };

  @SuppressWarnings("unchecked") // A class literal has no type arguments.
  static <S> CType<Union<S>> of(
      String name,
      List<UnionMember> members,
      LayoutRules rules,
      @Nullable Function<? super S, String> chooser) {
    UnionType<S> union =
        new UnionType<>(UnionMembers.layOut(name, members, rules), List.copyOf(members), chooser);
    if (chooser == null) {
      UnionMembers.checkDistinct(members);
      for (UnionMember member : members) {
        if (rules.platform() == Platform.current() && belongsToOneUnion(member.valueClass())) {
          BY_MEMBER.get(member.valueClass()).compareAndSet(null, union);
        }
      }
    }
    return CTypes.inMemory((Class<Union<S>>) (Class<?>) Union.class, union.shape, union)
        .withSampler(union);
  }

  /** Returns the union that a value is a member of, if its class tells. */
  @SuppressWarnings("unchecked") // It was found by the class of an S.
  static <S> @Nullable UnionType<S> holding(S value) {
    Class<?> type = value.getClass();
    return belongsToOneUnion(type) ? (UnionType<S>) BY_MEMBER.get(type).get() : null;
  }

  private static boolean belongsToOneUnion(Class<?> type) {
    return type.isRecord()
        && type.getTypeParameters().length == 0
        && Arrays.stream(type.getInterfaces()).filter(Class::isSealed).count() == 1;
  }

  @Override
  public Union<S> read(MemorySegment segment, long offset, Decoder decoder) {
    return new Union<>(this, decoder.snapshot(segment, offset, shape.size()));
  }

  @Override
  public void write(MemorySegment segment, long offset, Union<S> union, Encoder encoder) {
    union.write(this, segment, offset, encoder);
  }

  UnionMember memberFor(S value) {
    if (chooser == null) {
      return members.get(UnionMembers.indexOf(members, value.getClass()));
    }
    UnionMember member = UnionMembers.named(members, chooser.apply(value));
    if (!member.valueClass().isInstance(value)) {
      throw new IllegalArgumentException(
          "member "
              + member.name()
              + " takes a "
              + member.valueClass().getName()
              + ", not a "
              + value.getClass().getName());
    }
    return member;
  }

  /**
   * Returns the bytes that C would get, or null if they hold an address that only a call decides.
   */
  byte @Nullable [] bytesOf(S value) {
    UnionMember member = memberFor(value);
    if (UnionMembers.holdsPointer(member.type().shape())) {
      return null;
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment memory = arena.allocate(shape.size(), member.type().alignment());
      member.erasedType().write(memory, 0, value, arena);
      return memory.toArray(ValueLayout.JAVA_BYTE);
    }
  }

  /** Members with pointers are left out: what comes back is an address, which equals no value. */
  @Override
  @SuppressWarnings("unchecked") // A member's value is an S.
  public Union<S> sample(Choices choices) {
    List<UnionMember> plain =
        members.stream()
            .filter(member -> !UnionMembers.holdsPointer(member.type().shape()))
            .toList();
    if (plain.isEmpty()) {
      return new Union<>(
          this, new PlainBytes(MemorySegment.ofArray(new byte[Math.toIntExact(shape.size())])));
    }
    return Union.of(
        (S) choices.valueOf(plain.get((int) choices.between(0, plain.size() - 1)).type()));
  }

  /** Bytes that point to nothing. */
  record PlainBytes(MemorySegment bytes) implements Decoder.Snapshot {
    @Override
    public <U> @Nullable U read(CType<U> type) {
      try (Arena arena = Arena.ofConfined()) {
        return type.read(arena.allocate(bytes.byteSize(), type.alignment()).copyFrom(bytes), 0);
      }
    }

    @Override
    public void write(MemorySegment segment, long offset, Encoder encoder) {
      MemorySegment.copy(bytes, 0, segment, offset, bytes.byteSize());
    }
  }
}
