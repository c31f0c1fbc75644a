package dev.mmixls.cli;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.workspace.Disk;
import dev.mmixls.core.workspace.FileProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Assemble a program into an object file, as mmixal does.")
final class AsmCommand implements Callable<Integer> {
  @Mixin private ProgramOptions options = new ProgramOptions();

  @SuppressWarnings("UnusedVariable") // Scripts written for mmixal pass it.
  @Option(
      names = "-b",
      paramLabel = "N",
      description = "Accepted and ignored: lines are never cut.")
  private int bufferSize;

  @Option(names = "-l", paramLabel = "LISTING", description = "Also write a listing.")
  private @Nullable Path listing;

  @Option(
      names = "-o",
      paramLabel = "OBJECT",
      description = "The object file; FILE with .mmo by default.")
  private @Nullable Path object;

  @Parameters(paramLabel = "FILE")
  private Path file = Path.of("");

  private final Terminal terminal;

  AsmCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws FileProblem, IOException {
    String epoch = terminal.environment().getOrDefault("SOURCE_DATE_EPOCH", "").strip();
    if (!epoch.matches("\\d{0,18}")) {
      terminal.complain("SOURCE_DATE_EPOCH must be a number of seconds, not '" + epoch + "'");
      return Main.UNUSABLE;
    }
    Analysis analysis = options.loader().analyse(file);
    long timestamp = epoch.isEmpty() ? Instant.now().getEpochSecond() : Long.parseLong(epoch);
    Path target = object;
    if (target == null && analysis.language().hasObjectFormat()) {
      target = objectFor(file.toString());
    }
    if (target != null) {
      checkNotASource(target, analysis);
      if (listing != null
          && Disk.canonical(listing).equals(Disk.canonical(target))
          && (Files.isRegularFile(target) || !Files.exists(target))) {
        throw new FileProblem("will not write both the listing and the object file to " + target);
      }
    }
    new TextDiagnostics(analysis, terminal, terminal.err()).printOwn(diagnostic -> true);
    if (listing != null) {
      checkNotASource(listing, analysis);
      Disk.replaceWithListing(listing, analysis, timestamp);
    }
    if (analysis.hasErrors()) {
      return Main.FAILED;
    }
    if (target != null) {
      Disk.replace(target, analysis.objectFile(timestamp));
    }
    return 0;
  }

  /** The rule of mmixal, which also takes an upper-case extension here. */
  private static Path objectFor(String source) {
    if (source.matches("(?s).*\\.[sS]")) {
      return Path.of(source.substring(0, source.length() - 1) + "mmo");
    }
    String stem = source.substring(0, source.length() - 1);
    if (source.endsWith("s")) {
      return Path.of(stem + "o");
    }
    return Path.of(source.endsWith(".MMS") ? stem + "O" : source + ".mmo");
  }

  private static void checkNotASource(Path output, Analysis analysis)
      throws FileProblem, IOException {
    for (Source source : analysis.program().everySource()) {
      if (Files.isRegularFile(output) && Files.isSameFile(output, Path.of(source.file()))) {
        throw new FileProblem("will not write " + output + ": it is a source of this program");
      }
    }
  }
}
