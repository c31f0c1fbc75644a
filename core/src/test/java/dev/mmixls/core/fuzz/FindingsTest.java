package dev.mmixls.core.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.mmixls.core.Programs;
import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of input that fuzzing has found trouble with. */
@Timeout(60)
class FindingsTest {
  @Test
  void unknownOpcodesInARunawayMacro() {
    String program =
        "Main SWYM\n"
            + " .macro m n\n"
            + " SWYM\n"
            + " NOTANOPCODE\n"
            + " .if \\n\n"
            + " m \\n"
            + "-1\n"
            + " m \\n"
            + "-1\n"
            + " .endif\n"
            + " .endm\n"
            + " m 40\n";
    assertThat(Programs.whole(Gnu.LANGUAGE, program).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.LIMIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mmixal", "gnu", "mixal", "mmo", "expression", "project"})
  void randomBytesPassEveryTarget(String target) {
    Random random = new Random(1977);
    for (int length = 0; length < 100; length++) {
      byte[] input = new byte[length];
      random.nextBytes(input);
      assertThatCode(() -> Targets.feed(target, input)).doesNotThrowAnyException();
    }
  }
}
