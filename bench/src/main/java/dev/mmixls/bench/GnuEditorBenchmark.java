package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Edits 20 to 80 after opening 50,000 lines of GCC's output, up to the published diagnostics. */
final class GnuEditorBenchmark {
  private static final Path SAMPLES = Path.of("core/src/test/resources/conformance/gnu");
  private static final int LINES = 50_000;
  private static final int FIRST_TIMED = 20;
  private static final int TIMED = 61;

  /** A label that a sample defines. */
  private static final Pattern LABEL = Pattern.compile("(?m)^[A-Za-z][\\w:]*");

  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|[\\w:.#]+");

  private final TimingClient client = new TimingClient();
  private int version = 1;

  private GnuEditorBenchmark() throws IOException {}

  static void run() throws Exception {
    double millis = new GnuEditorBenchmark().measure(program());
    BenchmarkHarness.print(
        "50,000 lines of GCC's output: an instruction at the top %.1f ms", millis);
    String mmixal = BenchmarkHarness.reference("mmixal");
    if (mmixal != null) {
      String source =
          Files.writeString(BenchmarkHarness.temporary(".mms"), EditorBenchmark.program(LINES / 10))
              .toString();
      double peer =
          BenchmarkHarness.medianRun(
              11, output -> output.endsWith("exit 0\n"), mmixal, "-o", "/dev/null", source);
      BenchmarkHarness.print(
          "mmixal takes %.1f ms on as many lines, so the edit takes %.2f times as long",
          peer, millis / peer);
    }
  }

  /** Copies of two compiled programs, each with labels of its own. */
  private static String program() throws IOException {
    List<String> samples =
        List.of(
            Files.readString(SAMPLES.resolve("gcc-abi-O2-no-base.s")),
            Files.readString(SAMPLES.resolve("gcc-data-O2-no-base.s")));
    List<String> lines = new ArrayList<>(samples.get(0).lines().toList());
    for (int copy = 1; lines.size() < LINES; copy++) {
      // The first two lines are the heading of the file.
      lines.addAll(
          relabelled(samples.get(copy % 2), String.valueOf(1000 + copy)).lines().skip(2).toList());
    }
    return String.join("\n", lines) + "\n";
  }

  private static String relabelled(String sample, String suffix) {
    List<String> labels = LABEL.matcher(sample).results().map(MatchResult::group).toList();
    return WORD.matcher(sample)
        .replaceAll(word -> labels.contains(word.group()) ? "$0" + suffix : "$0");
  }

  private double measure(String program) throws Exception {
    client.request("initialize", "'capabilities':{}").join();
    client.tell(
        "textDocument/didOpen",
        "'textDocument':{'uri':'untitled:large.s','languageId':'gnu','version':1,'text':'"
            + program
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("'", "\\u0027")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
            + "'}");
    client.diagnosticsOf(version).join();
    for (int i = 1; i < FIRST_TIMED; i++) {
      edit();
    }
    double millis = BenchmarkHarness.median(TIMED, () -> BenchmarkHarness.millis(this::edit));
    client.close();
    return millis;
  }

  /** Inserts an instruction in the first function, or takes it out again. */
  private void edit() {
    boolean inserts = ++version % 2 == 0;
    client.tell(
        "textDocument/didChange",
        "'textDocument':{'uri':'untitled:large.s','version':"
            + version
            + "},'contentChanges':[{'range':{'start':{'line':7,'character':0},'end':{'line':"
            + (inserts ? 7 : 8)
            + ",'character':0}},'text':'"
            + (inserts ? "\\tSWYM\\n" : "")
            + "'}]");
    String arrived = client.diagnosticsOf(version).join().ends();
    if (!arrived.contains("\"diagnostics\":[]")) {
      throw new IllegalStateException(
          "The program is not clean, so the lints may not have run: " + arrived);
    }
  }
}
