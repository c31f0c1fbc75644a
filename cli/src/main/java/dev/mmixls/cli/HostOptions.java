package dev.mmixls.cli;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.workspace.Disk;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.SystemHost;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a running program its input and its files. */
final class HostOptions {
  /** Where output is limited, a program must not flood the terminal by way of our messages. */
  private static final int MOST_REFUSALS = 20;

  @Option(names = "-f", paramLabel = "STDIN", description = "Take standard input from this file.")
  private @Nullable Path input;

  @Option(
      names = "--confine",
      paramLabel = "DIR",
      description = "Open files from DIR, and none outside it.")
  private @Nullable Path confinement;

  @Option(
      names = "--unit",
      paramLabel = "N=FILE",
      description = "Keep a unit of MIX in a file. Repeatable.")
  private List<String> units = new ArrayList<>();

  private long refusals;

  boolean takeOption(String name, PlainCommandLine line) {
    switch (name) {
      case "-f" -> input = Path.of(line.value());
      case "--confine" -> confinement = Path.of(line.value());
      case "--unit" -> units.add(line.value());
      default -> {
        return false;
      }
    }
    return true;
  }

  boolean areGiven() {
    return input != null || confinement != null || !units.isEmpty();
  }

  void check() throws FileProblem {
    if (confinement != null && !Files.isDirectory(confinement)) {
      throw new FileProblem(
          "cannot confine the program to " + confinement + ": it is not a folder");
    }
  }

  List<String> units() {
    return units;
  }

  InputStream openInput(Terminal terminal) throws FileProblem {
    return input == null ? new StandardInput(terminal.in()) : Disk.open(input);
  }

  SystemHost host(InputStream in, OutputStream out, Terminal terminal, RunLimits limits) {
    SystemHost host =
        new SystemHost(
            requireNonNullElse(confinement, Path.of("")),
            confinement == null ? SystemHost.Reach.ANYWHERE : SystemHost.Reach.INSIDE,
            in,
            out,
            terminal.err(),
            name -> {
              if (++refusals <= MOST_REFUSALS || limits.output() == RunLimits.UNLIMITED) {
                terminal.complain(
                    "Fopen of "
                        + name
                        + " fails: --confine keeps the program inside "
                        + confinement);
              }
            });
    if (in instanceof StandardInput standard) {
      host.countInputAsGivenIf(standard::isGiven);
    }
    return host;
  }
}
