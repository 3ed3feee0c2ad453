package muffin.tests.differential;

import static muffin.tests.differential.Both.same;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;

/**
 * A random C function and a caller of it, in C and in Java. The function, its callbacks and the
 * caller note all that they see in a trace, which must be the same whichever language calls.
 */
final class WholeFunction {
  private static final List<Plain> ELEMENTS =
      List.of(Plain.BYTE, Plain.INT, Plain.LONG, Plain.DOUBLE);
  private static final List<Plain> CELLS =
      List.of(Plain.INT, Plain.DOUBLE, Plain.SPLIT, Plain.FLOATS);

  /** How the Java caller holds elements. C's always has an array. */
  private enum Holder {
    ARRAY,
    REF,
    PTR
  }

  /** A variable of the caller, and the direction of each parameter that it is passed as. */
  private record Memory(
      String name, Holder holder, Plain element, List<Both> values, List<String> directions) {
    Both at(int index) {
      String java =
          switch (holder) {
            case ARRAY -> "[" + index + "]";
            case REF -> ".get()";
            case PTR -> ".get(" + index + ")";
          };
      return new Both(name + "[" + index + "]", name + java);
    }

    boolean startsZeroed() {
      return directions.stream().noneMatch(String::isEmpty) && directions.contains("@Out ");
    }
  }

  private record Pointer(String name, Memory memory, boolean isIn) {
    /** The value that it points to once the call is over. */
    Both after(int index) {
      return isIn ? memory.values().get(index) : memory.at(index);
    }
  }

  private final String name;
  private final RandomGenerator random;
  private final Set<String> features = new TreeSet<>();
  private final List<Memory> memories = new ArrayList<>();
  private final List<Pointer> pointers = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<Both> parameters = new ArrayList<>();
  private final List<Both> arguments = new ArrayList<>();
  private final List<Both> callbacks = new ArrayList<>();
  private final StringBuilder reads = new StringBuilder();
  private final StringBuilder effects = new StringBuilder();
  private final Both source;

  WholeFunction(int number) {
    name = "f" + number;
    random = new Generator(number, Generator.Odds.MIXED).random();
    for (int i = 0, count = random.nextInt(21); i < count; i++) {
      String parameter = "p" + i;
      switch (random.nextInt(12)) {
        case 0, 1 -> addMemory(parameter, Holder.ARRAY, pick(ELEMENTS));
        case 2, 3 -> addMemory(parameter, Holder.REF, pick(CELLS));
        case 4 -> addMemory(parameter, Holder.PTR, pick(CELLS));
        case 5 -> addCallback(parameter);
        case 6 -> {
          texts.add(parameter);
          addValue(parameter, Plain.TEXT, Plain.text(random));
        }
        default -> {
          Plain plain = anyPlain();
          addValue(parameter, plain, plain.sample(random));
        }
      }
    }
    if (parameters.size() > 16) {
      features.add("more than 16 parameters");
    }
    source = assemble();
  }

  String name() {
    return name;
  }

  Set<String> features() {
    return features;
  }

  Both source() {
    return source;
  }

  private void addValue(String parameter, Plain plain, Both value) {
    parameters.add(same("%s " + parameter).with(plain.type));
    arguments.add(value);
    reads.append(plain.note(same(parameter)).c()).append('\n');
  }

  private void addMemory(String parameter, Holder holder, Plain element) {
    List<Memory> alike = memories.stream().filter(other -> other.holder() == holder).toList();
    Memory memory;
    if (!alike.isEmpty() && random.nextBoolean()) {
      memory = pick(alike);
      features.add(holder + " passed twice");
    } else {
      List<Both> values = new ArrayList<>();
      for (int left = holder == Holder.REF ? 1 : random.nextInt(1, 6); left > 0; left--) {
        values.add(element.sample(random));
      }
      memory = new Memory("m" + memories.size(), holder, element, values, new ArrayList<>());
      memories.add(memory);
    }
    List<String> directions =
        holder == Holder.ARRAY ? List.of("", "", "@In ", "@Out ") : List.of("", "", "@Out ");
    String direction = holder == Holder.PTR ? "" : pick(directions);
    memory.directions().add(direction);
    parameters.add(
        new Both(
            memory.element().type.c() + " *" + parameter,
            direction + javaType(memory) + " " + parameter));
    // An @In array is a copy of its own, which later writes through other parameters do not change.
    boolean isIn = direction.equals("@In ");
    String copy =
        "(%s[]) {%s}".formatted(memory.element().type.c(), Both.join(", ", memory.values()).c());
    arguments.add(new Both(isIn ? copy : memory.name(), memory.name()));
    pointers.add(new Pointer(parameter, memory, isIn));

    // Reads come between the writes, so each shows what went through another name for its memory.
    int length = memory.values().size();
    for (int i = 0; i < length; i++) {
      effects.append(memory.element().note(same(parameter + "[" + i + "]")).c());
    }
    if (!isIn) {
      effects.append(
          "%s[%d] = %s;"
              .formatted(parameter, random.nextInt(length), memory.element().sample(random).c()));
    }
    effects.append('\n');
  }

  private static String javaType(Memory memory) {
    return switch (memory.holder()) {
      case ARRAY -> memory.element().type.java() + "[]";
      case REF -> "Ref<" + memory.element().boxed() + ">";
      case PTR -> "Ptr<" + memory.element().boxed() + ">";
    };
  }

