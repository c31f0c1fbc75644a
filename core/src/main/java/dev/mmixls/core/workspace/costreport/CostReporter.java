package dev.mmixls.core.workspace.costreport;

import dev.mmixls.core.cost.CostRecorder;
import dev.mmixls.core.cost.CostText;
import dev.mmixls.core.cost.ProgramCost;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.cost.ProgramCosts;
import dev.mmixls.core.workspace.costreport.CostReport.Notice;
import dev.mmixls.core.workspace.testing.TestRunner;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the cost reports of one version of a program. What goes wrong is told in the report. */
public final class CostReporter {
  private final Path path;
  private final Analysis whole;
  private final Analysis analysis;
  private final Map<String, TestCase> tests = new LinkedHashMap<>();

  /** The tests of {@code file} come before those of the program's other files. */
  public CostReporter(Snapshot snapshot, String file, Path path) throws FileProblem {
    this.path = path;
    whole = snapshot.completeAnalysis();
    // A fragment has formulas, though it cannot run.
    analysis = firstError(whole, false) == null ? whole : snapshot.analysis();
    TestLines lines = TestLines.of(snapshot.analysis());
    Stream.concat(Stream.of(file), snapshot.files().stream())
        .flatMap(each -> lines.testsIn(each).stream())
        .forEach(test -> tests.putIfAbsent(test.name(), test));
  }

  /** Nothing is run. */
  public CostReport formulas() {
    return formulasAfter(List.of());
  }

  public CostReport ofProgram(String input, BooleanSupplier isCancelled) {
    return measured(
        true,
        run ->
            run.program(
                path,
                encoding -> new ByteArrayInputStream(encoding.assembledBytes(input)),
                !input.isEmpty(),
                isCancelled));
  }

  /** Null if the program reads its standard input; the run is then given up. */
  public @Nullable CostReport ofProgramUnlessItReads(BooleanSupplier isCancelled) {
    AtomicBoolean reads = new AtomicBoolean();
    InputStream watched =
        new InputStream() {
          @Override
          public int read() {
            reads.set(true);
            return -1;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            return read();
          }
        };
    CostReport report =
        measured(
            true,
            run ->
                run.program(
                    path,
                    encoding -> watched,
                    false,
                    () -> reads.get() || isCancelled.getAsBoolean()));
    return reads.get() ? null : report;
  }

  public CostReport ofTest(String name, BooleanSupplier isCancelled) {
    TestCase test = tests.get(name);
    return test == null
        ? formulasAfter(List.of(Notice.problem("There is no test \"" + name + "\".", null)))
        : measured(false, run -> run.test(TestRunner.of(path, whole), test, isCancelled));
  }

  private interface Measuring {
    void carryOut(MeasuredRun run) throws FileProblem;
  }

  private CostReport measured(boolean needsMain, Measuring measuring) {
    Diagnostic error = firstError(whole, needsMain);
    if (error != null) {
      return formulasAfter(List.of(noticeOf("The program cannot run. ", error)));
    }
    ProgramCost program = ProgramCosts.of(whole);
    MeasuredRun run = new MeasuredRun(program);
    try {
      measuring.carryOut(run);
    } catch (FileProblem | Refusal refused) {
      return formulasAfter(
          List.of(Notice.problem("The program cannot run: " + refused.getMessage(), null)));
    }
    return report(program, run.recorder(), run.notices(), run.plots());
  }

  private CostReport formulasAfter(List<Notice> notices) {
    Diagnostic error = firstError(analysis, false);
    if (error == null) {
      return report(ProgramCosts.of(analysis), null, notices, List.of());
    }
    Notice reason = noticeOf("There are no formulas while the program has errors. ", error);
    return new CostReport(true, List.copyOf(tests.keySet()), List.of(reason), List.of(), List.of());
  }

  private CostReport report(
      ProgramCost program,
      @Nullable CostRecorder recorder,
      List<Notice> given,
      List<CostReport.Plot> plots) {
    List<CostReport.Routine> routines =
        program.routines().stream()
            .map(
                routine ->
                    new RoutineReporter(
                            program.analysis(),
                            routine,
                            recorder == null ? null : recorder.measurementOf(routine))
                        .report(new CostText(program.model().countsMems())))
            .toList();
    List<Notice> notices = new ArrayList<>(given);
    if (routines.isEmpty()) {
      notices.add(Notice.remark("There are no instructions that can run."));
    }
    return new CostReport(
        program.model().countsMems(), List.copyOf(tests.keySet()), notices, routines, plots);
  }

  private static Notice noticeOf(String opening, Diagnostic error) {
    return Notice.problem(opening + error.message(), error.span());
  }

  private static @Nullable Diagnostic firstError(Analysis analysis, boolean needsMain) {
    return analysis.diagnostics().stream()
        .filter(each -> each.isError() && (needsMain || each.code() != Code.MISSING_MAIN))
        .findFirst()
        .orElse(null);
  }
}
