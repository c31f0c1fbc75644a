package dev.mmixls.cli;

import dev.mmixls.core.runner.RunLimits;
import picocli.CommandLine.Option;

/** The options of the commands that run programs. */
final class LimitOptions {
  @Option(
      names = "--max-instructions",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "Stop after N instructions; a test, by default, after 100 million.")
  private long instructions;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      converter = CountConverter.Bytes.class,
      description =
          "Stop when the program needs more than SIZE, such as 64M; by default 512M, and for a test"
              + " 128M.")
  private long memory;

  @Option(
      names = "--max-output",
      paramLabel = "SIZE",
      converter = CountConverter.Bytes.class,
      description =
          "Stop when the program writes more than SIZE to its streams and files together; a test,"
              + " by default, at 16M.")
  private long output;

  LimitOptions(RunLimits usual) {
    instructions = usual.instructions();
    memory = usual.memory();
    output = usual.output();
  }

  boolean takeOption(String name, PlainCommandLine line) {
    switch (name) {
      case "--max-instructions" -> instructions = new CountConverter().convert(line.value());
      case "--max-memory" -> memory = new CountConverter.Bytes().convert(line.value());
      case "--max-output" -> output = new CountConverter.Bytes().convert(line.value());
      default -> {
        return false;
      }
    }
    return true;
  }

  RunLimits limits() {
    return new RunLimits(instructions, memory, output);
  }
}
