package dev.mmixls.core.mmix.mmixal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Text;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFilesTest {
  private static final String PROGRAM = " LOC #100\nGröße BYTE \"é€\",0\nMain TRAP 0,Halt,0\n";

  private static byte[] assemble(byte[] file) {
    Analysis analysis = Programs.whole(Text.decode(file));
    assertThat(analysis.diagnostics()).isEmpty();
    return analysis.objectFile(0);
  }

  static Stream<byte[]> variants() {
    return Stream.of(
        ("\ufeff" + PROGRAM).getBytes(UTF_8),
        PROGRAM.getBytes(StandardCharsets.UTF_16),
        ("\ufeff" + PROGRAM).getBytes(StandardCharsets.UTF_16LE),
        PROGRAM.getBytes(StandardCharsets.UTF_16LE),
        PROGRAM.getBytes(StandardCharsets.UTF_16BE),
        PROGRAM.replace("\n", "\r\n").getBytes(UTF_8),
        PROGRAM.replace("\n", "\r").getBytes(UTF_8),
        PROGRAM.stripTrailing().getBytes(UTF_8),
        (PROGRAM + "\u001a").getBytes(UTF_8),
        (PROGRAM.stripTrailing() + "\u001a").getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void assembleLikeTheCleanFile(byte[] file) {
    assertThat(assemble(file)).isEqualTo(assemble(PROGRAM.getBytes(UTF_8)));
  }

  @Test
  void stringsKeepTheBytesOfTheirFile() {
    assertThat(Programs.tetras(assemble(PROGRAM.getBytes(UTF_8)))).contains("c3a9e282");
    assertThat(Programs.tetras(assemble(PROGRAM.getBytes(Charset.forName("windows-1252")))))
        .contains("e9800000");
  }
}
