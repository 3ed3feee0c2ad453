package muffin.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/** Stands in for {@link IO} on Windows' JDK 24: scripts/test-windows points the tests here. */
public final class StandardOutput {
  private StandardOutput() {}

  public static void print(Object value) {
    System.out.print(value);
    System.out.flush();
  }

  public static void println(Object value) {
    System.out.println(value);
  }

  public static String readln() throws IOException {
    return new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
  }

  public static void println() {
    System.out.println();
  }
}
