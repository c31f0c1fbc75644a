package dev.mmixls.core.mmix.gnu.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.mmix.gnu.Gnu;
import dev.mmixls.core.mmix.gnu.output.ObjectFileBuilder;
import dev.mmixls.core.mmix.gnu.parse.Planner;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryArchiveTest {

  @ParameterizedTest
  @ValueSource(strings = {"start", "exit", "atexit", "stdio", "string", "printf"})
  void aMemberIsWhatItsSourceGives(String file) {
    String text = ArchiveWriter.textOf(RuntimeLibrary.textOf(file, false));
    assertThat(LibraryArchive.member(file))
        .withFailMessage("The member `%s` is now:%n%s", file, text)
        .isEqualTo(text);
    assertThat(objectFileOf(text, ArchivePlanner.INSTANCE))
        .isEqualTo(objectFileOf(RuntimeLibrary.textOf(file, false), Planner.NONE));
  }

  @Test
  void dataInReachOfTheLibraryIsLoadedWithoutExpansion() {
    // With its two GETAs expanded, `putchar` would be six instructions longer.
    assertThat(lengthOfPutchar("__.MMIX.start..data IS #4000\n")).isEqualTo(4 * 10);
    assertThat(lengthOfPutchar("")).isEqualTo(4 * 16);
  }

  private static long lengthOfPutchar(String heading) {
    Source source = new Source("a.s", Text.of(heading + "main JMP putchar\n"));
    Analysis analysis = Gnu.LANGUAGE.analyse(Program.of(source), null);
    Statement jump = analysis.statements().get(analysis.statements().size() - 1);
    return jump.resolve("puts").value().bits() - jump.resolve("putchar").value().bits();
  }

  private static byte[] objectFileOf(String text, Planner planner) {
    return new ObjectFileBuilder(LoneMember.assemble(text, planner), "member.s", 0).build();
  }
}
