package dev.mmixls.bench;

import java.util.List;

/** Runs the benchmarks named on the command line, from the root of the checkout. */
final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    for (String name :
        arguments.length == 0
            ? List.of(
                "simulator",
                "profile",
                "checker",
                "mix",
                "debugger",
                "editor",
                "shapes",
                "gnu",
                "keystrokes",
                "scaling",
                "grading",
                "startup")
            : List.of(arguments)) {
      System.out.println("== " + name);
      switch (name) {
        case "simulator" -> SimulatorBenchmark.run();
        case "profile" -> SimulatorBenchmark.runProfiled();
        case "checker" -> SimulatorBenchmark.runChecked();
        case "mix" -> MixBenchmark.run();
        case "debugger" -> DebuggerBenchmark.run();
        case "editor" -> EditorBenchmark.run();
        case "shapes" -> EditorBenchmark.runOnOtherShapes();
        case "keystrokes" -> KeystrokeBenchmark.run();
        case "gnu" -> GnuEditorBenchmark.run();
        case "scaling" -> ScalingBenchmark.run();
        case "grading" -> GradingBenchmark.run();
        case "startup" -> StartupBenchmark.run();
        default -> System.out.println("There is no such benchmark.");
      }
    }
    System.exit(0);
  }
}
