package muffin.bench;

import static muffin.bench.report.Group.CALLS;
import static muffin.bench.report.Group.PROGRAM;
import static muffin.bench.report.Group.SESSIONS;
import static muffin.bench.report.Group.SIZES;
import static muffin.bench.report.Group.SQLITE;
import static muffin.bench.report.Group.TYPES;
import static muffin.bench.report.Group.WARM_UP;
import static muffin.bench.run.Setting.CLEAN;
import static muffin.bench.run.Setting.CROWDED;
import static muffin.bench.run.Setting.CROWDED_HEAVY;
import static muffin.bench.run.Setting.EARLY;
import static muffin.bench.run.Setting.FIRST;
import static muffin.bench.run.Setting.HEAVY;
import static muffin.bench.run.Setting.TWO_THREADS;
import static muffin.bench.run.Setting.VIRTUAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import muffin.bench.calls.Add;
import muffin.bench.calls.ArrayCopied;
import muffin.bench.calls.ArrayInPlace;
import muffin.bench.calls.ErrnoCaptured;
import muffin.bench.calls.FreshCallback;
import muffin.bench.calls.HotCallback;
import muffin.bench.calls.OutParameter;
import muffin.bench.calls.StringIn;
import muffin.bench.calls.StringResult;
import muffin.bench.calls.StructByValue;
import muffin.bench.conventions.DeclaredWrapper;
import muffin.bench.conventions.DirectBuffer;
import muffin.bench.conventions.HeldHandle;
import muffin.bench.program.AddFromField;
import muffin.bench.program.Contest;
import muffin.bench.program.FirstCalls;
import muffin.bench.program.FreshVirtualThread;
import muffin.bench.program.LongArray;
import muffin.bench.program.LongString;
import muffin.bench.program.LongTextIn;
import muffin.bench.program.NonAsciiIn;
import muffin.bench.program.StringFromField;
import muffin.bench.run.Case;
import muffin.bench.run.JmhCase;
import muffin.bench.run.Setting;
import muffin.bench.sessions.HeldLibrary;
import muffin.bench.sessions.HeldPtr;
import muffin.bench.sessions.HeldSegment;
import muffin.bench.sessions.ShortSession;
import muffin.bench.sqlite.SqliteRows;
import muffin.bench.startup.BindingCost;
import muffin.bench.startup.Programs;
import muffin.bench.startup.WholeProcess;
import muffin.bench.types.HugeStruct;
import muffin.bench.types.NestedStruct;
import muffin.bench.types.PtrLoop;
import muffin.bench.types.ThirdPartyType;
import muffin.bench.types.VariadicCall;
import muffin.bench.types.ViewField;
import muffin.bench.types.ViewLoop;
import muffin.bench.types.WideStruct;

/** Every case, in the order of the report. */
public final class Catalog {
  private Catalog() {}

