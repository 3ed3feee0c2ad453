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
    // The other sizes of start-up are made from the same templates.
    return Catalog.all().stream()
        .filter(subject -> !subject.name().matches("startup.(1.1|300.1|3000.60)|bind.3000"))
        .map(subject -> Named.of(subject.name(), subject));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void allContendersReturnTheSameResult(Case subject) {
    assertThat(subject.contenders()).contains(Contender.MUFFIN);
    assertThatCode(new Trial(subject, subject.contenders())::checkAgreement)
        .doesNotThrowAnyException();
  }
}
