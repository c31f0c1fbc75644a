package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;

/** Edits 20 to 80 after opening 50,000 lines of GCC's output, up to the published diagnostics. */
final class GnuEditorBenchmark {

  private static final int FIRST_TIMED = 20;
  private static final int TIMED = 61;

  /** The kinds of edit. All but the first type a text and erase it again, over and over. */
  private enum Kind {
    TOP("an instruction at the top"),
    OPERAND("an operand in the middle"),
    LABEL("a new label"),
    HALF_TYPED("a half-typed line"),
    END("a line at the end");

    final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private final TimingClient client = new TimingClient();
  private final List<String> lines;

  /** An instruction half way down that ends in a digit. */
  private final int middle;

  private int version = 1;

  private GnuEditorBenchmark(List<String> lines) throws IOException {
    this.lines = lines;
    middle =
        IntStream.range(lines.size() / 2, lines.size())
            .filter(line -> lines.get(line).matches("\tADDU \\$.*,\\d"))
            .findFirst()
            .orElseThrow();
  }

  static void run() throws Exception {
    double worst = measure("-O2", CompilerOutput.optimised(), Kind.values());
    worst = Math.max(worst, measure("-O0", CompilerOutput.unoptimised(), Kind.TOP));
    worst =
        Math.max(
            worst, measure("-O2 -g", CompilerOutput.withDebugSections(), Kind.TOP, Kind.LABEL));
    String mmixal = BenchmarkHarness.reference("mmixal");
    if (mmixal != null) {
      String source =
          Files.writeString(
                  BenchmarkHarness.temporary(".mms"),
                  EditorBenchmark.program(CompilerOutput.LINES / 10))
              .toString();
      double peer =
          BenchmarkHarness.medianRun(
              11, output -> output.endsWith("exit 0\n"), mmixal, "-o", "/dev/null", source);
      BenchmarkHarness.print(
          "mmixal takes %.1f ms on as many lines, so the worst kind takes %.2f times as long",
          peer, worst / peer);
    }
  }

  /** Returns the worst time. Each kind has a new server, so that none is warmed up by another. */
  private static double measure(String options, List<String> lines, Kind... kinds)
      throws Exception {
    double worst = 0;
    for (Kind kind : kinds) {
      double millis = new GnuEditorBenchmark(lines).measure(kind);
      BenchmarkHarness.print(
          "50,000 lines of GCC's output, %s: %s %.1f ms", options, kind.description, millis);
      worst = Math.max(worst, millis);
    }
    return worst;
  }

  private double measure(Kind kind) throws Exception {
    client.request("initialize", "'capabilities':{}").join();
    client.tell(
        "textDocument/didOpen",
        "'textDocument':{'uri':'untitled:large.s','languageId':'gnu','version':1,'text':'"
            + escaped(String.join("\n", lines) + "\n")
            + "'}");
    String arrived = client.diagnosticsOf(version).join().ends();
    if (!arrived.contains("\"diagnostics\":[]")) {
      throw new IllegalStateException(
          "The program is not clean, so the lints may not run: " + arrived);
    }
    if (kind == Kind.HALF_TYPED) {
      change(middle, 0, 0, "\n");
    }
    int[] count = {0};
    BenchmarkHarness.Work next = () -> edit(kind, count[0]++);
    for (int i = 1; i < FIRST_TIMED; i++) {
      next.run();
    }
    double millis = BenchmarkHarness.median(TIMED, () -> BenchmarkHarness.millis(next));
    client.close();
    return millis;
  }

  private void edit(Kind kind, int count) {
    switch (kind) {
      case TOP -> change(7, 0, 0, "\tSET $1," + count + "\n");
      case OPERAND -> typeAndErase(middle, lines.get(middle).length(), "1", count);
      case LABEL -> typeAndErase(middle, 0, "Retry", count);
      case HALF_TYPED -> typeAndErase(middle, 0, "\tADDU $1,$2,3", count);
      case END -> typeAndErase(lines.size(), 0, "Last\tPOP 1,0", count);
    }
  }

  private void typeAndErase(int line, int column, String text, int count) {
    int length = text.length() - Math.abs(count % (2 * text.length()) - text.length());
    if (count % (2 * text.length()) < text.length()) {
      change(line, column + length, column + length, text.substring(length, length + 1));
    } else {
      change(line, column + length - 1, column + length, "");
    }
  }

  private void change(int line, int start, int end, String text) {
    client.tell(
        "textDocument/didChange",
        "'textDocument':{'uri':'untitled:large.s','version':"
            + ++version
            + "},'contentChanges':[{'range':{'start':{'line':"
            + line
            + ",'character':"
            + start
            + "},'end':{'line':"
            + line
            + ",'character':"
            + end
            + "}},'text':'"
            + escaped(text)
            + "'}]");
    client.diagnosticsOf(version).join();
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("'", "\\u0027")
        .replace("\t", "\\t")
        .replace("\n", "\\n");
  }
}
