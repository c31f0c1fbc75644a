package dev.mmixls.cli;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.workspace.FileProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print the diagnostics that an editor would show. Exits with 1 on an error.")
final class CheckCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "How to print them; text by default.")
  private Format format = Format.TEXT;

  @Mixin private SourceOptions options = new SourceOptions();

  @Parameters(arity = "1..*", paramLabel = "FILE")
  private List<Path> files = new ArrayList<>();

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    int status = 0;
    List<Diagnostic> all = new ArrayList<>();
    for (Path file : files) {
      try {
        Analysis analysis = options.loader(List.of()).analyse(file, false);
        all.addAll(analysis.diagnostics());
        if (format == Format.TEXT) {
          new TextReport(analysis, terminal, terminal.out()).print(analysis.diagnostics());
        }
        status = Math.max(status, analysis.hasErrors() ? Main.FAILED : 0);
      } catch (FileProblem problem) {
        terminal.complain(String.valueOf(problem.getMessage()));
        status = Main.UNUSABLE;
      }
    }
    if (format == Format.JSON) {
      terminal.out().println(JsonReport.of(all));
    }
    return status;
  }
}
