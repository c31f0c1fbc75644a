package dev.mmixls.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Whole runs of each workload, start-up included, with the output checked every time. */
final class SimulatorBenchmark {
  private static final int RUNS = 3;

  private SimulatorBenchmark() {}

  static void run() throws Exception {
    compareAll(RUNS, "run", "-s");
    if (Files.isExecutable(Path.of("/usr/bin/time"))) {
      BenchmarkHarness.transcript(
          "/usr/bin/time",
          "-f",
          "hello.mms: peak memory %M KiB",
          BenchmarkHarness.LAUNCHER,
          "run",
          "examples/hello.mms");
    }
  }

  /** The run-time checker must leave the output alone. */
  static void runChecked() throws Exception {
    compareAll(1, "run", "--check", "-s");
  }

  /** {@code run -P} against {@code run}. */
  static void runProfiled() throws Exception {
    for (Workload workload : Workload.all()) {
      String statistics = workload.expected();
      double plain =
          BenchmarkHarness.medianRun(RUNS, statistics::equals, workload.command("run", "-s"));
      double profiled =
          BenchmarkHarness.medianRun(
              RUNS, output -> output.endsWith(statistics), workload.command("run", "-P"));
      BenchmarkHarness.print(
          "%-12s -P at %.2f of the speed of run (%.0f and %.0f ms)",
          workload.name(), plain / profiled, profiled, plain);
    }
  }

  private static void compareAll(int runs, String... arguments) throws Exception {
    NavigableMap<Double, String> ratios = new TreeMap<>();
    for (Workload workload : Workload.all()) {
      double ours =
          BenchmarkHarness.medianRun(
              runs, workload.expected()::equals, workload.command(arguments));
      double theirs = workload.mmixMillis();
      if (Double.isNaN(theirs)) {
        BenchmarkHarness.print("%-12s mmixls %5.0f ms", workload.name(), ours);
      } else {
        BenchmarkHarness.print(
            "%-12s mmixls %5.0f ms, mmix %5.0f ms: %.1f times as fast",
            workload.name(), ours, theirs, theirs / ours);
        ratios.put(theirs / ours, workload.name());
      }
    }
    if (!ratios.isEmpty()) {
      double logarithm = ratios.keySet().stream().mapToDouble(Math::log).sum() / ratios.size();
      BenchmarkHarness.print(
          "Geometric mean %.1f; the worst is %s, at %.1f",
          Math.exp(logarithm), ratios.firstEntry().getValue(), ratios.firstKey());
    }
  }
}
