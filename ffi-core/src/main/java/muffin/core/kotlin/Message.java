package muffin.core.kotlin;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message of Protocol Buffers, with no schema. Kotlin keeps each of its bytes in a char. */
final class Message {
  private final List<Field> fields = new ArrayList<>();
  private final String bytes;
  private int position;

  /** A number, or else the bytes of a nested message. */
  private record Field(int id, long number, @Nullable String nested) {}

  private Message(String bytes) {
    this.bytes = bytes;
  }

  static Message parse(String bytes) {
    Message message = new Message(bytes);
    while (message.position < bytes.length()) {
      message.fields.add(message.nextField());
    }
    return message;
  }

  /** Parses two messages, of which the first has its length before it. */
  static List<Message> parsePair(String bytes) {
    Message both = new Message(bytes);
    Message first = parse(both.nextBytes());
    return List.of(first, parse(bytes.substring(both.position)));
  }

  long number(int id, long otherwise) {
    for (Field field : fields) {
      if (field.id == id) {
        return field.number;
      }
    }
    return otherwise;
  }

  List<Message> all(int id) {
    List<Message> found = new ArrayList<>();
    for (Field field : fields) {
      if (field.id == id && field.nested != null) {
        found.add(parse(field.nested));
      }
    }
    return found;
  }

  /** Returns a nested message, which is empty if it is absent. */
  Message one(int id) {
    List<Message> found = all(id);
    return found.isEmpty() ? new Message("") : found.getFirst();
  }

  boolean isEmpty() {
    return fields.isEmpty();
  }

  private Field nextField() {
    long key = nextVarint();
    int id = (int) (key >>> 3);
    return switch ((int) key & 7) {
      case 0 -> new Field(id, nextVarint(), null);
      case 1 -> new Field(id, nextFixed(Long.BYTES), null);
      case 2 -> new Field(id, 0, nextBytes());
      case 5 -> new Field(id, nextFixed(Integer.BYTES), null);
      default -> throw new IllegalArgumentException("it has the wire type " + (key & 7));
    };
  }

  private long nextVarint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      long next = bytes.charAt(position++);
      value |= (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  private long nextFixed(int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (long) bytes.charAt(position++) << (i * Byte.SIZE);
    }
    return value;
  }

  private String nextBytes() {
    int size = (int) nextVarint();
    position += size;
    return bytes.substring(position - size, position);
  }
}
