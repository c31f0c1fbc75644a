package dev.mmixls.cli;

import dev.mmixls.server.LanguageSession;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Serve the Language Server Protocol on standard input and output.")
final class LspCommand implements Callable<Integer> {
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
  public Integer call() {
    return LanguageSession.serve(terminal.in(), terminal.out(), Main.version(), editorProcess);
  }
}
