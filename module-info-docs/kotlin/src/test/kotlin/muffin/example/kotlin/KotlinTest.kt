@file:OptIn(ExperimentalUnsignedTypes::class)

package muffin.example.kotlin

import java.nio.file.Path
import muffin.api.Ptr
import muffin.api.Ref
import muffin.api.View
import muffin.api.annotation.*
import muffin.core.Library
import muffin.core.Session
import muffin.core.TypeOf
import muffin.core.TypeRegistry
import muffin.core.error.BindingException
import muffin.types.std.Bits
import muffin.types.std.CheckedBy
import muffin.types.std.Encoding
import muffin.types.std.OutResult
import muffin.types.std.Sized
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

@JvmRecord
data class Badge(
  @Length(3) val text: String,
  @get:C("short") val level: Int,
  @Bits(3) val kind: UInt,
  val grade: @C("signed char") Int,
  val scores: Ptr<@C("short") Int>,
)

@JvmRecord data class Pixel(val red: UByte, val name: @Length(3) String, val depth: UShort)

@JvmInline value class Descriptor(val number: Int)

@JvmInline value class Small(@C("signed char") private val number: Int)

@JvmInline value class Channel(val level: UByte)

@JvmInline value class Name(val text: String)

typealias CShort = @C("short") Int

fun interface Change {
  fun apply(byte: UByte): UByte
}

interface ShortReader : java.util.function.ToIntFunction<Ptr<CShort>>

interface PixelView : View<Pixel> {
  var red: UByte

  fun depth(): UShort
}

interface Functions {
  fun badge_size(): ULong

  fun badge_sum(badge: Badge): Long

  fun brighten(pixel: Pixel): Pixel

  fun whole(bits: UByte): Int

  fun whole(bits: Byte): Int

  fun whole(bits: UShort): Int

  fun whole(bits: Channel): Int

  fun whole(bits: Small): Int

  fun high_byte(number: ULong): UByte

  fun twice(number: Descriptor): Descriptor

  fun minus_two(out: Ref<CShort>)

  fun all_ones(out: Ref<UInt>)

  fun sum_bytes(@In bytes: UByteArray, count: Int): Long

  fun second_unit(@In texts: Array<@Encoding("UTF-16") String>): Int

  fun rest(text: Name): Name

  fun count_to(each: (Int) -> Unit, last: Int = 3)

  fun with_200(change: Change): Int

  @Symbol("with_200") fun withLambda(change: (Channel) -> UByte): Int

  fun with_short(read: (Ptr<@C("short") Int>) -> Int): Int

  @Symbol("with_short") fun withReader(read: ShortReader): Int

  fun counter_setter(): (Int) -> Unit

  @get:Global @set:Global var counter: UInt

  fun fourTimes(number: Descriptor) = twice(twice(number))
}

interface Overloads {
  @Symbol("whole") fun pass(bits: @C("unsigned char") Int): Int

  @Symbol("whole") fun pass(bits: @C("short") Long): Int

  @Symbol("whole") fun @receiver:C("signed char") Short.pass(): Int
}

interface Conventions {
  @OutResult fun all_ones(): UInt

  @OutResult fun minus_two(): CShort

  fun sum_bytes(@Sized("int") @In bytes: UByteArray): Long

  @CheckedBy("isHigh") fun high_byte(number: ULong): Boolean

  private fun isHigh(byte: UByte) = byte > 127u
}

data class Plain(val x: Int)

interface Mistakes {
  fun brighten(pixel: Plain): Int

  suspend fun twice(number: Int): Int

  fun minus_two(out: Ref<@Length(2) Int>, count: UInt)
}

/** What Kotlin compiles differently from Java, with its default flags. */
class KotlinTest {
  @Test
  fun `a record's annotations count wherever Kotlin puts them`() {
    assertEquals(c.badge_size(), TypeRegistry.standard().of(Badge::class.java).size().toULong())
    Session.confined().use { session ->
      val scores = session.alloc(TypeRegistry.standard().of(object : TypeOf<CShort>() {}), 2)
      scores.set(1, -1000)
      assertEquals('c'.code - 300L + 5 - 7 - 1000, c.badge_sum(Badge("abc", -300, 5u, -7, scores)))
    }
  }

  @Test
  fun `a record holds unsigned numbers`() {
    assertEquals(Pixel(250u, "Xb", 60000u), c.brighten(Pixel(150u, "ab", 30000u)))
  }

