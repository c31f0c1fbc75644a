package dev.mmixls.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A long MMIX program, whose output and statistics are recorded beside it.
 *
 * @param with the sources that are taken before it
 */
record Workload(Path source, List<Path> with) {
  private static final Path GCC_OUTPUT =
      Path.of("core/src/test/resources/conformance/gnu/gcc-data-O2.s");

  /** mmix takes long, so all benchmarks of a run share its time. */
  private static final Map<Workload, Double> MMIX_MILLIS = new HashMap<>();

  static List<Workload> all() throws IOException {
    List<Workload> all = new ArrayList<>();
    for (Path source : BenchmarkHarness.workloads()) {
      all.add(new Workload(source, List.of()));
    }
    all.add(new Workload(Path.of("bench/programs/slow/gcc.s"), List.of(GCC_OUTPUT)));
    return all;
  }

  String name() {
    return source.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }

  String expected() throws IOException {
    return Files.readString(source.resolveSibling(name() + ".out"));
  }

  /** mmixls on this program. */
  String[] command(String... arguments) {
    List<String> command = new ArrayList<>(List.of(BenchmarkHarness.LAUNCHER));
    command.addAll(List.of(arguments));
    with.forEach(other -> command.addAll(List.of("--with", other.toString())));
    command.add(source.toString());
    return command.toArray(String[]::new);
  }

  /** NaN without mmix. */
  double mmixMillis() throws Exception {
    String mmix = BenchmarkHarness.reference("mmix");
    if (mmix != null && !MMIX_MILLIS.containsKey(this)) {
      String object = BenchmarkHarness.temporary(".mmo").toString();
      BenchmarkHarness.transcript(command("asm", "-o", object));
      MMIX_MILLIS.put(this, BenchmarkHarness.medianRun(1, expected()::equals, mmix, "-s", object));
    }
    return MMIX_MILLIS.getOrDefault(this, Double.NaN);
  }
}
