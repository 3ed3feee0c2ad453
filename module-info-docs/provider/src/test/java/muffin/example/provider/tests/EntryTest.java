package muffin.example.provider.tests;

import java.lang.foreign.MemorySegment;
import java.util.Map;
import muffin.core.TypeOf;
import muffin.testkit.CTypeContract;
import muffin.testkit.TypeUnderTest;

class EntryTest extends CTypeContract<Map.Entry<String, MemorySegment>> {
  @Override
  protected TypeUnderTest<Map.Entry<String, MemorySegment>> describe() {
    return TypeUnderTest.of(new TypeOf<Map.Entry<String, MemorySegment>>() {})
        .spelled("struct entry", "search.h");
  }
}
