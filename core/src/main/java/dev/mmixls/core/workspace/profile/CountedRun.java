package dev.mmixls.core.workspace.profile;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.coverage.Coverage;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestResult;
import dev.mmixls.core.testing.run.TestExecution;
import dev.mmixls.core.testing.run.TestOptions;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.TrialRun;
import dev.mmixls.core.workspace.cost.ProgramCosts;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How often each line ran, on some input or in a test.
 *
 * @param counts for each file, by line from zero
 * @param outcome sentences on how it ended
 * @param summary the cost, and in a few words why it may mislead
 * @param completed whether the program halted, or the test passed
 * @param lackedInput whether the program wanted input and had none, so that its counts say little
 */
public record CountedRun(
    Map<String, Map<Integer, Long>> counts,
    String outcome,
    String output,
    String summary,
    boolean completed,
    boolean inputRanOut,
    boolean lackedInput,
    String input,
    @Nullable TestCase test) {
  private static final String EMPTY_INPUT = ", on empty input";

  /** {@code progress} is as for {@link TrialRun#of}. */
  public static CountedRun onInput(
      Snapshot snapshot, Path program, String input, IntPredicate progress) throws FileProblem {
    TrialRun.Ended ended = TrialRun.checking(snapshot, program, input, progress);
    boolean lackedInput = ended.inputRanOut() && input.isEmpty();
    String summary = ProgramCosts.spentBy(ended.machine()) + (lackedInput ? EMPTY_INPUT : "");
    return new CountedRun(
        ended.run().counts(),
        withWordOnInput(ended.run().outcome(), ended.inputRanOut(), lackedInput),
        ended.run().output(),
        ended.halted() ? summary : summary + ", stopped early",
        ended.halted(),
        ended.inputRanOut(),
        lackedInput,
        input,
        null);
  }

  /** The counts add up over all the calls and runs of the test. */
  public static CountedRun inTest(
      Analysis analysis, Path program, TestCase test, IntPredicate progress) {
    TestRunner runner = TestRunner.of(program, analysis);
    Coverage coverage = new Coverage(runner.analysis());
    TestOptions options =
        TestOptions.USUAL.observedBy(coverage.newObserver()).cancelledBy(() -> !progress.test(0));
    try (TestExecution execution =
        runner.start(
            test,
            options,
            (arguments, maxMemory, host) ->
                requireNonNull(runner.executable()).start(arguments, maxMemory, host))) {
      return finish(execution, coverage);
    }
  }

  private static CountedRun finish(TestExecution execution, Coverage coverage) {
    TestResult result = execution.finish();
    TestCase test = result.test();
    if (result.status() == TestResult.Status.ERROR) {
      throw new Refusal(result.message());
    }
    Map<String, Map<Integer, Long>> counts = new LinkedHashMap<>();
    coverage.byFile().forEach((file, each) -> counts.put(file, each.lines()));
    Map<String, Long> spent = result.cost();
    String cost =
        new CostText(!spent.containsKey("time"))
            .of(
                new Cost(
                    spent.getOrDefault("time", spent.getOrDefault("oops", 0L)),
                    spent.getOrDefault("mems", 0L)));
    String verdict =
        switch (result.status()) {
          case PASSED -> "passed";
          case CANCELLED -> "was stopped";
          case FAILED, ERROR -> "failed";
        };
    String reason = result.message().lines().findFirst().orElse("");
    return new CountedRun(
        counts,
        withWordOnInput(
            "The test \"%s\" %s: %s. %s".formatted(test.name(), verdict, cost, reason).strip(),
            execution.inputRanOut(),
            execution.lackedInput()),
        result.output(),
        cost
            + (execution.lackedInput() ? EMPTY_INPUT : "")
            + (result.passed() ? ", in a test" : ", in a test that " + verdict),
        result.passed(),
        execution.inputRanOut(),
        execution.lackedInput(),
        "",
        test);
  }

  private static String withWordOnInput(String outcome, boolean ranOut, boolean wasEmpty) {
    if (wasEmpty) {
      // First, since an editor may cut a message off.
      return "The program reads input, and its input was empty. " + outcome;
    }
    return ranOut ? outcome + " The program read to the end of its input." : outcome;
  }
}
