package dev.mmixls.core.workspace.costreport;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostRecorder;
import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestResult;
import dev.mmixls.core.testing.run.MachineRun;
import dev.mmixls.core.testing.run.TestExecution;
import dev.mmixls.core.testing.run.TestOptions;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.SystemHost;
import dev.mmixls.core.workspace.costreport.CostReport.Notice;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** One run of a program or of a test, under a recorder and within the limits of tests. */
final class MeasuredRun {
  private final ProgramCost program;
  private final CostRecorder recorder;
  private final List<Notice> notices = new ArrayList<>();
  private List<CostReport.Plot> plots = List.of();

  MeasuredRun(ProgramCost program) {
    this.program = program;
    this.recorder = new CostRecorder(program);
  }

  CostRecorder recorder() {
    return recorder;
  }

  List<Notice> notices() {
    return notices;
  }

  List<CostReport.Plot> plots() {
    return plots;
  }

  /** The program can read the files in its folder, and write none. */
  void program(
      Path path,
      Function<Encoding, InputStream> input,
      boolean isInputGiven,
      BooleanSupplier isCancelled)
      throws FileProblem {
    Executable executable = Executable.of(path, program.analysis());
    try (SystemHost host =
        SystemHost.readingBeside(
            path, input.apply(executable.encoding()), OutputStream.nullOutputStream())) {
      host.countInputAsGivenIf(() -> isInputGiven);
      Runner runner =
          Runner.start(
              executable::start, List.of(path.toString()), TestOptions.USUAL.limits(), host);
      recorder.follow(runner.machine());
      runner.attach(recorder);
      Outcome outcome = runner.runUntil(each -> !(each instanceof Outcome.Unfinished), isCancelled);
      runner.machine().abandon();
      notices.add(describe(outcome, executable, runner.machine()));
    }
    Cost outside = recorder.withoutSource();
    if (!outside.equals(Cost.ZERO)) {
      notices.add(
          Notice.remark(
              "Instructions without source, such as a library's, took "
                  + new CostText(program.model().countsMems()).of(outside)
                  + ", which no formula covers."));
    }
  }

  private static Notice describe(Outcome outcome, Executable executable, Machine machine) {
    if (outcome instanceof Outcome.Halted halted) {
      String stray = executable.describeStrayHalt(machine);
      return stray == null
          ? Notice.remark("The program halted with status " + halted.status() + ".")
          : Notice.problem("The program ran into empty memory at " + stray + ", and halted.", null);
    }
    String cause =
        outcome instanceof Outcome.Failure failure ? failure.message() : "the run was cancelled";
    return Notice.problem(
        "The program stopped at "
            + executable.describeStop(machine)
            + ": "
            + cause
            + ". The costs are those up to there.",
        executable.originAt(machine.blamedAddress()));
  }

  void test(TestRunner tests, TestCase test, BooleanSupplier isCancelled) {
    TestOptions options = TestOptions.USUAL.observedBy(recorder).cancelledBy(isCancelled);
    Runner.Loader loader =
        (arguments, maxMemory, host) -> {
          Machine machine = requireNonNull(tests.executable()).start(arguments, maxMemory, host);
          recorder.follow(machine);
          return machine;
        };
    LoopCosts loops = new LoopCosts(program, test);
    try (TestExecution execution = tests.start(test, options, loader)) {
      for (MachineRun run = execution.next(); run != null; run = execution.next()) {
        loops.begin(run, execution.progress());
        Outcome outcome = run.runToEnd(isCancelled);
        if (!(outcome instanceof Outcome.Failure)) {
          loops.end(run);
        }
        execution.ended(outcome);
      }
      TestResult result = execution.result();
      String subject = "The test \"" + test.name() + "\"";
      notices.add(
          result.passed()
              ? new Notice(subject + " passes.", false, test.span())
              : Notice.problem(
                  subject
                      + " does not pass, and the costs are those up to its failure. "
                      + result.message().lines().findFirst().orElse(""),
                  requireNonNullElse(result.location(), test.span())));
      if (execution.lackedInput()) {
        notices.add(
            new Notice("The program reads input, and the test gave it none.", false, test.span()));
      }
    }
    plots = loops.plots();
  }
}
