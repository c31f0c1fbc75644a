package dev.mmixls.core.workspace;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.checker.Checker;
import dev.mmixls.core.debug.Profiler;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.runner.Runner;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/**
 * A bounded run that counts how often each line is executed. It can write no file.
 *
 * @param counts for each file, by line from zero
 * @param outcome a sentence on how it ended
 */
public record TrialRun(Map<String, Map<Integer, Long>> counts, String outcome, String output) {
  private static final RunLimits LIMITS = new RunLimits(100_000_000, 128 << 20);
  private static final int MOST_OUTPUT = 64 << 10;

  /**
   * A run with the machine as it left it.
   *
   * @param inputRanOut whether the program read on at the end of its standard input
   */
  public record Ended(TrialRun run, Machine machine, boolean halted, boolean inputRanOut) {}

  /** Standard input that notes a read at its end. */
  private static final class Input extends ByteArrayInputStream {
    boolean ranOut;

    Input(byte[] bytes) {
      super(bytes);
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) {
      ranOut |= available() == 0;
      return super.read(bytes, offset, length);
    }
  }

  /**
   * With no input. {@code progress} hears what percentage of the bound is used, and returns false
   * to stop.
   */
  public static TrialRun of(Analysis analysis, Path program, IntPredicate progress)
      throws FileProblem {
    return run(analysis, program, "", progress, (executable, runner) -> {}).run();
  }

  /** As {@link #of}, under the run-time checker, whose findings join the snapshot's diagnostics. */
  public static TrialRun checking(Snapshot snapshot, Path program, IntPredicate progress)
      throws FileProblem {
    return checking(snapshot, program, "", progress).run();
  }

  /** The same, with a standard input. */
  public static Ended checking(Snapshot snapshot, Path program, String input, IntPredicate progress)
      throws FileProblem {
    List<Diagnostic> findings = new ArrayList<>();
    Checker.Listener collector =
        finding -> {
          findings.add(finding);
          return false;
        };
    Ended run =
        run(
            snapshot.completeAnalysis(),
            program,
            input,
            progress,
            (executable, runner) ->
                runner.attach(
                    requireNonNull(executable.extension(Checker.Factory.class))
                        .create(snapshot.grades(), collector)));
    snapshot.showRunFindings(findings);
    return run;
  }

  private static Ended run(
      Analysis analysis,
      Path program,
      String input,
      IntPredicate progress,
      BiConsumer<Executable, Runner> setUp)
      throws FileProblem {
    analysis.diagnostics().stream()
        .filter(Diagnostic::isError)
        .findFirst()
        .ifPresent(
            error -> {
              throw new Refusal(
                  "The program cannot run. Line "
                      + (error.span().line() + 1)
                      + ": "
                      + error.message());
            });
    Executable executable = Executable.of(program, analysis);
    Input in = new Input(executable.encoding().assembledBytes(input));
    ByteArrayOutputStream output =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            super.write(bytes, offset, Math.min(length, MOST_OUTPUT - size()));
          }
        };
    try (SystemHost host = SystemHost.readingBeside(program, in, output)) {
      host.countInputAsGivenIf(() -> !input.isEmpty());
      Runner runner = Runner.start(executable::start, List.of(program.toString()), LIMITS, host);
      setUp.accept(executable, runner);
      Machine machine = runner.machine();
      Profiler profiler = new Profiler(machine, 0, (address, count, description) -> {});
      runner.stepThrough(profiler::run);
      Outcome outcome =
          runner.run(() -> !progress.test((int) (100 * machine.time() / LIMITS.instructions())));
      machine.abandon();
      String ending = describe(outcome, executable.describeStop(machine));
      TrialRun run =
          new TrialRun(
              profiler.byLine(executable.sourceMap()),
              ending + ": " + machine.statistics().get(0).strip() + ".",
              executable.encoding().decode(output.toByteArray()));
      return new Ended(run, machine, outcome instanceof Outcome.Halted, in.ranOut);
    }
  }

  private static String describe(Outcome outcome, String place) {
    if (outcome instanceof Outcome.Halted halted) {
      return "Halted with status " + halted.status();
    }
    if (outcome instanceof Outcome.Failure failure
        && !outcome.isAtLimit(RunLimits.Kind.INSTRUCTIONS)) {
      return "Stopped at " + place + ", " + failure.message();
    }
    return "Stopped before the end";
  }
}
