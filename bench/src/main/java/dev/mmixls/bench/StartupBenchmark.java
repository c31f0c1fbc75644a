package dev.mmixls.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Short commands and the reply to initialize, against a Java program that does nothing. */
final class StartupBenchmark {
  private static final int RUNS = 11;
  private static final List<String> PROGRAMS =
      List.of("hello.mms", "factorial.mms", "squares.s", "primes.mixal");

  private StartupBenchmark() {}

  /** The bare Java program that the launcher is compared with. */
  public static void main(String[] arguments) {
    System.out.println();
  }

  static void run() throws Exception {
    compare("initialize", StartupBenchmark::initialize);
    compare("--version", () -> time(BenchmarkHarness.LAUNCHER, "--version"));
    for (String program : PROGRAMS) {
      for (String command : List.of("run", "check")) {
        compare(
            command + " " + program,
            () -> time(BenchmarkHarness.LAUNCHER, command, "examples/" + program));
      }
    }
  }

  private static void compare(String name, Callable<Double> measurement) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    // In turns, so that a change in the machine's load meets both alike.
    List<Double> bareTimes = new ArrayList<>();
    double ours =
        BenchmarkHarness.median(
            RUNS,
            () -> {
              bareTimes.add(
                  time(java, "-cp", "bench/target/classes", StartupBenchmark.class.getName()));
              return measurement.call();
            });
    double bare = BenchmarkHarness.median(RUNS, bareTimes.iterator()::next);
    BenchmarkHarness.print(
        "%s: %.0f ms, %.1f times the %.0f ms of a bare Java program",
        name, ours, ours / bare, bare);
  }

  private static double time(String... command) throws Exception {
    return BenchmarkHarness.medianRun(1, transcript -> transcript.endsWith("exit 0\n"), command);
  }

  private static double initialize() throws Exception {
    String request =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"processId\":"
            + ProcessHandle.current().pid()
            + ",\"capabilities\":{}}}";
    long start = System.nanoTime();
    Process server = BenchmarkHarness.start(BenchmarkHarness.LAUNCHER, "lsp");
    try (OutputStream in = server.getOutputStream()) {
      in.write(("Content-Length: " + request.length() + "\r\n\r\n" + request).getBytes(UTF_8));
      in.flush();
      if (server.getInputStream().read() < 0) {
        throw new IllegalStateException("The server did not answer");
      }
      return (System.nanoTime() - start) / 1e6;
    } finally {
      server.waitFor();
    }
  }
}
