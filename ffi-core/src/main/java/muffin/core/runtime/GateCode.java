package muffin.core.runtime;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import muffin.core.system.OperatingSystem;
import org.jspecify.annotations.Nullable;

/** The machine code of a {@link Gate}, assembled from the files in {@code src/main/asm}. */
enum GateCode {
  X86_64,
  AARCH64;

  /** The routine that a thread runs as it ends. The address of the shared state comes before it. */
  static final int FORGET = 8;

  static final int ENTRANCE_SIZE = 16;
  private static final int ENTER = 64;

  private static final String X86_64_ROUTINES =
      """
      0000000000000000644c8b1c25000000004169c34786c861c1e817c1e003480305dbffffff48c780
      0001000000000000c3000000000000000000000000000000644c8b1c25000000004169c34786c861
      c1e817c1e003480305a3ffffff488b800001000049c1e3104c31d8483dffff0000771349c1eb1049
      29e349c1eb0c4939c3730341ff225756525141504151415253554881ec100100000f118424900000
      000f118c24a00000000f119424b00000000f119c24c00000000f11a424d00000000f11ac24e00000
      000f11b424f00000000f11bc2400010000488b1d20ffffff8b7b40ff53104889c54885c07542bd01
      000000ff53084889c74889e6ff532085c075244889e7488db42480000000488d942488000000ff53
      28480bac24800000004889e7ff53308b7b404889eeff53184889e04829e8483b43587319c6436001
      488b7378488b9380000000483b43500f82e5000000488b3b488db42480000000ba08000100488b07
      ff503085c07424488b3b488db4248000000031d2488b07ff503885c00f85a60000008b7b48488b33
      ff5318644c8b1c25000000004169c34786c861c1e817c1e00348030550feffff4c89d94829e9482b
      4b58781e48c1e90cbaffff00004839d1480f47ca49c1e3104c09d9488988000100000f1084249000
      00000f108c24a00000000f109424b00000000f109c24c00000000f10a424d00000000f10ac24e000
      00000f10b424f00000000f10bc24000100004881c4100100005d5b415a41594158595a5e5f41ff22
      488b736831d248875370bf02000000ff53384881c4100100005d5b415a41594158595a5e5f498b42
      0866480f6ec00f57c931d2498b4a10e3084889fef3aa4889f0c3
      """;

  private static final String AARCH64_ROUTINES =
      """
      000000000000000049d03bd5eac890520a39ac722a7d0a1b4a7d17532bffff586a0d0a8b5f8100f9
      c0035fd6000000000000000000000000000000000000000049d03bd5eac890520a39ac722a7d0a1b
      4a7d17536bfdff586a0d0a8b4a8140f94a4109ca4bfd50d3eb0000b5eb0300912b010bcb5f314beb
      69000054110240f920021fd6ff0306d1e08704ade28f05ade49706ade69f07ade00711a9e20f12a9
      e41713a9e61f14a9e84315a9f35316a9fd7b17a973faff58604240b9710a40f920023fd6f40300aa
      c00200b5340080d2710640f920023fd6e1030091711240f920023fd660010035e0030091e1030291
      e2230291711640f920023fd6e04340f9940200aae0030091711a40f920023fd6604240b9e10314aa
      710e40f920023fd6e96334cb6a2e45a93f010bebc20000542b0080526b820139618a47a93f010aeb
      83060054600240f9e1030291020180522200a072090040f9311940f920023fd680010034600240f9
      e1030291020080d2090040f9311d40f920023fd660040035604a40b9610240f9710e40f920023fd6
      49d03bd5eac890520a39ac722a7d0a1b4a7d1753ebf2ff586a0d0a8b6b2e40f96b01148b2b010beb
      e40000546bfd4cd3ecff9fd27f010ceb8b818b9a6b4109aa4b8100f9e08744ade28f45ade49746ad
      e69f47ade00751a9e20f52a9e41753a9e61f54a9e84355a9f35356a9fd7b57a9ff0306919effff17
      618a46a97f3a00f940008052711e40f920023fd6e08744ade28f45ade49746ade69f47ade00751a9
      e20f52a9e41753a9e61f54a9e84355a9f35356a9fd7b57a9ff03069100a640a9010080d20000679e
      01e4002f02e4002f03e4002f890000b4290500d11f692938fdffff17c0035fd6
      """;

  static @Nullable GateCode ofThisMachine() {
    if (OperatingSystem.CURRENT != OperatingSystem.LINUX) {
      return null;
    }
    String processor = OperatingSystem.architecture();
    return processor.equals("x86_64") ? X86_64 : processor.equals("aarch64") ? AARCH64 : null;
  }

  /** What all the gates in a block of code share. It goes at the start. */
  byte[] routines() {
    return HexFormat.of()
        .parseHex((this == X86_64 ? X86_64_ROUTINES : AARCH64_ROUTINES).replace("\n", ""));
  }

  /** Appends the entrance of one gate, which takes the address of its data to the routines. */
  void addEntrance(ByteBuffer block, long data) {
    if (this == X86_64) {
      block.put((byte) 0x49).put((byte) 0xba).putLong(data); // mov r10, data
      block.put((byte) 0xe9).putInt(ENTER - (block.position() + Integer.BYTES)); // jmp enter
      block.put((byte) 0xcc);
    } else {
      block.putInt(0x58000050); // ldr x16, . + 8
      block.putInt(0x14000000 | (((ENTER - block.position()) >> 2) & 0x3ffffff)); // b enter
      block.putLong(data);
    }
  }
}
