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
  void theLibraryKeepsItsLayoutWithDataInReachOfItsCode() {
    String source = "main JMP printf\n";
    assertThat(distanceFromPrintfToEnd("__.MMIX.start..data IS #4000\n" + source))
        .isEqualTo(distanceFromPrintfToEnd(source));
  }

  private static long distanceFromPrintfToEnd(String source) {
    Analysis analysis = Gnu.LANGUAGE.analyse(Program.of(new Source("a.s", Text.of(source))), null);
    Statement jump = analysis.statements().get(analysis.statements().size() - 1);
    return jump.resolve("etext").value().bits() - jump.resolve("printf").value().bits();
  }

  private static byte[] objectFileOf(String text, Planner planner) {
    return new ObjectFileBuilder(LoneMember.assemble(text, planner), "member.s", 0).build();
  }
}
