package muffin.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.stream.Stream;
import muffin.bench.report.Contender;
import muffin.bench.run.Case;
import muffin.bench.run.Trial;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContendersAgreeTest {
  static Stream<Named<Case>> cases() {
    return Catalog.all().stream().map(subject -> Named.of(subject.name(), subject));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void allContendersReturnTheSameResult(Case subject) {
    assertThat(subject.contenders()).contains(Contender.MUFFIN);
    assertThatCode(new Trial(subject, subject.contenders())::checkAgreement)
        .doesNotThrowAnyException();
  }
}