  /** {@return the cases} */
  public static List<Case> all() {
    return Stream.of(calls(), types(), program(), sessions(), warmUp(), sizes(), startup())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Case> calls() {
    return List.of(
        new JmhCase("add", "`int add(int, int)`", CALLS, Add.class, CLEAN),
        new JmhCase("string", "33-character string in", CALLS, StringIn.class, CLEAN),
        new JmhCase("result", "String result", CALLS, StringResult.class, CLEAN),
        // The JIT takes seconds over the code that the JDK makes for a struct.
        new JmhCase(
            "struct", "Structs by value: two in, one out", CALLS, StructByValue.class, HEAVY),
        new JmhCase("out", "`int *` out", CALLS, OutParameter.class, CLEAN),
        new JmhCase("array", "`int[1024]` in, copied", CALLS, ArrayCopied.class, CLEAN),
        new JmhCase("critical", "`int[1024]` in, `@Critical`", CALLS, ArrayInPlace.class, CLEAN),
        new JmhCase("errno", "errno captured", CALLS, ErrnoCaptured.class, CLEAN),
        new JmhCase("lambda", "Fresh lambda, called 4 times", CALLS, FreshCallback.class, CLEAN),
        new JmhCase("callback", "One callback, in a hot loop", CALLS, HotCallback.class, CLEAN));
  }

  private static List<Case> types() {
    return List.of(
        new JmhCase("nested", "Struct 3 deep, by value", TYPES, NestedStruct.class, CLEAN),
        new JmhCase("fields30", "30 nested fields, in and out", TYPES, WideStruct.class, HEAVY),
        new JmhCase("fields120", "120 nested fields, in and out", TYPES, HugeStruct.class, HEAVY),
        new JmhCase("thirdparty", "A provider's `Duration`", TYPES, ThirdPartyType.class, CLEAN),
        new JmhCase("view", "`View` get and set", TYPES, ViewField.class, CLEAN),
        new JmhCase("view.loop", "The same in a loop", TYPES, ViewLoop.class, CLEAN),
        new JmhCase("ptr", "`Ptr<Point>.get(i)` in a loop", TYPES, PtrLoop.class, CLEAN),
        new JmhCase("variadic", "`Object...` of 3 numbers", TYPES, VariadicCall.class, CLEAN),
        new JmhCase(
            "conventions",
            "`@Sized`, `@OutResult` and `@CheckedBy`",
            TYPES,
            DeclaredWrapper.class,
            CLEAN),
        new JmhCase("buffer", "A direct `ByteBuffer`", TYPES, DirectBuffer.class, CLEAN),
        new JmhCase("handle", "A `Handle`", TYPES, HeldHandle.class, CLEAN));
  }

  private static List<Case> program() {
    String field = "Binding in an instance field";
    String crowd = "After 50 other functions ran hot";
    return List.of(
        new JmhCase("add.field", field, PROGRAM, AddFromField.class, CLEAN),
        new JmhCase("string.field", field, PROGRAM, StringFromField.class, CLEAN),
        new JmhCase("string.crowd", crowd, PROGRAM, StringIn.class, CROWDED),
        new JmhCase("struct.crowd", crowd, PROGRAM, StructByValue.class, CROWDED),
        new JmhCase("out.crowd", crowd, PROGRAM, OutParameter.class, CROWDED),
        new JmhCase("lambda.crowd", crowd, PROGRAM, FreshCallback.class, CROWDED),
        new JmhCase("fields30.crowd", crowd, PROGRAM, WideStruct.class, CROWDED_HEAVY),
        new JmhCase("string.long", "1,000-character string in", PROGRAM, LongTextIn.class, CROWDED),
        new JmhCase("string.nonascii", "Non-ASCII text", PROGRAM, NonAsciiIn.class, CLEAN),
        new JmhCase(
            "string.virtual", "On a long-lived virtual thread", PROGRAM, StringIn.class, VIRTUAL),
        new JmhCase(
            "string.fresh",
            "A new virtual thread, and one call",
            PROGRAM,
            FreshVirtualThread.class,
            VIRTUAL),
        new JmhCase(
            "string.threads", "On two threads at once", PROGRAM, StringIn.class, TWO_THREADS),
        new JmhCase("sqlite", "Insert and read 100,000 rows", SQLITE, SqliteRows.class, HEAVY));
  }

  private static List<Case> sessions() {
    List<Case> cases = new ArrayList<>();
    for (String owner : List.of("session", "arena")) {
      for (String kind : List.of("global", "confined", "shared", "auto")) {
        Setting setting = CLEAN.with("owner", owner).with("kind", kind);
        String name = "." + owner + "." + kind;
        String from =
            " of `" + (owner.equals("session") ? "Session." + kind : arenaFactory(kind)) + "()`";
        cases.add(
            new JmhCase(
                "segment" + name, "A segment" + from, SESSIONS, HeldSegment.class, setting));
        cases.add(
            new JmhCase("pointer" + name, "A `Ptr`" + from, SESSIONS, HeldPtr.class, setting));
      }
    }
    for (String kind : List.of("confined", "shared")) {
      Setting setting = CLEAN.with("kind", kind);
      cases.add(
          new JmhCase(
              "library." + kind,
              "`add`, in a library of a " + kind + " session",
              SESSIONS,
              HeldLibrary.class,
              setting));
      cases.add(
          new JmhCase(
              "open." + kind,
              "Open, allocate, call and close: " + kind,
              SESSIONS,
              ShortSession.class,
              setting));
    }
    return cases;
  }

  private static String arenaFactory(String kind) {
    return kind.equals("global")
        ? "Arena.global"
        : "Arena.of" + Character.toUpperCase(kind.charAt(0)) + kind.substring(1);
  }

  private static List<Case> warmUp() {
    return List.of(
        new JmhCase("first", "A function's first 10,000 calls", WARM_UP, FirstCalls.class, FIRST),
        new JmhCase(
            "fields120.early", "120 nested fields, after 0.5 s", WARM_UP, HugeStruct.class, EARLY));
  }

  private static List<Case> sizes() {
    return Stream.concat(
            sizes("text", "`String`", LongString.class), sizes("ints", "`int[]`", LongArray.class))
        .toList();
  }

  private static Stream<Case> sizes(String prefix, String type, Class<? extends Contest> contest) {
    return Stream.of(1, 32, 1024, 100 * 1024)
        .map(kibibytes -> {
          boolean small = kibibytes < 1024;
          int count = small ? kibibytes : kibibytes / 1024;
          String name = prefix + "." + count + (small ? "k" : "m");
          String title = type + " of " + count + (small ? " KiB" : " MiB") + ", to C and back";
          return new JmhCase(name, title, SIZES, contest, Setting.ofSize(kibibytes * 1024));
        });
  }

  private static List<Case> startup() {
    Programs usual = new Programs(300, 1);
    Programs large = new Programs(3000, 60);
    return List.of(
        new WholeProcess(new Programs(1, 1)),
        new WholeProcess(usual),
        new WholeProcess(new Programs(300, 60)),
        new WholeProcess(large),
        new BindingCost(usual),
        new BindingCost(large));
  }
}
