package muffin.types.std.tests;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.api.annotation.C;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.Position;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.NeverNull;
import muffin.types.std.Opaque;
import net.jqwik.api.Group;

/** Pointers and callbacks obey the laws. */
@SuppressWarnings("ClassCanBeStatic") // jqwik groups only inner classes.
class PointerContractTest {
  record Div(int quot, int rem) {}

  interface DivView extends View<Div> {
    int quot();
  }

  @Opaque
  record Stream(long address) {}

  interface Compare {
    int compare(Ptr<Integer> a, Ptr<Integer> b);
  }

  @Group
  class Untyped extends CTypeContract<MemorySegment> {
    @Override
    protected TypeUnderTest<MemorySegment> describe() {
      return TypeUnderTest.of(MemorySegment.class).providedBy("segment").spelled("void *");
    }
  }

  @Group
  class Typed extends CTypeContract<Ptr<Div>> {
    @Override
    protected TypeUnderTest<Ptr<Div>> describe() {
      return TypeUnderTest.of(new TypeOf<Ptr<Div>>() {})
          .providedBy("ptr")
          .spelled("div_t *", "stdlib.h");
    }
  }

  @Group
  class InPlace extends CTypeContract<DivView> {
    @Override
    protected TypeUnderTest<DivView> describe() {
      return TypeUnderTest.of(DivView.class).providedBy("view").spelled("div_t *", "stdlib.h");
    }
  }

  @Group
  class Handle extends CTypeContract<Stream> {
    @Override
    protected TypeUnderTest<Stream> describe() {
      return TypeUnderTest.of(Stream.class).providedBy("opaque").spelled("FILE *", "stdio.h");
    }
  }

  @Group
  class NumberCell extends CTypeContract<Ref<Integer>> {
    @Override
    protected TypeUnderTest<Ref<Integer>> describe() {
      return TypeUnderTest.of(new TypeOf<Ref<Integer>>() {})
          .providedBy("ref")
          .refusedAs(Position.MEMORY, Position.RESULT, Position.CALLBACK_RESULT);
    }
  }

  @Group
  class StructCell extends CTypeContract<Ref<Div>> {
    @Override
    protected TypeUnderTest<Ref<Div>> describe() {
      return TypeUnderTest.of(new TypeOf<Ref<Div>>() {})
          .providedBy("ref")
          .refusedAs(Position.MEMORY, Position.RESULT, Position.CALLBACK_RESULT);
    }
  }

  @Group
  class FunctionPointer extends CTypeContract<Compare> {
    @Override
    protected TypeUnderTest<Compare> describe() {
      return TypeUnderTest.of(Compare.class)
          .providedBy("callback")
          .spelled("__compar_fn_t", "stdlib.h");
    }
  }

  @C("FILE")
  interface File extends muffin.api.Handle {}

  @Group
  class Closable extends CTypeContract<File> {
    @Override
    protected TypeUnderTest<File> describe() {
      return TypeUnderTest.of(File.class).providedBy("handle").spelled("FILE *", "stdio.h");
    }
  }

  @Group
  class MayBeEmpty extends CTypeContract<Optional<String>> {
    @Override
    protected TypeUnderTest<Optional<String>> describe() {
      return TypeUnderTest.of(new TypeOf<Optional<String>>() {})
          .providedBy("optional")
          .spelled("char *");
    }
  }

  @Group
  class Required extends CTypeContract<String> {
    @Override
    protected TypeUnderTest<String> describe() {
      return TypeUnderTest.of(new TypeOf<@NeverNull String>() {})
          .providedBy("never-null")
          .spelled("char *");
    }
  }
}
