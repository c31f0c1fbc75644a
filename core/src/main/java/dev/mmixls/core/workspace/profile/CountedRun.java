package dev.mmixls.core.workspace.profile;

import dev.mmixls.core.cost.Cost;
import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.coverage.Coverage;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestResult;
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
 */
public record CountedRun(
    Map<String, Map<Integer, Long>> counts,
    String outcome,
    String output,
    String summary,
    boolean completed,
    boolean inputRanOut,
    String input,
    @Nullable TestCase test) {

  /** Whether the program wanted input and had none, so that its counts say little. */
  public boolean lackedInput() {
    return inputRanOut && input.isEmpty();
  }

  /** {@code progress} is as for {@link TrialRun#of}. */
  public static CountedRun onInput(
      Snapshot snapshot, Path program, String input, IntPredicate progress) throws FileProblem {
    TrialRun.Ended ended = TrialRun.checking(snapshot, program, input, progress);
    String outcome = ended.run().outcome();
    String summary = ProgramCosts.spentBy(ended.machine());
    if (ended.inputRanOut() && input.isEmpty()) {
      // First, since an editor may cut a message off.
      outcome = "The program reads input, and its input was empty. " + outcome;
      summary += ", on empty input";
    } else if (ended.inputRanOut()) {
      outcome += " The program read to the end of its input.";
    }
    return new CountedRun(
        ended.run().counts(),
        outcome,
        ended.run().output(),
        ended.halted() ? summary : summary + ", stopped early",
        ended.halted(),
        ended.inputRanOut(),
        input,
        null);
  }

  /** The counts add up over all the calls and runs of the test. */
  public static CountedRun inTest(
      Analysis analysis, Path program, TestCase test, IntPredicate progress) {
    TestRunner runner = TestRunner.of(program, analysis);
    Coverage coverage = new Coverage(runner.analysis());
    TestResult result =
        runner.run(
            test,
            TestOptions.USUAL
                .observedBy(coverage.newObserver())
                .cancelledBy(() -> !progress.test(0)));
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
        "The test \"%s\" %s: %s. %s".formatted(test.name(), verdict, cost, reason).strip(),
        result.output(),
        cost + (result.passed() ? ", in a test" : ", in a test that " + verdict),
        result.passed(),
        false,
        "",
        test);
  }
}
