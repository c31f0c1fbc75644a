package dev.mmixls.cli;

import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Print the symbols, contents and disassembly of an object file.")
final class DumpCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE")
  private Path file = Path.of("");

  private final Terminal terminal;

  DumpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws FileProblem {
    Executable.load(file).dump(line -> terminal.out().println(Terminal.printable(line)));
    return 0;
  }
}
