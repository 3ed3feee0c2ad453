package muffin.example.provider.tests;

import java.net.URI;
import java.nio.file.Path;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;
import net.jqwik.api.Arbitraries;

class PathTest extends CTypeContract<Path> {
  @Override
  protected TypeUnderTest<Path> describe() {
    return TypeUnderTest.of(Path.class)
        .values(Arbitraries.strings().withChars("abc ./").map(Path::of))
        .invalid(Path.of(URI.create("jrt:/java.base")))
        .spelled("char *");
  }
}