  @Test
  fun `unsigned numbers are extended with zeros`() {
    assertEquals(200, c.whole(200.toUByte()))
    assertEquals(-56, c.whole(200.toByte()))
    assertEquals(60000, c.whole(60000.toUShort()))
    assertEquals(255.toUByte(), c.high_byte(ULong.MAX_VALUE))
    assertEquals(450, c.sum_bytes(ubyteArrayOf(200u, 250u), 2))
  }

  @Test
  fun `a value class is what it wraps, with its annotations`() {
    assertEquals(Descriptor(12), c.fourTimes(Descriptor(3)))
    assertEquals(Name("uffin"), c.rest(Name("muffin")))
    assertEquals(200, c.whole(Channel(200u)))
    assertThatThrownBy { c.whole(Small(200)) }.hasMessageContainingAll("Functions.whole, parameter 1", "signed char")
  }

  @Test
  fun `type arguments keep their annotations and their value classes`() {
    val short = Ref.of(0)
    c.minus_two(short)
    assertEquals(-2, short.get())
    val ones = Ref.empty<UInt>()
    c.all_ones(ones)
    assertEquals(UInt.MAX_VALUE, ones.get())
    assertEquals('β'.code, c.second_unit(arrayOf("αβ")))
    assertEquals(-3, c.with_short { it.get()!! })
    assertEquals(
      -3,
      c.withReader(
        object : ShortReader {
          override fun applyAsInt(value: Ptr<Int>) = value.get()!!
        }
      ),
    )
  }

  @Test
  fun `lambdas return Unit and take unsigned numbers`() {
    val seen = mutableListOf<Int>()
    c.count_to({ seen += it })
    assertEquals(listOf(1, 2, 3), seen)
    assertEquals(201, c.with_200 { (it + 1u).toUByte() })
    assertEquals(202, c.withLambda { (it.level + 2u).toUByte() })
  }

  @Test
  fun `a property is a variable, and a function pointer is a lambda`() {
    assertEquals(4000000000u, c.counter)
    c.counter = 5u
    assertEquals(5u, c.counter)
    c.counter_setter()(6)
    assertEquals(6u, c.counter)
  }

  @Test
  fun `a view has properties`() {
    val pixel = Session.auto().copyOf(Pixel::class.java, Pixel(1u, "a", 60000u))
    val view = pixel.view(PixelView::class.java)
    view.red = (view.red + 199u).toUByte()
    assertEquals(60000.toUShort(), view.depth())
    assertEquals(Pixel(200u, "a", 60000u), pixel.get())
  }

  @Test
  fun `each overload has its own annotations`() {
    with(library.bind(Overloads::class.java)) {
      assertEquals(-300, pass(-300L))
      assertThatThrownBy { pass(300) }.hasMessageContaining("unsigned char")
      assertThatThrownBy { 300.toShort().pass() }.hasMessageContaining("signed char")
    }
  }

  @Test
  fun `conventions see the same types`() {
    with(library.bind(Conventions::class.java)) {
      assertEquals(UInt.MAX_VALUE, all_ones())
      assertEquals(-2, minus_two())
      assertEquals(450, sum_bytes(ubyteArrayOf(200u, 250u)))
      assertEquals(listOf(true, false), listOf(high_byte(ULong.MAX_VALUE), high_byte(1u)))
    }
  }

  @Test
  fun `an annotation from the metadata is like any other`() {
    val registry = TypeRegistry.standard()
    assertThat(registry.of(object : TypeOf<CShort>() {})).isSameAs(registry.of(Int::class.javaObjectType, "short"))
  }

  @Test
  fun `mistakes name Kotlin and the fix`() {
    assertThatThrownBy { library.bind(Mistakes::class.java) }
      .isInstanceOf(BindingException::class.java)
      .hasMessageContainingAll(
        "In Kotlin, declare a struct as a @JvmRecord data class",
        "cannot be a Kotlin suspend function",
        "Mistakes.minus_two, parameter 1",
      )
  }

  companion object {
    private val library = Library.load(compile())
    private val c = library.bind(Functions::class.java)

    private fun compile(): Path {
      val source = Path.of(KotlinTest::class.java.getResource("/kotlin.c")!!.toURI())
      val library = Path.of(System.getProperty("muffin.build.directory"), "libkotlin.so")
      val gcc = ProcessBuilder("gcc", "-shared", "-fPIC", "-o", "$library", "$source").redirectErrorStream(true).start()
      val printed = gcc.inputReader().readText()
      check(gcc.waitFor() == 0) { printed }
      return library
    }
  }
}
