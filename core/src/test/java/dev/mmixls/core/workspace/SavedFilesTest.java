package dev.mmixls.core.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Programs;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Text;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "mmixal", " LOC #100\nGröße BYTE \"é€\",0\nMain TRAP 0,Halt,0\n",
          "gnu", "Größe: .asciz \"é€\"\n .macro m\n TRAP 0,Halt,0\n .endm\n .p2align 2\nMain: m\n",
          "mixal", "S ALF \"Δ A\"\n ALF  AB\n END S\n",
          "utmix", "S ALF  AB\nM MACR X\n LD→X 0\n ENDM\n M 1\n END S\n");

  private static byte[] assemble(String dialect, byte[] file) {
    Analysis analysis = Programs.whole(Dialects.named(dialect), Text.decode(file));
    assertThat(analysis.diagnostics()).isEmpty();
    return analysis.objectFile(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mmixal", "gnu", "mixal", "utmix"})
  void assembleLikeTheCleanFile(String dialect) {
    String program = PROGRAMS.get(dialect);
    assertThat(
            List.of(
                ("\ufeff" + program).getBytes(UTF_8),
                program.getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + program).getBytes(StandardCharsets.UTF_16LE),
                program.getBytes(StandardCharsets.UTF_16LE),
                program.getBytes(StandardCharsets.UTF_16BE),
                program.replace("\n", "\r\n").getBytes(UTF_8),
                program.replace("\n", "\r").getBytes(UTF_8),
                program.replace("\n", " \t\n").getBytes(UTF_8),
                program.stripTrailing().getBytes(UTF_8),
                (program + "\u001a").getBytes(UTF_8),
                (program.stripTrailing() + "\u001a").getBytes(UTF_8)))
        .allSatisfy(
            file ->
                assertThat(assemble(dialect, file))
                    .isEqualTo(assemble(dialect, program.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mmixal", "gnu"})
  void stringsKeepTheBytesOfTheirFile(String dialect) {
    String program = PROGRAMS.get(dialect);
    assertThat(Programs.tetras(assemble(dialect, program.getBytes(UTF_8)))).contains("c3a9e282");
    assertThat(
            Programs.tetras(assemble(dialect, program.getBytes(Charset.forName("windows-1252")))))
        .contains("e9800000");
  }
}
