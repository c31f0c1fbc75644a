package dev.mmixls.cli;

import dev.mmixls.server.LanguageSession;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Serve the Language Server Protocol on standard input and output.")
final class LspCommand implements PlainCommandLine.Command {
  @SuppressWarnings("UnusedVariable") // Editors pass it.
  @Option(names = "--stdio", description = "Accepted; this is the only transport.")
  private boolean stdio;

  @Option(
      names = "--clientProcessId",
      paramLabel = "PID",
      description = "Exit when this process does.")
  private @Nullable Long editorProcess;

  private final Terminal terminal;

  LspCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public boolean takeOption(String name, PlainCommandLine line) {
    switch (name) {
      case "--stdio" -> stdio = true;
      case "--clientProcessId" -> editorProcess = Long.valueOf(line.value());
      default -> {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean takeOperands(List<String> operands) {
    return operands.isEmpty();
  }

  @Override
  public Integer call() {
    return LanguageSession.serve(terminal.in(), terminal.out(), Main.version(), editorProcess);
  }
}
