package muffin.core.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import muffin.core.host.Run;
import muffin.core.loading.LoadedLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.ILoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.Level;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import org.slf4j.helpers.SubstituteLogger;

class LogTest {
  private static final String LOADED = "Loaded libz.so.1 from /";

  @Test
  void withNoProviderNothingIsPrinted() {
    assertThat(Run.of(Run.jvm(List.of(), LoadZlib.class)).success()).isEmpty();
  }

  @Test
  void aProviderNamedByThePropertyHearsWhichFileWasLoaded() {
    List<String> options = List.of("-Dslf4j.provider=" + Printing.class.getName());
    assertThat(Run.of(Run.jvm(options, LoadZlib.class)).success()).contains(LOADED);
  }

  @Test
  void aProviderOnTheClassPathIsFound(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve("org.slf4j.spi.SLF4JServiceProvider"), Printing.class.getName());
    List<String> options = List.of("-cp", Run.classPath() + File.pathSeparator + folder);
    assertThat(Run.of(Run.jvm(options, LoadZlib.class)).success()).contains(LOADED);
  }

  static final class LoadZlib {
    static void main() {
      LoadedLibrary.byName("z", Arena.global(), 0);
    }
  }

  public static final class Printing extends NOP_FallbackServiceProvider {
    public Printing() {}

    @Override
    public ILoggerFactory getLoggerFactory() {
      return name -> new Printer(name);
    }
  }

  private static final class Printer extends EventRecordingLogger {
    private static final long serialVersionUID = 1;

    Printer(String name) {
      super(new SubstituteLogger(name, null, true), null);
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level, Marker marker, String pattern, Object[] arguments, Throwable thrown) {
      System.out.println(MessageFormatter.basicArrayFormat(pattern, arguments));
    }
  }
}
