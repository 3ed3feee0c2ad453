package muffin.types.std;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import muffin.api.Decoder;
import muffin.api.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * An immutable value of a C union. Java makes one from a member; one from C is a copy of its bytes,
 * which the caller reads as the member that it knows to be there, and which go back to C unchanged.
 *
 * <p>A member record with one component stands for that component itself, so it may be a bitfield
 * or an array. Any other stands for a struct, as does one that is itself {@link Packed}, {@link
 * Aligned} or named by {@code @C}.
 *
 * <p>Two unions are equal if they were made from equal members, or are known to have the same
 * bytes.
 *
 * @param <S> a sealed interface of records, one for each member
 */
public final class Union<S> {
  private sealed interface Content<S> {}

  private record Chosen<S>(S member) implements Content<S> {}

  private record Copied<S>(UnionType<S> type, Decoder.Snapshot snapshot) implements Content<S> {}

  private final Content<S> content;

  private Union(S member) {
    content = new Chosen<>(Objects.requireNonNull(member, "a union needs a member"));
  }

  Union(UnionType<S> type, Decoder.Snapshot snapshot) {
    content = new Copied<>(type, snapshot);
  }

  /**
   * {@return a union that holds a member, and zeros after it}
   *
   * @param <S> the sealed interface
   * @param member the member
   */
  public static <S> Union<S> of(S member) {
    return new Union<>(member);
  }

  /**
   * {@return the bytes, read as a member} As in C, a pointer member is followed on trust.
   *
   * @param <M> the member's type
   * @param member its class
   * @throws IllegalArgumentException if it is no member, or the bytes are no valid value of it
   * @throws IllegalStateException if this union was made by {@link #of} from another member, and
   *     either holds a pointer or no binding or registry has laid the union out yet; or if the
   *     member is text or a copy behind a pointer, and the memory that the union was read from has
   *     since been freed
   */
  public <M extends S> M as(Class<M> member) {
    if (content instanceof Chosen<S>(S chosen) && member.isInstance(chosen)) {
      return member.cast(chosen);
    }
    List<UnionMember> members = layout().members();
    Object value = read(members.get(UnionMembers.indexOf(members, member)));
    if (value == null) {
      throw new IllegalArgumentException("the union holds NULL, not a " + member.getSimpleName());
    }
    return member.cast(value);
  }

  /**
   * {@return the same as {@link #as} for the member of that name; {@code null} for a null pointer}
   *
   * @param name the member's name in C
   */
  public @Nullable Object member(String name) {
    return read(UnionMembers.named(layout().members(), name));
  }

  void write(UnionType<S> type, MemorySegment segment, long offset, Encoder encoder) {
    switch (content) {
      case Chosen<S>(S member) ->
          encoder.write(type.memberFor(member).erasedType(), segment, offset, member);
      case Copied<S>(UnionType<S> source, Decoder.Snapshot snapshot) -> {
        if (source.shape().size() != type.shape().size()) {
          throw new IllegalArgumentException(
              "this union has the "
                  + source.shape().size()
                  + " bytes of "
                  + source.shape()
                  + ", not the "
                  + type.shape().size()
                  + " of "
                  + type.shape());
        }
        snapshot.write(segment, offset, encoder);
      }
    }
  }

  private @Nullable Object read(UnionMember member) {
    return switch (content) {
      case Copied<S> copied -> copied.snapshot().read(member.type());
      case Chosen<S>(S chosen) -> {
        UnionType<S> type = layout();
        if (type.memberFor(chosen).name().equals(member.name())) {
          yield chosen;
        }
        byte[] bytes = type.bytesOf(chosen);
        if (bytes == null || UnionMembers.holdsPointer(member.type().shape())) {
          throw new IllegalStateException(
              this
                  + " cannot be read as "
                  + member.name()
                  + ", since an address is involved. Write it to a Ptr, and read that.");
        }
        yield new UnionType.PlainBytes(MemorySegment.ofArray(bytes)).read(member.type());
      }
    };
  }

  private UnionType<S> layout() {
    UnionType<S> type = knownLayout();
    if (type == null) {
      throw new IllegalStateException(
          "the layout of "
              + this
              + " is not known, so it cannot be read as another member. Write it to a Ptr, and read that.");
    }
    return type;
  }

  private @Nullable UnionType<S> knownLayout() {
    return switch (content) {
      case Copied<S> copied -> copied.type();
      case Chosen<S>(S member) -> UnionType.holding(member);
    };
  }

  private byte @Nullable [] bytes(UnionType<S> type) {
    try {
      return switch (content) {
        case Copied<S> copied -> copied.snapshot().bytes().toArray(ValueLayout.JAVA_BYTE);
        case Chosen<S>(S member) -> type.bytesOf(member);
      };
    } catch (IllegalArgumentException | ClassCastException notAValidMember) {
      return null;
    }
  }

  @Override
  @SuppressWarnings("unchecked") // A member of another union has no bytes in this one.
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Union<?> unknown)) {
      return false;
    }
    Union<S> that = (Union<S>) unknown;
    if (content instanceof Chosen<S> && content.equals(that.content)) {
      return true;
    }
    UnionType<S> type = content instanceof Copied<S> ? knownLayout() : that.knownLayout();
    byte[] bytes = type == null ? null : bytes(type);
    return type != null && bytes != null && Arrays.equals(bytes, that.bytes(type));
  }

  /** {@return a constant, since equal unions may hold different members and no bytes yet} */
  @Override
  public int hashCode() {
    return Union.class.getName().hashCode();
  }

  /** {@return the member, or the bytes in hexadecimal} */
  @Override
  public String toString() {
    return switch (content) {
      case Chosen<S>(S member) -> "Union[" + member + "]";
      case Copied<S> copied ->
          "Union["
              + HexFormat.of().formatHex(copied.snapshot().bytes().toArray(ValueLayout.JAVA_BYTE))
              + "]";
    };
  }
}
