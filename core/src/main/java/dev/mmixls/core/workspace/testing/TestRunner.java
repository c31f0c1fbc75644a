package dev.mmixls.core.workspace.testing;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Machine;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.runner.Runner;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestResult;
import dev.mmixls.core.testing.run.TestExecution;
import dev.mmixls.core.testing.run.TestOptions;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.Executable;
import dev.mmixls.core.workspace.FileProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs tests on one program, which is assembled once. Any number of threads may share it. */
public final class TestRunner {
  private final Analysis analysis;
  private final List<Diagnostic> errors;
  private final @Nullable AssembledTestProgram program;

  private TestRunner(
      Analysis analysis, List<Diagnostic> errors, @Nullable AssembledTestProgram program) {
    this.analysis = analysis;
    this.errors = errors;
    this.program = program;
  }

  /** The program needs no entry point, but it must have every symbol that it uses. */
  public static TestRunner of(Path path, Analysis given) {
    Program sources = given.program();
    Analysis analysis =
        sources.complete()
            ? given
            : given
                .language()
                .analyse(
                    new Program(sources.sources(), sources.includes(), sources.expand(), true),
                    null);
    List<Diagnostic> errors =
        analysis.diagnostics().stream()
            .filter(each -> each.isError() && each.code() != Code.MISSING_MAIN)
            .toList();
    try {
      return new TestRunner(
          analysis, errors, errors.isEmpty() ? AssembledTestProgram.of(path, analysis) : null);
    } catch (FileProblem problem) {
      Span start = new Span(sources.files().get(0), 0, 0, 0);
      return new TestRunner(
          analysis,
          List.of(new Diagnostic(Code.LIMIT, start, String.valueOf(problem.getMessage()))),
          null);
    }
  }

  public Analysis analysis() {
    return analysis;
  }

  /** What keeps the program from being tested. */
  public List<Diagnostic> errors() {
    return errors;
  }

  /** Null if there are errors. */
  public @Nullable Executable executable() {
    return program == null ? null : program.executable();
  }

  /** For a debugger, which runs the machines itself. Errors in the program are a refusal. */
  public TestExecution start(TestCase test, TestOptions options, Runner.Loader loader) {
    if (program == null) {
      throw new Refusal(describeErrors());
    }
    return new TestExecution(program, test, options, loader);
  }

  public TestResult run(TestCase test, TestOptions options) {
    return run(test, options, machine -> {});
  }

  /** {@code onLoad} hears of each machine that the test loads, before its first step. */
  public TestResult run(TestCase test, TestOptions options, Consumer<Machine> onLoad) {
    if (program == null) {
      return TestResult.error(test, describeErrors(), errors.get(0).span());
    }
    Executable executable = program.executable();
    Runner.Loader loader =
        (arguments, maxMemory, host) -> {
          Machine machine = executable.start(arguments, maxMemory, host);
          onLoad.accept(machine);
          return machine;
        };
    try (TestExecution execution = start(test, options, loader)) {
      return execution.finish();
    } catch (Refusal noScratchFolder) {
      return TestResult.error(test, noScratchFolder.sentence(), test.span());
    }
  }

  private String describeErrors() {
    Diagnostic first = errors.get(0);
    return "The program does not assemble. "
        + Source.shortName(first.span().file())
        + ":"
        + (first.span().line() + 1)
        + ": "
        + first.message();
  }
}
