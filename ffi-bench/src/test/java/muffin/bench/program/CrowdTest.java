package muffin.bench.program;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CrowdTest {
  @Test
  void bothCrowdsDoTheSameWork() throws Throwable {
    for (int i = 0; i < 300; i++) {
      assertThat(MuffinCrowd.round(i)).as("round %d", i).isEqualTo(FfmCrowd.round(i));
    }
  }
}
