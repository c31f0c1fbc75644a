package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the time and memory of {@code check} grow with the program, in each dialect, and what large
 * data costs.
 */
final class ScalingBenchmark {
  private static final int RUNS = 3;

  /** Ten lines, in which N is a serial number and P the one before. */
  private record Sample(String extension, int blocks, String head, String block, String tail) {
    Path write(int count) throws IOException {
      return Files.writeString(
          BenchmarkHarness.temporary(extension),
          IntStream.rangeClosed(1, count)
              .mapToObj(
                  n ->
                      block.replace("{N}", String.valueOf(n)).replace("{P}", String.valueOf(n - 1)))
              .collect(Collectors.joining("", head, tail)));
    }
  }

  private static final String ROUTINE =
      """
      S{N} GET $1,rJ
      1H SUB $3,$0,1
       BN $3,2F
       PUSHJ $2,S{P}
       PBP $2,1B
       GETA $2,S{N}
       LDO $0,$2,0
      2H PUT rJ,$1
       POP 1,0
      % remark
      """;
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample(".mms", 5_000, "Main TRAP\nS0 POP 1,0\n", ROUTINE, ""),
          new Sample(".s", 5_000, "Main TRAP\nS0 POP 1,0\n", ROUTINE, ""),
          new Sample(
              ".mixal",
              400,
              "S0 HLT\n",
              """
               ORIG 10
              S{N} STJ 2F  * mmixls:ignore overlapping-locations
              1H LDA S{P}(1:3)
               JAN 2F
               JMP S{P}
               DEC1 1
               J1P 1B
               STA S{N},1
              2H JMP *
              * remark
              """,
              " END S0\n"));

  private static final int DATA_BYTES = 24_000_000;
  private static final List<String> DATA_LINES =
      List.of(
          " BYTE " + "17,203,96,140,".repeat(4) + "0",
          " BYTE \"" + "some words ".repeat(5) + "\",0",
          " WYDE " + "k,k+1,2*k,".repeat(5) + "k");

  private ScalingBenchmark() {}

  static void run() throws Exception {
    for (Sample sample : SAMPLES) {
      double[] usual = measure(sample.write(sample.blocks()));
      double[] large = measure(sample.write(10 * sample.blocks()));
      BenchmarkHarness.print(
          "%-7s %6d lines: %4.0f ms, %3.0f MiB; ten times the size: %.1f times the time, %.1f times"
              + " the memory",
          sample.extension(),
          10 * sample.blocks(),
          usual[0],
          usual[1],
          large[0] / usual[0],
          large[1] / usual[1]);
    }
    for (String line : DATA_LINES) {
      assembleData(line);
    }
  }

  /** Times {@code asm} in a heap of 512 MiB on copies of a line, beside mmixal. */
  private static void assembleData(String line) throws Exception {
    String program =
        "k IS 7\n LOC #100\nMain TRAP\n LOC Data_Segment\n"
            + (line + "\n").repeat(DATA_BYTES / (line.length() + 1));
    String source = Files.writeString(BenchmarkHarness.temporary(".mms"), program).toString();
    String object = BenchmarkHarness.temporary(".mmo").toString();
    double millis =
        BenchmarkHarness.medianRun(
            RUNS,
            "exit 0\n"::equals,
            "env",
            "MMIXLS_JAVA_OPTIONS=-Xmx512m",
            BenchmarkHarness.LAUNCHER,
            "asm",
            "-o",
            object,
            source);
    String mmixal = BenchmarkHarness.reference("mmixal");
    String ratio = "";
    if (mmixal != null) {
      double peer =
          BenchmarkHarness.medianRun(RUNS, "exit 0\n"::equals, mmixal, "-o", object, source);
      ratio = String.format(Locale.ROOT, ", %.1f times mmixal's time", millis / peer);
    }
    BenchmarkHarness.print("asm on 24 MB of%.16s...: %4.0f ms%s", line, millis, ratio);
  }

  /** Milliseconds, and peak MiB as GNU time gives it. */
  private static double[] measure(Path source) throws Exception {
    Path report = BenchmarkHarness.temporary(".txt");
    double millis =
        BenchmarkHarness.medianRun(
            RUNS,
            "exit 0\n"::equals,
            "/usr/bin/time",
            "-f",
            "%M",
            "-o",
            report.toString(),
            BenchmarkHarness.LAUNCHER,
            "check",
            source.toString());
    return new double[] {millis, Long.parseLong(Files.readString(report).strip()) / 1024.0};
  }
}
