package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Large files of GCC's output: copies of compiled programs, each with labels of its own. */
final class CompilerOutput {

  static final int LINES = 50_000;

  private static final Path SAMPLES = Path.of("core/src/test/resources/conformance/gnu");

  /** A label that a sample defines. */
  private static final Pattern LABEL = Pattern.compile("(?m)^[A-Za-z][\\w:]*");

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|[\\w:.#]+");

  private CompilerOutput() {}

  static List<String> optimised() throws IOException {
    return copiesOf(UnaryOperator.identity(), "gcc-abi-O2-no-base.s", "gcc-data-O2-no-base.s");
  }

  static List<String> unoptimised() throws IOException {
    return copiesOf(UnaryOperator.identity(), "gcc-abi-O0.s");
  }

  static List<String> withDebugSections() throws IOException {
    return copiesOf(CompilerOutput::withDebugging, "gcc-abi-O2-no-base.s", "gcc-data-O2-no-base.s");
  }

  private static List<String> copiesOf(UnaryOperator<String> change, String... files)
      throws IOException {
    List<String> samples = new ArrayList<>();
    for (String file : files) {
      samples.add(change.apply(Files.readString(SAMPLES.resolve(file))));
    }
    List<String> lines = new ArrayList<>(samples.get(0).lines().toList());
    for (int copy = 1; lines.size() < LINES; copy++) {
      // The first two lines are the heading of the file.
      lines.addAll(
          relabelled(samples.get(copy % samples.size()), String.valueOf(1000 + copy))
              .lines()
              .skip(2)
              .toList());
    }
    return lines;
  }

  private static String relabelled(String sample, String suffix) {
    Set<String> labels =
        LABEL.matcher(sample).results().map(MatchResult::group).collect(Collectors.toSet());
    return WORD.matcher(sample)
        .replaceAll(word -> labels.contains(word.group()) ? "$0" + suffix : "$0");
  }

  /**
   * Adds lines of the kinds that {@code -g} does: source lines, labels, and data that refers to
   * them.
   */
  private static String withDebugging(String sample) {
    StringBuilder code = new StringBuilder();
    StringBuilder entries = new StringBuilder("\t.section\t.debug_info,\"\",@progbits\n");
    StringBuilder names = new StringBuilder("\t.section\t.debug_str,\"MS\",@progbits,1\n");
    int instructions = 0;
    for (String line : sample.lines().toList()) {
      if (line.matches("\t[A-Z]+ \\$.*") && ++instructions % 3 == 0) {
        code.append("\t.loc 1 " + instructions + " 5\n");
        if (instructions % 6 == 0) {
          String number = String.valueOf(instructions);
          code.append("LVL:" + number + "\tIS @\n");
          entries.append(
              """
              \t.uleb128 0x5
              \t.4byte\tLASF:NUMBER
              \t.byte\t0x1
              \t.2byte\tNUMBER
              \t.8byte\tLVL:NUMBER
              \t.8byte\tLVL:NUMBER-LVL:6
              \t.byte\t0
              """
                  .replace("NUMBER", number));
          names.append("LASF:" + number + "\tIS @\n\t.string\t\"name" + number + "\"\n");
        }
      }
      code.append(line).append('\n');
    }
    return code.toString() + entries + names + "\t.text\n";
  }
}
