package dev.mmixls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlainCommandLineTest {
  private final Terminal terminal =
      new Terminal(InputStream.nullInputStream(), System.out, System.err, Map.of());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run a.mms",
        "run -s -P --check -x a.mms one @two",
        "run --with a.s --with=b.s --dialect GNU -f in --confine=. c.s",
        "run --unit 16=cards --max-instructions=5 --max-memory 2M --max-output 1k a.mixal",
        "check a.mms b.s",
        "check --format json --dialect=utmix a",
        "lsp --stdio --clientProcessId=12",
        "lsp --clientProcessId 12"
      })
  void readsWhatPicocliReads(String line) {
    String[] words = line.split(" ", -1);
    Object expected =
        switch (words[0]) {
          case "run" -> new RunCommand(terminal);
          case "check" -> new CheckCommand(terminal);
          default -> new LspCommand(terminal);
        };
    new CommandLine(expected)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(Arrays.copyOfRange(words, 1, words.length));
    assertThat(PlainCommandLine.read(terminal, words))
        .usingRecursiveComparison()
        .withEqualsForType(Path::equals, Path.class)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run --help",
        "run -s -s a",
        "run -s=false a",
        "run -f -s a",
        "run -f",
        "run -- a",
        "run --max-memory lots a",
        "check",
        "check a --format json",
        "check --format xml a",
        "check --dialect x86 a",
        "lsp extra",
        "dap --port 0"
      })
  void leavesTheRestToPicocli(String line) {
    assertThat(PlainCommandLine.read(terminal, line.split(" ", -1))).isNull();
  }
}