  private void addCallback(String parameter) {
    features.add("callback");
    List<Both> own = new ArrayList<>();
    List<Both> names = new ArrayList<>();
    List<Both> notes = new ArrayList<>();
    List<String> given = new ArrayList<>();
    for (int i = 0, count = random.nextInt(13); i < count; i++) {
      Both value = same("a" + i);
      names.add(value);
      if (!pointers.isEmpty() && random.nextInt(5) == 0) {
        features.add("callback with a pointer into an argument");
        Pointer pointer = pick(pointers);
        Plain element = pointer.memory().element();
        own.add(new Both(element.type.c() + " *a" + i, "Ptr<" + element.boxed() + "> a" + i));
        notes.add(element.note(new Both("%s[0]", "%s.get()").with(value)));
        given.add(pointer.name() + " + " + random.nextInt(pointer.memory().values().size()));
      } else {
        Plain plain = anyPlain();
        own.add(same("%s %s").with(plain.type, value));
        notes.add(plain.note(value));
        given.add(plain.sample(random).c());
      }
    }
    Plain result = anyPlain();
    Both callback = same(name + "_" + parameter);
    Both body = same("{ %s return %s; }").with(Both.join(" ", notes), result.sample(random));
    callbacks.add(
        new Both("static %s %s(%s) %s\n", "interface %2$s { %1$s call(%3$s); }\n")
            .with(result.type, callback, list(own), body));
    parameters.add(new Both("__typeof__(%s) *" + parameter, "%s " + parameter).with(callback));
    arguments.add(new Both("%s", "(%2$s) -> %3$s").with(callback, Both.join(", ", names), body));
    effects.append(
        "{ %s r = %s(%s); %s }\n"
            .formatted(
                result.type.c(), parameter, String.join(", ", given), result.note(same("r")).c()));
  }

  private Both assemble() {
    Both type;
    String returned;
    Both noted;
    int kind = random.nextInt(4);
    if (kind == 0 && !texts.isEmpty()) {
      features.add("text result within an argument");
      type = Plain.TEXT.type;
      returned = pick(texts) + " + " + random.nextInt(4);
      noted = Plain.TEXT.note(same("r"));
    } else if (kind <= 2 && !pointers.isEmpty()) {
      features.add("pointer result into an argument");
      Pointer pointer = pick(pointers);
      Plain element = pointer.memory().element();
      int index = random.nextInt(pointer.memory().values().size());
      // A Ptr into the call's own copy may refuse to be read. The caller's variable has the value.
      String read =
          kind == 1
              ? "r"
              : pointer.memory().holder() == Holder.PTR
                  ? "r.get()"
                  : "orIfEnded(r, " + pointer.after(index).java() + ")";
      type =
          new Both(
              element.type.c() + " *",
              kind == 1 ? "@ByRef " + element.boxed() : "Ptr<" + element.boxed() + ">");
      returned = pointer.name() + " + " + index;
      noted = element.note(new Both("r[0]", read));
    } else {
      Plain plain = anyPlain();
      type = plain.type;
      returned = plain.sample(random).c();
      noted = plain.note(same("r"));
    }
    List<Both> before = memories.stream().map(WholeFunction::declare).toList();
    List<Both> after = new ArrayList<>(List.of(noted));
    for (Memory memory : memories) {
      for (int i = 0; i < memory.values().size(); i++) {
        after.add(memory.element().note(memory.at(i)));
      }
    }
    return new Both(
            """
            %1$s%2$s %3$s(%4$s) {
            %5$s}
            void call_%3$s(void) {
            %6$s
            %2$s r = %3$s(%7$s);
            %8$s
            }
            """,
            """
            %1$sinterface %3$s_Api { %2$s %3$s(%4$s); }
            static void call_%3$s(Library library, Session session) {
            %6$s
            var r = library.bind(%3$s_Api.class).%3$s(%7$s);
            %8$s
            }
            """)
        .with(
            Both.join("", callbacks),
            type,
            same(name),
            list(parameters),
            same(reads.toString() + effects + "return " + returned + ";\n"),
            Both.join("\n", before),
            Both.join(", ", arguments),
            Both.join("\n", after));
  }

  private static Both declare(Memory memory) {
    Both values = Both.join(", ", memory.values());
    int length = memory.values().size();
    StringBuilder java = new StringBuilder(javaType(memory) + " " + memory.name() + " = ");
    switch (memory.holder()) {
      case ARRAY -> java.append("{" + values.java() + "};");
      case REF -> java.append("Ref.of(" + values.java() + ");");
      case PTR -> {
        java.append("session.alloc(" + memory.element().boxed() + ".class, " + length + ");");
        for (int i = 0; i < length; i++) {
          java.append(
              " %s.set(%d, %s);".formatted(memory.name(), i, memory.values().get(i).java()));
        }
      }
    }
    return new Both(
        "%s %s[%d] = {%s};"
            .formatted(
                memory.element().type.c(),
                memory.name(),
                length,
                memory.startsZeroed() ? "0" : values.c()),
        java.toString());
  }

  private static Both list(List<Both> parameters) {
    return parameters.isEmpty() ? new Both("void", "") : Both.join(", ", parameters);
  }

  private Plain anyPlain() {
    return pick(List.of(Plain.values()));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
