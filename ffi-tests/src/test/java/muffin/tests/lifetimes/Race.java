package muffin.tests.lifetimes;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import muffin.api.Handle;
import muffin.api.Ptr;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Length;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.core.Session;

/**
 * Races of calls with closing, unloading and collection. A round ends in one of the outcomes that
 * the rule allows, or throws, or kills the JVM. So each race runs in a JVM of its own.
 */
enum Race {
  /** The result lies in the library. */
  CALL_AGAINST_UNLOAD {
    @Override
    void round(Api c, Path file) throws Exception {
      unload(Session.shared(), file);
    }
  },

  /** The result lies in an argument. */
  RESULT_AGAINST_CLOSE {
    @Override
    void round(Api c, Path file) throws Exception {
      Session session = Session.shared();
      MemorySegment memory = session.allocate(SIZE).fill((byte) 7);
      against(session, () -> requireSevens(c.contents(memory)));
    }
  },

  /** The same two, where one of the JDK's arenas stands for the session. */
  RESULTS_AGAINST_AN_ARENAS_CLOSE {
    @Override
    void round(Api c, Path file) throws Exception {
      Arena arena = Arena.ofShared();
      MemorySegment memory = arena.allocate(SIZE).fill((byte) 7);
      against(arena, () -> requireSevens(c.contents(memory)));
      unload(Arena.ofShared(), file);
    }
  },

  /** A pointer in one session's memory is followed into another's. */
  READ_AGAINST_CLOSE {
    @Override
    void round(Api c, Path file) throws Exception {
      Session session = Session.shared();
      String text = "t".repeat(SIZE);
      Ptr<String> place = Session.auto().alloc(String.class);
      c.store(place, session.allocateFrom(text));
      against(session, () -> require(place.get().equals(text), "text came from freed memory"));
    }
  },

  CALL_AGAINST_CLOSE_ACTION {
    @Override
    void round(Api c, Path file) throws Exception {
      Session session = Session.shared();
      c.revive();
      session.onClose(c::destroy);
      MemorySegment memory = session.allocate(8);
      against(session, () -> c.work(memory));
      require(c.misuse_count() == 0, "a call ran on what a close action had destroyed");
    }
  },

  /** The session gets its first action while calls are already running. */
  CALL_AGAINST_LATE_ACTION {
    @Override
    void round(Api c, Path file) throws Exception {
      Session session = Session.shared();
      c.revive();
      MemorySegment memory = session.allocate(8);
      AtomicInteger runs = new AtomicInteger();
      Runnable action =
          () -> {
            runs.incrementAndGet();
            c.destroy();
          };
      against(session, () -> c.work(memory), () -> session.onClose(action));
      require(runs.get() == 1, "the action ran " + runs + " times");
      require(c.misuse_count() == 0, "a call ran on what a close action had destroyed");
    }
  },

  /** After many uses, one thread holds a handle or a session in a quicker way. */
  HOT_CALLS_AGAINST_CLOSE {
    @Override
    void round(Api c, Path file) throws Exception {
      Resource handle = c.resource();
      whenHot(c, handle, () -> c.work(handle));
      Session session = Session.shared();
      session.onClose(c::destroy);
      MemorySegment memory = session.allocate(8);
      whenHot(c, session, () -> c.work(memory));
    }
  },

  RESULT_AGAINST_COLLECTION {
    @Override
    void round(Api c, Path file) throws Exception {
      Thread collector =
          Thread.ofPlatform()
              .start(() -> {
                for (int i = 0; i < 5; i++) {
                  LockSupport.parkNanos(2_000_000);
                  System.gc();
                }
              });
      while (collector.isAlive()) {
        requireSevens(c.contents(Session.auto().allocate(SIZE).fill((byte) 7)));
      }
    }
  };

  private static final int SIZE = 60_000;
  private static final int CALLERS = 3;
  private static final int HOT_CALLS = 3_000;

  interface Resource extends Handle {}

  interface Api {
    void fill_banner();

    String get_banner();

    @Symbol("same")
    @Length(SIZE)
    byte[] contents(MemorySegment memory);

    void store(Ptr<String> place, MemorySegment text);

    void revive();

    void destroy();

    void work(MemorySegment memory);

    @Symbol("nowhere")
    @FreeWith("destroy")
    Resource resource();

    void work(Resource resource);

    int misuse_count();
  }

  abstract void round(Api c, Path file) throws Exception;

  /** The arguments are a race, the library and a number of milliseconds. */
  public static void main(String[] arguments) throws Exception {
    Path file = Path.of(arguments[1]);
    Api c = Library.load(file).bind(Api.class);
    Race race = valueOf(arguments[0]);
    race.round(c, file);
    long end = System.nanoTime() + Long.parseLong(arguments[2]) * 1_000_000;
    int rounds = 1;
    for (; rounds < 10 || System.nanoTime() - end < 0; rounds++) {
      race.round(c, file);
    }
    IO.println(race + " held for " + rounds + " rounds");
  }

  private static void unload(Arena session, Path file) throws Exception {
    Api unloadable =
        Library.load(file.resolveSibling("copy-" + file.getFileName()), session).bind(Api.class);
    unloadable.fill_banner();
    against(
        session, () -> require(unloadable.get_banner().length() == (1 << 18) - 1, "a torn result"));
  }

  private static void whenHot(Api c, AutoCloseable resource, Runnable call) throws Exception {
    c.revive();
    Semaphore calls = new Semaphore(0);
    Runnable counted =
        () -> {
          call.run();
          calls.release();
        };
    against(resource, counted, () -> calls.acquireUninterruptibly(HOT_CALLS));
    require(c.misuse_count() == 0, "a call ran on what closing had destroyed");
  }

  private static void against(Arena session, Runnable call) throws Exception {
    against(session, call, () -> {});
  }

  /** Calls from several threads, one of them virtual, until this thread has closed the session. */
  private static void against(AutoCloseable session, Runnable call, Runnable beforeClosing)
      throws Exception {
    CountDownLatch calling = new CountDownLatch(CALLERS);
    AtomicInteger phase = new AtomicInteger();
    List<FutureTask<Void>> callers = new ArrayList<>();
    for (int i = 0; i < CALLERS; i++) {
      callers.add(new FutureTask<>(() -> callUntilRefused(call, calling, phase), null));
      (i == 0 ? Thread.ofVirtual() : Thread.ofPlatform().daemon()).start(callers.get(i));
    }
    calling.await();
    beforeClosing.run();
    phase.set(1);
    while (!Fixture.tryToClose(session)) {
      Thread.onSpinWait();
    }
    phase.set(2);
    for (FutureTask<Void> caller : callers) {
      caller.get();
    }
  }

  private static void callUntilRefused(Runnable call, CountDownLatch calling, AtomicInteger phase) {
    calling.countDown();
    while (true) {
      boolean wasClosed = phase.get() == 2;
      try {
        call.run();
      } catch (IllegalStateException refused) {
        require(phase.get() > 0, "a call was refused before close: " + refused);
        return;
      }
      require(!wasClosed, "a call started after close had returned");
      // Without gaps between the calls, close would seldom get its turn.
      if (ThreadLocalRandom.current().nextInt(4) == 0) {
        LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(200_000));
      }
    }
  }

  private static void requireSevens(byte[] bytes) {
    require(
        bytes[0] == 7 && Arrays.equals(bytes, 0, SIZE - 1, bytes, 1, SIZE),
        "a result came from freed memory");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
