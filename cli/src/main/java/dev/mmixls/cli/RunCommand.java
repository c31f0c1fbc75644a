package dev.mmixls.cli;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.debug.Profiler;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Loader;
import dev.mmixls.core.workspace.SystemHost;
import dev.mmixls.core.workspace.dialect.RunWarnings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run a source or an object file. The exit status of MMIX is the low byte of $255.")
final class RunCommand implements PlainCommandLine.Command {
  static final RunLimits USUAL_LIMITS =
      new RunLimits(RunLimits.UNLIMITED, Executable.DEFAULT_MAX_MEMORY);

  @Mixin private ProgramOptions options = new ProgramOptions();

  @Option(names = "--check", description = "Warn of the program's mistakes while it runs.")
  private boolean checks;

  @Option(names = "-s", description = "End with the instruction count and running time.")
  private boolean statistics;

  @Option(names = "-P", description = "End with the source and how often each line ran.")
  private boolean profile;

  @Option(
      names = "-t",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "Trace each instruction its first N times.")
  private long timesTraced;

  @Mixin private HostOptions hostOptions = new HostOptions();

  @Mixin private LimitOptions limitOptions = new LimitOptions(USUAL_LIMITS);

  @Parameters(index = "0", paramLabel = "PROGRAM", description = "A source or an object file.")
  private Path program = Path.of("");

  @Parameters(index = "1..*", paramLabel = "ARG", description = "The program's arguments.")
  private List<String> arguments = new ArrayList<>();

  private final Terminal terminal;

  /** Null for an object file. */
  private @Nullable Analysis source;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public boolean takeOption(String name, PlainCommandLine line) {
    switch (name) {
      case "--check" -> checks = true;
      case "-s" -> statistics = true;
      case "-P" -> profile = true;
      default -> {
        return options.takeOption(name, line)
            || hostOptions.takeOption(name, line)
            || limitOptions.takeOption(name, line);
      }
    }
    return true;
  }

  @Override
  public boolean takeOperands(List<String> operands) {
    if (operands.isEmpty()) {
      return false;
    }
    program = Path.of(operands.get(0));
    arguments.addAll(operands.subList(1, operands.size()));
    return true;
  }

  @Override
  public Integer call() throws FileProblem, IOException {
    hostOptions.check();
    Executable executable = load();
    if (executable == null) {
      return Main.FAILED;
    }
    executable.keepUnits(hostOptions.units());
    TraceAndProfilePrinter report = new TraceAndProfilePrinter(executable, terminal.out());
    try (InputStream in = hostOptions.openInput(terminal);
        SystemHost host =
            hostOptions.host(in, report.programOutput(), terminal, limitOptions.limits())) {
      List<String> argv = new ArrayList<>(arguments);
      argv.add(0, program.toString());
      Runner runner = Runner.start(executable::start, argv, limitOptions.limits(), host);
      Machine machine = runner.machine();
      if (checks) {
        runner.attach(checkerOf(executable));
      }

      Profiler profiler = new Profiler(machine, timesTraced, report::trace);
      int status =
          new ForegroundRun(executable, runner, terminal)
              .run(profile || timesTraced > 0 ? profiler::run : machine::run);
      if (profile) {
        report.print(profiler);
      }
      if (statistics || profile) {
        machine.statistics().forEach(line -> terminal.out().print(line + "\n"));
      }
      return status;
    }
  }

  private @Nullable Executable load() throws FileProblem {
    // Like mmix, take "prog" for "prog.mmo".
    Path withSuffix = Path.of(program + ".mmo");
    Path file = !Files.exists(program) && Files.exists(withSuffix) ? withSuffix : program;
    if (Executable.isObjectFile(file)) {
      return Executable.load(file);
    }
    Analysis analysis = options.loader().analyse(file);
    if (RunWarnings.mayOccurIn(analysis)) {
      new TextDiagnostics(analysis, terminal, terminal.err())
          .print(RunWarnings.of(analysis, Loader.gradesFor(file)));
    }
    if (!analysis.hasErrors()) {
      source = analysis;
      return Executable.of(file, analysis);
    }
    new TextDiagnostics(analysis, terminal, terminal.err()).printOwn(Diagnostic::isError);
    return null;
  }

  private Checker checkerOf(Executable executable) throws FileProblem {
    Grades grades = Loader.gradesFor(program);
    // A finding without a line is placed in the object file, which has no text to show.
    TextDiagnostics printer =
        new TextDiagnostics(
            source,
            file -> file.endsWith(".mmo") ? null : executable.textOf(file),
            terminal,
            terminal.err());
    return requireNonNull(executable.extension(Checker.Factory.class))
        .create(
            grades,
            finding -> {
              terminal.out().flush();
              printer.print(List.of(finding));
              return false;
            });
  }
}
