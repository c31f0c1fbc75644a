package dev.mmixls.cli;

import dev.mmixls.core.workspace.ProgramLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that need a whole program. */
final class ProgramOptions {
  @Mixin private SourceOptions source = new SourceOptions();

  @Option(
      names = "--with",
      paramLabel = "FILE",
      description = "A further source, taken before the program. Repeatable.")
  private List<Path> with = new ArrayList<>();

  boolean takeOption(String name, PlainCommandLine line) {
    if (name.equals("--with")) {
      with.add(Path.of(line.value()));
      return true;
    }
    return source.takeOption(name, line);
  }

  ProgramLoader loader() {
    return source.loader(with);
  }
}
