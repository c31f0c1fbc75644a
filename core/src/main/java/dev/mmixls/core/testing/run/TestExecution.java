package dev.mmixls.core.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.mmixls.core.expression.Datum;
import dev.mmixls.core.expression.Evaluator;
import dev.mmixls.core.expression.Term;
import dev.mmixls.core.expression.TermMistake;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.runner.Outcome;
import dev.mmixls.core.runner.RunLimits;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.testing.NameMistakes;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestResult;
import dev.mmixls.core.testing.TestStep;
import dev.mmixls.core.testing.TestWords;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One test under way. It never runs the machine itself: {@link #next} does steps until one needs
 * that, and whoever runs it, to the end or under a debugger, then calls {@link #ended}.
 */
public final class TestExecution implements AutoCloseable {
  private final TestedProgram program;
  private final TestCase test;
  private final TestOptions options;
  private final TestHost host;
  private final TestMachine machine;
  private final TestContext context;
  private final ForLoops loops;
  private final Map<String, Long> cost = new LinkedHashMap<>();
  private Map<String, Long> costsAtStart = Map.of();
  private long depthOutside;
  private Evaluator evaluator;
  private int index;
  private String strayHaltNote = "";
  private List<String> arguments = List.of();
  private @Nullable MachineRun awaited;
  private @Nullable Machine halted;
  private @Nullable TestResult result;

  public TestExecution(
      TestedProgram program, TestCase test, TestOptions options, Runner.Loader loader) {
    this.program = program;
    this.test = test;
    this.options = options;
    host = new TestHost(program);
    machine = new TestMachine(program, options, loader, host);
    context = new TestContext(program, test, machine, host);
    loops = new ForLoops(context, machine);
    evaluator = new Evaluator(program.rules(), context);
    List<Diagnostic> mistakes =
        test.mistakes().isEmpty() ? new NameMistakes(program.symbols()).in(test) : test.mistakes();
    if (!mistakes.isEmpty()) {
      end(TestResult.Status.FAILED, mistakes.get(0).message(), mistakes.get(0).span());
    }
  }

  /** The run that the test waits for; null when the test is over. */
  public @Nullable MachineRun next() {
    while (result == null && awaited == null) {
      if (options.isCancelled().getAsBoolean()) {
        cancel();
      } else if (index < test.steps().size()) {
        attempt(test.steps().get(index));
      } else {
        goTo(loops.advance());
        if (index < 0) {
          end(TestResult.Status.PASSED, "", null);
        }
      }
    }
    return awaited;
  }

  /** Does all that is left, for a caller that need not see each run. */
  public TestResult finish() {
    for (MachineRun run = next(); run != null; run = next()) {
      ended(run.runToEnd(options.isCancelled()));
    }
    return result();
  }

  /** Whether the program read on at the end of its standard input. */
  public boolean inputRanOut() {
    return host.inputRanOut();
  }

  /** Whether it did so where the test had given it no input at all. */
  public boolean lackedInput() {
    return host.lackedInput();
  }

  public TestProgress progress() {
    return new TestProgress(index, context, machine);
  }

  /** Only once {@link #next} has given null. */
  public TestResult result() {
    return requireNonNull(result);
  }

  @Override
  public void close() {
    host.deleteFiles();
  }

  private void goTo(int step) {
    index = step;
    evaluator = new Evaluator(program.rules(), context);
  }

  private void attempt(TestStep step) {
    try {
      if (step instanceof TestStep.Run run) {
        beginRun(run);
      } else {
        perform(step);
        goTo(index + 1);
      }
    } catch (TestContext.CallWanted wanted) {
      await(step, true);
    } catch (TermMistake mistake) {
      end(
          TestResult.Status.FAILED,
          heading(step) + mistake.sentence(),
          mistake.spanOn(step.span()));
    } catch (Refusal refusal) {
      end(TestResult.Status.FAILED, heading(step) + refusal.sentence(), step.span());
    }
  }

  private void perform(TestStep step) {
    if (step instanceof TestStep.Check check) {
      if (isCallAlone(step)) {
        evaluator.value(check.term());
      } else if (evaluator.number(check.term()) == 0) {
        fail(step, Mismatch.of(check.term(), step, evaluator, program), OpenCalls.NONE);
      }
    } else if (step instanceof TestStep.Assignment assignment) {
      new Assigner(program, context, machine, evaluator)
          .assign(assignment.target(), assignment.value());
    } else if (step instanceof TestStep.Loop loop) {
      loops.enter(
          loop.variable().spelling(),
          evaluator.number(loop.first()),
          evaluator.number(loop.last()),
          index + 1);
    } else {
      arguments =
          step.terms().stream()
              .map(term -> program.encoding().fromByteString(textOf(term)))
              .toList();
    }
  }

  private static boolean isCallAlone(TestStep step) {
    return step instanceof TestStep.Check check
        && check.term().withoutParentheses() instanceof Term.Call;
  }

  /** A number is written in decimal, unless it is the address of a string of the test's. */
  private String textOf(Term term) {
    boolean isNumber =
        evaluator.present(term) instanceof Datum.Scalar number && !machine.isFresh(number.bits());
    return isNumber ? String.valueOf(evaluator.number(term)) : evaluator.string(term);
  }

  private void beginRun(TestStep.Run run) {
    if (!program.hasStart()) {
      throw new Refusal(
          "The program has no "
              + (program.analysis().language().namesEntryPoint() ? "`Main`" : "`END`")
              + " to say where it starts.");
    }
    Term input = run.input();
    byte[] bytes = input == null ? null : textOf(input).getBytes(ISO_8859_1);
    // A program that has run to its halt is not written to start again from what it left.
    if (machine.machine().equals(halted)) {
      machine.reload(machine.storeCount());
    }
    machine
        .caller()
        .beginProgram(Stream.concat(Stream.of(program.name()), arguments.stream()).toList());
    host.beginRun(bytes);
    await(run, false);
  }

  private void await(TestStep step, boolean isCall) {
    costsAtStart = machine.caller().costs();
    depthOutside = Math.max(isCall ? 0 : -1, machine.machine().inspector().depth() - 1);
    long left = options.limits().instructions() - cost.getOrDefault("instructions", 0L);
    long now = machine.machine().time();
    awaited =
        new MachineRun(
            machine.machine(),
            machine.caller(),
            step,
            isCall,
            now + Math.min(left, Long.MAX_VALUE - now));
  }

  /** Tells how the run ended that {@link #next} gave. */
  public void ended(Outcome outcome) {
    MachineRun run = requireNonNull(awaited);
    awaited = null;
    run.caller()
        .costs()
        .forEach(
            (word, total) -> {
              long spent = total - costsAtStart.getOrDefault(word, 0L);
              context.lastRun.put(word, spent);
              cost.merge(word, spent, Long::sum);
            });
    if (outcome instanceof Outcome.Halted && !run.isCall()) {
      noteStrayHalt(run.machine());
    }
    Diagnostic finding = machine.firstFinding();
    if (finding != null) {
      Span line = finding.span();
      stop(
          run,
          finding.message()
              + " The checker found this ["
              + finding.code().id()
              + "] at "
              + Source.shortName(line.file())
              + ":"
              + (line.line() + 1));
    } else if (outcome instanceof Outcome.Halted halt) {
      haltedWith(halt.status(), run);
    } else if (outcome instanceof Outcome.Failure failure) {
      String limit = "the limit of " + options.limits().instructions() + " instructions is reached";
      stopAtPlace(run, outcome.isAtLimit(RunLimits.Kind.INSTRUCTIONS) ? limit : failure.message());
    } else if (machine.meter().isExceeded()) {
      stopAtPlace(run, machine.meter().describeLimit());
    } else if (run.isCall() && run.caller().hasReturned()) {
      returned(run);
    } else {
      cancel();
    }
  }

  private void noteStrayHalt(Machine stopped) {
    String place = program.describeStrayHalt(stopped);
    if (place != null) {
      strayHaltNote = "\nA `run` " + Outcome.Halted.describeStray(place) + ".";
    }
  }

  private void returned(MachineRun run) {
    context.lastRun.put(TestWords.STATUS, 0L);
    try {
      context.supply(Datum.ofResults(run.caller().finish()));
    } catch (Refusal refusal) {
      end(
          TestResult.Status.FAILED,
          heading(run.step())
              + (machine.meter().isExceeded()
                  ? machine.meter().describeLimit() + "."
                  : refusal.sentence()),
          run.step().span());
    }
  }

  private void haltedWith(int status, MachineRun run) {
    halted = run.machine();
    context.lastRun.put(TestWords.STATUS, (long) status);
    if (!run.isCall()) {
      arguments = List.of();
      goTo(index + 1);
      return;
    }
    String stray = program.describeStrayHalt(run.machine());
    if (stray != null) {
      stop(run, "the routine does not return, but runs into empty memory at " + stray);
    } else if (isCallAlone(run.step()) && asksForStatusNext()) {
      context.supply(new Datum.Nothing());
    } else {
      stop(run, "the program halts before the routine returns");
    }
  }

  /** A test that expects a routine to halt says so by looking at the status before another call. */
  private boolean asksForStatusNext() {
    return test.steps().stream()
        .skip(index + 1L)
        .takeWhile(step -> step instanceof TestStep.Check)
        .flatMap(step -> step.terms().get(0).flattened().stream())
        .takeWhile(term -> !(term instanceof Term.Call))
        .anyMatch(
            term -> term instanceof Term.Name name && name.spelling().equals(TestWords.STATUS));
  }

  private void stopAtPlace(MachineRun run, String clause) {
    stop(run, clause + ", at " + program.describeStop(run.machine()));
  }

  private void stop(MachineRun run, String clause) {
    // A machine that has halted stands after the instruction that did it.
    long address =
        run.machine().equals(halted) && machine.firstFinding() == null
            ? run.machine().nextAddress() - run.machine().inspector().instructionSize()
            : run.machine().blamedAddress();
    fail(
        run.step(),
        new Mismatch(clause),
        OpenCalls.of(run.machine().inspector(), address, depthOutside, program));
  }

  private String heading(TestStep step) {
    return "`" + step.text() + "` fails" + loops.describe() + ": ";
  }

  private void fail(TestStep step, Mismatch mismatch, OpenCalls calls) {
    String difference = mismatch.difference().isEmpty() ? "" : "\n" + mismatch.difference();
    String message = heading(step) + mismatch.reason() + "." + difference + calls.describe();
    result =
        new TestResult(
            test,
            TestResult.Status.FAILED,
            message + strayHaltNote,
            step.span(),
            mismatch.expected(),
            mismatch.actual(),
            calls.frames(),
            shownOutput(),
            Collections.unmodifiableMap(cost));
  }

  private void cancel() {
    end(TestResult.Status.CANCELLED, "The test was cancelled.", null);
  }

  private void end(TestResult.Status status, String message, @Nullable Span location) {
    result =
        new TestResult(
            test,
            status,
            status == TestResult.Status.FAILED ? message + strayHaltNote : message,
            location,
            null,
            null,
            List.of(),
            shownOutput(),
            Collections.unmodifiableMap(cost));
  }

  private String shownOutput() {
    return program.encoding().decode(host.shown());
  }
}
