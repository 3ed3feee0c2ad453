package muffin.tests.safety;

import java.nio.file.Path;
import muffin.api.annotation.Kept;
import muffin.api.annotation.OnException;
import muffin.api.annotation.Symbol;
import muffin.core.Library;
import muffin.core.Session;

/** Arranges for C to call back while the JVM exits, and then ends it in the given way. */
public final class Exits {
  private Exits() {}

  interface Ping {
    @OnException(-1)
    int ping();
  }

  interface Exit {
    @Symbol("call_at_exit")
    void callAtExit(@Kept Ping ping);

    @Symbol("call_in_destructor")
    void callInDestructor(@Kept Ping ping);

    @Symbol("call_from_thread_in_destructor")
    void callFromThreadInDestructor(@Kept Ping ping);

    @Symbol("call_now")
    int callNow(Ping ping);

    @Symbol("start_worker")
    void startWorker(@Kept Ping ping, int spawning);

    @Symbol("stop_worker")
    void stopWorker();
  }

  public static void main(String[] arguments) {
    Exit c = Library.load(Path.of(arguments[0])).bind(Exit.class);
    Ping ping = Session.global().retain(Ping.class, () -> 7);
    IO.println("main got " + c.callNow(ping));
    switch (arguments[1]) {
      case "handlers" -> {
        c.callAtExit(ping);
        c.callInDestructor(ping);
        Runtime.getRuntime()
            .addShutdownHook(new Thread(() -> IO.println("hook got " + c.callNow(ping))));
      }
      case "newThread" -> c.callFromThreadInDestructor(ping);
      case "workers" -> {
        c.startWorker(ping, 0);
        c.startWorker(ping, 1);
      }
      case "stoppedWorker" -> {
        c.startWorker(ping, 0);
        Runtime.getRuntime().addShutdownHook(new Thread(c::stopWorker));
      }
      default -> throw new IllegalArgumentException(arguments[1]);
    }
    switch (arguments[2]) {
      case "exit" -> System.exit(0);
      case "halt" -> Runtime.getRuntime().halt(0);
      default -> {}
    }
  }
}
