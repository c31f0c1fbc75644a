package dev.mmixls.cli;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Loader;
import dev.mmixls.core.workspace.Project;
import dev.mmixls.core.workspace.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a program's errors, warnings and lints. Exits with 1 on an error.")
final class CheckCommand implements PlainCommandLine.Command {
  enum Format {
    TEXT,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "How to print them; text by default.")
  private Format format = Format.TEXT;

  @Mixin private ProgramOptions options = new ProgramOptions();

  @Parameters(arity = "1..*", paramLabel = "FILE")
  private List<Path> files = new ArrayList<>();

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public boolean takeOption(String name, PlainCommandLine line) {
    if (name.equals("--format")) {
      format = Format.valueOf(line.value().toUpperCase(Locale.ROOT));
      return true;
    }
    return options.takeOption(name, line);
  }

  @Override
  public boolean takeOperands(List<String> operands) {
    for (String operand : operands) {
      files.add(Path.of(operand));
    }
    return !files.isEmpty();
  }

  @Override
  public Integer call() {
    int status = 0;
    List<Diagnostic> all = new ArrayList<>();
    // Files of one program would each bring all its diagnostics.
    Set<Diagnostic> seen = new HashSet<>();
    for (Path file : files) {
      try {
        Loader.Loaded loaded = options.loader().loadWholeOrPart(file);
        Snapshot program = loaded.snapshot();
        Project project = loaded.project();
        List<Diagnostic> candidates =
            new ArrayList<>(project == null ? List.of() : project.problems());
        program.files().forEach(each -> candidates.addAll(program.diagnostics(each)));
        List<Diagnostic> found =
            Lists.filter(candidates, each -> each.severity() != Severity.HINT && seen.add(each));
        found.forEach(each -> all.add(each.at(program.analysis()::original)));
        if (format == Format.TEXT) {
          new TextDiagnostics(program.analysis(), terminal, terminal.out())
              .alsoFor(project)
              .print(found);
        }
        status = Math.max(status, Lists.anyMatch(found, Diagnostic::isError) ? Main.FAILED : 0);
      } catch (FileProblem problem) {
        terminal.complain(String.valueOf(problem.getMessage()));
        status = Main.UNUSABLE;
      }
    }
    if (format == Format.JSON) {
      terminal.out().println(JsonDiagnostics.of(all));
    }
    return status;
  }
}
