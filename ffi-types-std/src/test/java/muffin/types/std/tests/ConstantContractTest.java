package muffin.types.std.tests;

import muffin.api.annotation.C;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;
import muffin.types.std.Bit;
import muffin.types.std.Flags;
import muffin.types.std.OpenEnum;
import muffin.types.std.Value;
import net.jqwik.api.Group;

/** Enums and flagsets obey the laws. */
@SuppressWarnings("ClassCanBeStatic") // jqwik groups only inner classes.
class ConstantContractTest {
  enum Kind {
    P_ALL,
    P_PID,
    P_PGID
  }

  @C("uint8_t")
  enum Level {
    LOW,
    @Value(200)
    HIGH,
    HIGHEST
  }

  enum Poll {
    POLLIN,
    POLLPRI,
    POLLOUT,
    @Bit(5)
    POLLNVAL
  }

  @Group
  class Plain extends CTypeContract<Kind> {
    @Override
    protected TypeUnderTest<Kind> describe() {
      return TypeUnderTest.of(Kind.class).providedBy("enum").spelled("idtype_t", "sys/wait.h");
    }
  }

  @Group
  class Narrow extends CTypeContract<Level> {
    @Override
    protected TypeUnderTest<Level> describe() {
      return TypeUnderTest.of(Level.class).providedBy("enum").spelled("uint8_t", "stdint.h");
    }
  }

  @Group
  class Open extends CTypeContract<OpenEnum<Level>> {
    @Override
    protected TypeUnderTest<OpenEnum<Level>> describe() {
      return TypeUnderTest.of(new TypeOf<OpenEnum<Level>>() {}).providedBy("enum");
    }
  }

  @Group
  class Flagset extends CTypeContract<Flags<Poll>> {
    @Override
    protected TypeUnderTest<Flags<Poll>> describe() {
      return TypeUnderTest.of(new TypeOf<Flags<Poll>>() {})
          .providedBy("flagset")
          .spelled("int", "poll.h");
    }
  }

  @Group
  class NarrowFlagset extends CTypeContract<Flags<Poll>> {
    @Override
    protected TypeUnderTest<Flags<Poll>> describe() {
      return TypeUnderTest.of(new TypeOf<@C("short") Flags<Poll>>() {})
          .providedBy("flagset")
          .spelled("short", "poll.h");
    }
  }
}
