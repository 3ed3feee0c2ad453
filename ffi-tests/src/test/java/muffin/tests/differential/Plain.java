package muffin.tests.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** The types that whole functions pass by value, and how a program makes and notes one. */
@SuppressWarnings("ImmutableEnumChecker") // Its fields hold records and unmodifiable lists.
enum Plain {
  BYTE("signed char", "byte", 8),
  UCHAR("unsigned char", "@C(\"unsigned char\") int", 8),
  SHORT("short", "short", 16),
  INT("int", "int", 32),
  UINT("unsigned", "@C(\"unsigned\") long", 32),
  LONG("long long", "long", 64),
  FLOAT("float", "float", 20),
  DOUBLE("double", "double", 48),
  TEXT("const char *", "String", 0),
  SMALL("Small", INT, FLOAT),
  SPLIT("Split", LONG, DOUBLE),
  FLOATS("Floats", FLOAT, FLOAT, FLOAT),
  NAMED("Named", TEXT, SHORT),
  LARGE("Large", BYTE, SPLIT, TEXT, UINT);

  final Both type;
  private final int bits;

  private final List<Plain> members;

  Plain(String c, String java, int bits) {
    this.type = new Both(c, java);
    this.bits = bits;
    this.members = List.of();
  }

  Plain(String name, Plain... members) {
    this.type = Both.same(name);
    this.bits = 0;
    this.members = List.of(members);
  }

  static Both definitions() {
    List<Both> all = new ArrayList<>();
    for (Plain struct : values()) {
      List<Both> members = new ArrayList<>();
      for (Plain member : struct.members) {
        members.add(Both.same("%s m" + members.size()).with(member.type));
      }
      if (!members.isEmpty()) {
        Both list = new Both(Both.join("; ", members).c(), Both.join(", ", members).java());
        all.add(
            new Both("typedef struct { %s; } %s;\n", "record %2$s(%1$s) {}\n")
                .with(list, struct.type));
      }
    }
    return Both.join("", all);
  }

  /** As a type argument. */
  String boxed() {
    return switch (this) {
      case INT -> "Integer";
      case BYTE, SHORT, LONG, FLOAT, DOUBLE ->
          Character.toUpperCase(type.java().charAt(0)) + type.java().substring(1);
      default -> type.java();
    };
  }

  Both sample(RandomGenerator random) {
    if (!members.isEmpty()) {
      Both parts = Both.join(", ", members.stream().map(member -> member.sample(random)).toList());
      return new Both("(%s) {%s}", "new %s(%s)").with(type, parts);
    }
    long noise = random.nextLong();
    return switch (this) {
      case TEXT -> random.nextInt(10) == 0 ? new Both("0", "null") : text(random);
      case UCHAR -> Both.same("" + (noise >>> (64 - bits)));
      case UINT -> new Both("%sU", "%sL").with(Both.same("" + (noise >>> (64 - bits))));
      case FLOAT, DOUBLE -> Both.same("(%s) " + (noise >> (64 - bits)) + ".25").with(type);
      default ->
          new Both("(%s) %sLL", "(%s) %sL").with(type, Both.same("" + (noise >> (64 - bits))));
    };
  }

  /** It starts with three letters, and may outgrow the memory that a call has at hand. */
  static Both text(RandomGenerator random) {
    String word = "abc" + random.nextInt(1000) + (random.nextBoolean() ? "\\u00e9\\u20ac" : "");
    return Both.same('"' + word + "x".repeat(random.nextInt(25) == 0 ? 20_000 : 0) + '"');
  }

  /** Statements that add a value to the trace. */
  Both note(Both value) {
    if (members.isEmpty()) {
      return Both.same(
              switch (this) {
                case TEXT -> "note_text(%s);";
                case FLOAT, DOUBLE -> "note_real(%s);";
                default -> "note(%s);";
              })
          .with(value);
    }
    List<Both> notes = new ArrayList<>();
    for (Plain member : members) {
      String access = "%s.m" + notes.size();
      notes.add(member.note(new Both(access, access + "()").with(value)));
    }
    return Both.join(" ", notes);
  }
}
