package muffin.example.kotlin

import muffin.api.Handle
import muffin.api.Ptr
import muffin.api.annotation.FreeWith
import muffin.api.annotation.Kept
import muffin.core.Library
import muffin.core.Session
import muffin.types.std.Sized

@JvmRecord data class Version(val major: Int, val minor: Int, val micro: Int)

interface Parser : Handle

fun interface OnElement {
  fun start(userData: Ptr<*>?, name: String)
}

interface Expat {
  fun XML_ExpatVersionInfo(): Version

  @FreeWith("XML_ParserFree") fun XML_ParserCreate(encoding: String?): Parser

  fun XML_SetStartElementHandler(parser: Parser, @Kept handler: OnElement)

  fun XML_Parse(parser: Parser, @Sized("int") text: String, isFinal: Int): Int

  fun XML_GetCurrentLineNumber(parser: Parser): ULong
}

fun main() {
  val expat = Library.load("expat").bind(Expat::class.java)
  println("Expat ${expat.XML_ExpatVersionInfo().major}")
  Session.confined().use { session ->
    expat.XML_ParserCreate(null).use { parser ->
      val print = OnElement { _, name -> println("${expat.XML_GetCurrentLineNumber(parser)}: $name") }
      expat.XML_SetStartElementHandler(parser, session.retain(OnElement::class.java, print))
      check(expat.XML_Parse(parser, "<tray>\n<muffin/>\n</tray>", 1) == 1) { "it is not XML" }
    }
  }
}
