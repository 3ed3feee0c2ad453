package muffin.tests.realwork;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Random;
import muffin.api.Handle;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.core.Library;
import muffin.testkit.HeaderCheck;
import muffin.types.std.CheckedBy;
import muffin.types.std.NeverNull;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("host")
@SuppressWarnings("UnusedMethod") // A check is found by name.
class OpenSslTest {
  @C("EVP_MD_CTX")
  interface Digest extends Handle {}

  @C("EVP_MD")
  interface Algorithm extends Handle {}

  interface Crypto {
    Algorithm EVP_sha256();

    @NeverNull
    @FreeWith("EVP_MD_CTX_free")
    Digest EVP_MD_CTX_new();

    @CheckedBy("ok")
    void EVP_DigestInit(Digest digest, Algorithm algorithm);

    @CheckedBy("ok")
    void EVP_DigestUpdate(Digest digest, @Sized @In ByteBuffer data);

    @CheckedBy("ok")
    @OutResult(1)
    @Length(32)
    @C("unsigned char")
    byte[] EVP_DigestFinal_ex(Digest digest, Ref<@C("unsigned") Integer> size);

    private static void ok(int status) {
      if (status != 1) {
        throw new IllegalStateException("OpenSSL gave " + status);
      }
    }
  }

  private final Crypto crypto = Library.load("crypto").bind(Crypto.class);

  @Test
  void aSliceOfAnArrayAndADirectBufferHashAsInTheJdk() throws Exception {
    byte[] data = new byte[1 << 20];
    new Random(1).nextBytes(data);
    MessageDigest expected = MessageDigest.getInstance("SHA-256");
    expected.update(data, 1000, 777);
    byte[] hash = expected.digest();

    assertThat(sha256(ByteBuffer.wrap(data, 1000, 777))).isEqualTo(hash);
    assertThat(sha256(ByteBuffer.allocateDirect(data.length).put(data).position(1000).limit(1777)))
        .isEqualTo(hash);
  }

  @Test
  void theBindingIsTrueToItsHeader() {
    HeaderCheck.including("openssl/evp.h").verify(Crypto.class);
  }

  private byte[] sha256(ByteBuffer data) {
    try (Digest digest = crypto.EVP_MD_CTX_new()) {
      crypto.EVP_DigestInit(digest, crypto.EVP_sha256());
      crypto.EVP_DigestUpdate(digest, data);
      return crypto.EVP_DigestFinal_ex(digest, null);
    }
  }
}
