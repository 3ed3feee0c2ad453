package muffin.example.kotlin

import java.io.ByteArrayOutputStream
import java.io.PrintStream
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class OutlineTest {
  @Test
  fun `it prints each element with its line`() {
    val printed = ByteArrayOutputStream()
    val out = System.out
    System.setOut(PrintStream(printed, true))
    try {
      main()
    } finally {
      System.setOut(out)
    }
    assertEquals(listOf("Expat 2", "1: tray", "2: muffin"), printed.toString().trim().lines())
  }
}
