package dev.mmixls.cli;

import dev.mmixls.core.ide.Formatter;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Disk;
import dev.mmixls.core.workspace.FileProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Line up labels, opcodes, operands and comments, in place.")
final class FmtCommand implements Callable<Integer> {
  @Option(
      names = "--check",
      description = "Change nothing; name the files that would change, and exit with 1 if any.")
  private boolean check;

  @Mixin private SourceOptions options = new SourceOptions();

  @Parameters(arity = "1..*", paramLabel = "FILE")
  private List<Path> files = new ArrayList<>();

  private final Terminal terminal;

  FmtCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    int status = 0;
    for (Path file : files) {
      try {
        status = Math.max(status, format(file));
      } catch (FileProblem problem) {
        terminal.complain(String.valueOf(problem.getMessage()));
        status = Main.UNUSABLE;
      }
    }
    return status;
  }

  private int format(Path file) throws FileProblem {
    Analysis analysis = options.loader(List.of()).load(file, false).snapshot().analysis();
    Text text = analysis.textOf(file.toString());
    List<Edit> edits = new Formatter(analysis, file.toString(), null).edits(0, Integer.MAX_VALUE);
    if (edits.isEmpty()) {
      return 0;
    }
    if (check) {
      terminal.out().println(Terminal.printable(file.toString()));
      return Main.FAILED;
    }
    byte[] original = Disk.read(file);
    if (!Arrays.equals(text.encodeLike(original), original)) {
      throw new FileProblem(
          "will not format "
              + file
              + ": some of its bytes are not "
              + text.encoding()
              + " text, and would be lost");
    }
    Disk.replace(file, text.apply(edits).encodeLike(original));
    return 0;
  }
}
