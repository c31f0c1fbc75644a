package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Text;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreprocessorLinesTest {
  private static List<Diagnostic> diagnostics(String file, String text) {
    return Gnu.LANGUAGE.analyse(Program.of(new Source(file, Text.of(text))), null).diagnostics();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#if 0\n#elif defined A && B > 1\n#else /* not A */\n#endif // A",
        "# ifdef A\n#  define B 1\n# else\n# endif",
        " #include <a.h>\n# include \"b.h\"",
        "#define n $1\n# define f(x) x\n#undef n",
        "#error no\n#pragma once\n#line 5"
      })
  void eachLineOfASourceForThePreprocessorGetsAWarning(String text) {
    assertThat(diagnostics("a.S", text))
        .hasSize(text.split("\n").length)
        .allMatch(each -> each.code() == Code.PREPROCESSOR_LINE);
    assertThat(diagnostics("a.s", text)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# if it is zero, stop",
        "#if the sum is odd",
        "# if x > 0\n# else",
        "#else",
        "# define the table",
        "# include the carry",
        "# error handling",
        "# line 5 again",
        "#APP\n#NO_APP",
        "# 12 \"a.c\"",
        "/*\n#if 0\n*/",
        "% #if 0",
        "#iffy"
      })
  void aCommentGetsNone(String text) {
    assertThat(diagnostics("a.S", text)).isEmpty();
  }

  @Test
  void theCommandSuitsAShell() {
    assertThat(diagnostics("my a.S", "#if 0").get(0).message())
        .contains("'my a.S' -o 'my a.cpp.s'");
  }
}
