package muffin.tests.headercheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;
import muffin.api.CFunction;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.Global;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Variadic;
import muffin.core.VaList;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.types.std.Bit;
import muffin.types.std.Flags;
import muffin.types.std.Opaque;
import muffin.types.std.Value;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
@SuppressWarnings("UnusedMethod") // The check reads them.
class SignatureMismatchTest {
  @Opaque
  record Db(long address) {}

  @Test
  void acceptsWhatIsRight() {
    enum Color {
      RED,
      @Value(4)
      GREEN,
      BLUE
    }
    enum Access {
      CAN_READ,
      @Bit(2)
      CAN_WRITE,
      UNKNOWN_TO_C
    }
    interface Api {
      long seek(int file, long offset, int whence);

      @Variadic(1)
      int print(String format, double number);

      int print_list(String format, VaList arguments);

      int count();

      int move(MemorySegment anyPointer);

      void paint(Color color, Flags<Access> access);

      int open_db(Ref<Db> db);

      int query(Db db);

      int ancient(int anything);

      int twice(int n);

      @Symbol("renamed_v2")
      int renamed(long n);

      @Global
      long total();

      @Global(address = true)
      Ptr<@Length(3) int[]> board();
    }
    assertThat(Mismatches.of(Api.class)).isEmpty();
  }

  @Test
  void catchesAMissingParameter() {
    interface Api {
      long seek(int file, long offset);
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly("Api.seek: Java has 2 parameters, C has 3: long (int, long, int)");
  }

  @Test
  void catchesIntForLong() {
    interface Api {
      int seek(int file, int offset, int whence);
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Api.seek, result: Java has int, C has long",
            "Api.seek, parameter 2: Java has int, C has long");
  }

  @Test
  void catchesAVariadicFunctionDeclaredAsFixedAndTheReverse() {
    interface Api {
      int print(String format, int number);

      int twice(int n, Object... more);
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Api.print: Java has a fixed list of 2 parameters, C has a variadic function, int (char *, ...). Mark it @Variadic(1), or end it with Object...",
            "Api.twice: Java has a variadic function, C has a fixed list of parameters: int (int)");
  }

  @Test
  void catchesTheWrongSignOnceJavaIsWider() {
    interface Api {
      @C("int")
      long count();
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly("Api.count, result: Java has long (int), C has unsigned int");
  }

  @Test
  void catchesAValueForAPointerAndChecksTheStructsThatItReaches() {
    record Swapped(int y, int x) {}
    record Nodes(MemorySegment next) {}
    interface Api {
      Swapped middle(Ref<Nodes> list);

      int move(Swapped point);
    }
    assertThat(Mismatches.of(Api.class))
        .contains(
            "Api.move, parameter 1: Java has Swapped (struct Swapped), C has struct point *",
            "Swapped.y: Java has int at 0, C has int at 4",
            "Nodes.points: Java has no such member, C has struct point * at 8");
  }

  @Test
  void checksACallbacksSignature() {
    interface Compare {
      int compare(Ptr<Long> a, Ptr<Integer> b);
    }
    interface Api {
      void sort(Compare compare);
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Api.sort, parameter 1, parameter 2: Java has Ptr (int32_t *), C has long *");
  }

  @Test
  void checksTheValuesOfEnumsAndFlags() {
    enum Color {
      RED,
      GREEN
    }
    enum Access {
      CAN_READ,
      CAN_WRITE
    }
    interface Api {
      void paint(Color color, Flags<Access> access);
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Color.GREEN: Java has 1, C has 4", "Access.CAN_WRITE: Java has 2, C has 4");
  }

  @Test
  void catchesAHandleThatMeansTwoThings() {
    interface Api {
      int open_db(Db db);

      int query(Db db);

      int step(Db db);
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Api.open_db, parameter 1: Java has Db (struct Db *), C has struct db **",
            "Api.step, parameter 1: Java has Db, which is struct db * at Api.query, parameter 1, C has struct cursor *");
  }

  @Test
  void checksVariables() {
    interface Api {
      @Global
      void limit(int value);

      @Global
      int total();

      @Symbol("total")
      long sum();
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Api.limit: Java has a setter, C has a const variable",
            "Api.sum: Java has a function, C has a variable of type long. Mark it @Global.",
            "Api.total: Java has int, C has long");
  }

  @Test
  void catchesSymbolsThatNoLibraryHas() {
    interface Api {
      int inlined();

      int missing();

      int renamed(long n);

      @Symbol("x); int injected(")
      int strange();
    }
    assertThat(Mismatches.of(Api.class))
        .containsExactly(
            "Api.inlined: C declares inlined static, so no library exports it",
            "Api.missing: C declares no function or variable missing. Check the name, the headers and the defines.",
            "Api.renamed: Java has the symbol renamed, C has renamed_v2. Add @Symbol(\"renamed_v2\").",
            "Api.strange: C declares no function or variable x); int injected(. Check the name, the headers and the defines.");
  }

  @Test
  void listsMoreMissingNamesThanClangReportsAtOnce() {
    List<SymbolSpec> entries =
        IntStream.range(0, 50)
            .mapToObj(i -> SymbolSpec.function("missing" + i, CFunction.of(CTypes.VOID)))
            .toList();
    assertThat(Mismatches.of(check -> check.verify(new LibrarySpec("Api", entries)))).hasSize(50);
  }
}
