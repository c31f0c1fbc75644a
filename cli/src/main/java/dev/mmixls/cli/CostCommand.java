package dev.mmixls.cli;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostRecorder;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.cost.RoutineCost;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestFile;
import dev.mmixls.core.testing.TestResult;
import dev.mmixls.core.testing.run.TestOptions;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.SystemHost;
import dev.mmixls.core.workspace.cost.ProgramCosts;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(description = "Give each line's frequency and each routine's running time as formulas.")
final class CostCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 12;

  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--run", description = "Run the program, and add the measured values.")
  private boolean runs;

  @Option(
      names = "--test",
      paramLabel = "NAME",
      description = "Measure this test instead of a run.")
  private @Nullable String testName;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "How to print the report; text by default.")
  private Format format = Format.TEXT;

  @Mixin private ProgramOptions options = new ProgramOptions();
  @Mixin private HostOptions hostOptions = new HostOptions();
  @Mixin private LimitOptions limitOptions = new LimitOptions(RunCommand.USUAL_LIMITS);

  @Parameters(index = "0", paramLabel = "FILE", description = "A source, which may be a fragment.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "[ROUTINE] [-- ARG]",
      description = "The only routine to report, and the program's arguments.")
  private List<String> words = new ArrayList<>();

  @Spec private @Nullable CommandSpec spec;

  private final Terminal terminal;

  CostCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws FileProblem, IOException {
    String name = namesRoutine() ? words.get(0) : null;
    List<String> arguments = words.subList(name == null ? 0 : 1, words.size());
    if ((!runs || testName != null) && (!arguments.isEmpty() || hostOptions.areGiven())) {
      throw new FileProblem(
          "arguments, -f, --unit and --confine need --run, and do not go with --test");
    }
    if (Executable.isObjectFile(file)) {
      throw new FileProblem(
          "cannot analyse " + file + ": it is an object file, and cost needs the source");
    }
    boolean measures = runs || testName != null;
    Analysis analysis =
        measures
            ? options.loader().analyse(file)
            : options.loader().loadWholeOrPart(file).snapshot().analysis();
    Predicate<Diagnostic> isFatal =
        each -> each.isError() && (testName == null || each.code() != Code.MISSING_MAIN);
    if (analysis.diagnostics().stream().anyMatch(isFatal)) {
      new TextDiagnostics(analysis, terminal, terminal.err()).printOwn(isFatal);
      return Main.FAILED;
    }
    ProgramCost program = ProgramCosts.of(analysis);
    RoutineCost chosen = name == null ? null : program.named(name);
    if (name != null && chosen == null) {
      throw new FileProblem(
          "there is no routine "
              + name
              + " in "
              + file
              + routinesOf(program)
              + (runs ? "; put -- before the program's arguments" : ""));
    }
    CostRecorder recorder = measures ? new CostRecorder(program) : null;
    int status = 0;
    if (recorder != null) {
      status =
          testName == null
              ? run(analysis, arguments, recorder)
              : test(analysis, testName, recorder);
    }
    List<RoutineCost> routines = chosen == null ? program.routines() : List.of(chosen);
    TextCostReport text = new TextCostReport(program, recorder, terminal.out());
    if (format == Format.JSON) {
      terminal.out().print(new JsonCostReport(program, recorder).of(routines) + "\n");
    } else {
      text.print(routines);
    }
    // A test makes its calls by instructions of its own.
    if (recorder != null && testName == null && !recorder.withoutSource().equals(Cost.ZERO)) {
      terminal.complain(
          "instructions without source took "
              + text.cost(recorder.withoutSource())
              + ", which no formula covers");
    }
    return status;
  }

  private static String routinesOf(ProgramCost program) {
    List<String> names = program.routines().stream().map(RoutineCost::name).toList();
    return names.isEmpty() || names.size() > MOST_NAMED
        ? ""
        : ", which has " + String.join(", ", names);
  }

  private ParseResult parsed() {
    return requireNonNull(spec).commandLine().getParseResult();
  }

  /** Whether a word stands between the file and any {@code --}. */
  private boolean namesRoutine() {
    List<String> given = parsed().originalArgs();
    int mark = given.indexOf("--");
    int after = mark < 0 ? 0 : given.size() - mark - 1;
    return !words.isEmpty() && after != words.size();
  }

  /** The program writes to standard error, so that standard output holds only the report. */
  private int run(Analysis analysis, List<String> arguments, CostRecorder recorder)
      throws FileProblem, IOException {
    hostOptions.check();
    Executable executable = Executable.of(file, analysis);
    executable.keepUnits(hostOptions.units());
    try (InputStream in = hostOptions.openInput(terminal);
        SystemHost host = hostOptions.host(in, terminal.err(), terminal, limitOptions.limits())) {
      List<String> argv = Stream.concat(Stream.of(file.toString()), arguments.stream()).toList();
      Runner runner = Runner.start(executable::start, argv, limitOptions.limits(), host);
      Machine machine = runner.machine();
      recorder.follow(machine);
      runner.attach(recorder);
      ForegroundRun run = new ForegroundRun(executable, runner, terminal);
      run.run(machine::run);
      return run.wasStopped() ? Executable.STOPPED : 0;
    }
  }

  private int test(Analysis analysis, String name, CostRecorder recorder) throws FileProblem {
    TestCase test =
        analysis.program().files().stream()
            .flatMap(each -> Stream.ofNullable(TestFile.of(analysis, each).named(name)))
            .findFirst()
            .orElseThrow(() -> new FileProblem("there is no test \"" + name + "\" in " + file));
    TestRunner runner = TestRunner.of(file, analysis);
    TestResult result =
        runner.run(
            test, TestOptions.USUAL.limitedTo(testLimits()).observedBy(recorder), recorder::follow);
    if (!result.passed()) {
      terminal.complain(
          "the test does not pass: " + result.message().lines().findFirst().orElse(""));
    }
    return result.passed() ? 0 : Main.FAILED;
  }

  private RunLimits testLimits() {
    RunLimits given = limitOptions.limits();
    RunLimits usual = TestOptions.USUAL.limits();
    return new RunLimits(
        parsed().hasMatchedOption("--max-instructions")
            ? given.instructions()
            : usual.instructions(),
        parsed().hasMatchedOption("--max-memory") ? given.memory() : usual.memory(),
        parsed().hasMatchedOption("--max-output") ? given.output() : usual.output());
  }
}
