package dev.mmixls.core.mix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.Programs;
import dev.mmixls.core.ide.Formatter;
import dev.mmixls.core.mix.mixal.Mixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  static List<Path> programs() throws IOException {
    return Stream.concat(
            Programs.in(Programs.CONFORMANCE.resolve("mixal"), ".mixal").stream(),
            Programs.in(Programs.CONFORMANCE.resolve("utmix"), ".mixal").stream())
        .toList();
  }

  private static Language dialectOf(Path program) {
    return program.getParent().endsWith("utmix") ? Mixal.STRICT : Mixal.FREE;
  }

  @ParameterizedTest
  @MethodSource("programs")
  void printsWhatWasRecordedInItsDialectAndInTheFreeOne(Path program) throws IOException {
    for (Language dialect : List.of(dialectOf(program), Mixal.FREE)) {
      assertThat(Programs.transcript(Programs.whole(dialect, Files.readString(program)), ""))
          .isEqualTo(Files.readString(Programs.sibling(program, ".out")) + "exit 0\n");
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void formattingChangesNoWordAndIsIdempotent(Path program) throws IOException {
    Language dialect = dialectOf(program);
    String squeezed = Files.readString(program).replaceAll("(?m)^(\\w*) +(\\w+) +", "$1 $2  ");
    Analysis before = Marked.in(dialect, squeezed).analysis();
    String formatted =
        Text.of(squeezed)
            .apply(new Formatter(before, Marked.FILE, null).edits(0, Integer.MAX_VALUE))
            .toString();
    Analysis after = Marked.in(dialect, formatted).analysis();
    assertThat(formatted).isNotEqualTo(squeezed);
    assertThat(after.objectFile(0)).isEqualTo(before.objectFile(0));
    assertThat(new Formatter(after, Marked.FILE, null).edits(0, Integer.MAX_VALUE)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theImageAssemblesToItself(Path program) throws IOException {
    byte[] image = Programs.whole(dialectOf(program), Files.readString(program)).objectFile(0);
    assertThat(Programs.whole(Mixal.STRICT, new String(image, UTF_8)).objectFile(0))
        .isEqualTo(image);
  }
}
