package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Long runs of MIX as whole processes, beside GNU MDK's where that is installed. */
final class MixBenchmark {
  private static final int RUNS = 3;
  private static final List<String> WORKLOADS = List.of("sort", "arithmetic", "subroutines");

  private MixBenchmark() {}

  static void run() throws Exception {
    for (String name : WORKLOADS) {
      String program = "bench/programs/" + name + ".mixal";
      String expected = Files.readString(Path.of("bench/programs", name + ".out")).strip();
      double ours = time(RUNS, expected, BenchmarkHarness.LAUNCHER, "run", program);
      double profiled = time(RUNS, expected, BenchmarkHarness.LAUNCHER, "run", "-P", program);
      BenchmarkHarness.print(
          "%-18s mmixls %5.0f ms, -P at %.2f of that speed%s",
          name + ".mixal", ours, ours / profiled, besideMdk(program, expected, ours));
    }
  }

  /** One run of it is long enough to be steady. */
  private static String besideMdk(String program, String expected, double ours) throws Exception {
    String object = BenchmarkHarness.temporary(".mix").toString();
    try {
      BenchmarkHarness.transcript("mixasm", "-o", object, program);
    } catch (IOException notInstalled) {
      return "";
    }
    double theirs = time(1, expected, "mixvm", "-r", object);
    return String.format(
        Locale.ROOT, "; mixvm %5.0f ms: %.1f times as fast", theirs, theirs / ours);
  }

  private static double time(int runs, String checksum, String... command) throws Exception {
    return BenchmarkHarness.medianRun(
        runs, output -> output.lines().map(String::strip).anyMatch(checksum::equals), command);
  }
}
