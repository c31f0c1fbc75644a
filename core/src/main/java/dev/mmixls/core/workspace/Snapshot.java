package dev.mmixls.core.workspace;

import dev.mmixls.core.ide.Findings;
import dev.mmixls.core.ide.Grades;
import dev.mmixls.core.ide.QuickFixes;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mmix.mmixal.Mmixal;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Linter;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.dialect.Linters;
import dev.mmixls.core.workspace.files.SourceSizeCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a program. It is cheap to make; whichever thread first needs its analysis computes
 * it.
 */
public final class Snapshot {
  private final Language language;
  private final Program program;
  private final Grades grades;

  // Versions of one program share these, so that each starts from the last one's work.
  private final AtomicReference<@Nullable Analysis> newest;
  private final Linter linter;

  private @Nullable Analysis analysis;

  /** What the checker found in the last trial run of this version, graded and not silenced. */
  private volatile List<Diagnostic> runFindings = List.of();

  /** For each file, the failures in the last run of its tests in this version. */
  private final Map<String, List<Diagnostic>> testFailures = new ConcurrentHashMap<>();

  /** Why the program is not analysed, if it is not. Its files then count as empty. */
  private @Nullable Diagnostic refusal;

  Snapshot(Language language, Program program, Grades grades, @Nullable Snapshot earlier) {
    this.language = language;
    this.program = program;
    this.grades = grades;
    this.newest = earlier == null ? new AtomicReference<>() : earlier.newest;
    this.linter = earlier == null ? Linters.create() : earlier.linter;
  }

  boolean isOf(Language otherLanguage, Program otherProgram, Grades otherGrades) {
    return language.equals(otherLanguage)
        && program.equals(otherProgram)
        && grades.equals(otherGrades);
  }

  Grades grades() {
    return grades;
  }

  void showRunFindings(List<Diagnostic> findings) {
    runFindings = List.copyOf(findings);
  }

  /** Has {@link #diagnostics} show these, at the user's grade, in place of a file's last ones. */
  public void showTestFailures(String file, List<Diagnostic> failures) {
    testFailures.put(
        file,
        failures.stream()
            .filter(each -> !grades.off().contains(each.code()))
            .map(
                each ->
                    each.withSeverity(
                        grades.severities().getOrDefault(each.code(), each.severity())))
            .toList());
  }

  public List<String> files() {
    return program.files();
  }

  boolean includes(String file) {
    return program.includes().values().stream().anyMatch(source -> source.file().equals(file));
  }

  public synchronized Analysis analysis() {
    if (analysis == null) {
      analysis = analyseOrRefuse();
      newest.set(analysis);
    }
    return analysis;
  }

  private Analysis analyseOrRefuse() {
    for (Source source : program.everySource()) {
      String objection = SourceSizeCheck.of(source.text());
      if (objection != null) {
        return refuse(source, objection);
      }
    }
    try {
      return language.analyse(program, newest.get());
    } catch (OutOfMemoryError exhausted) {
      return refuseForMemory();
    }
  }

  private synchronized Analysis refuseForMemory() {
    analysis = null;
    newest.set(null);
    analysis = refuse(program.sources().get(0), "it needs more memory than Java is allowed (-Xmx)");
    return analysis;
  }

  private Analysis refuse(Source source, String clause) {
    refusal =
        new Diagnostic(
            Code.LIMIT,
            new Span(source.file(), 0, 0, 0),
            "This file is not analysed: " + clause + ".");
    return language.analyse(
        new Program(
            files().stream().map(file -> new Source(file, Text.of(""))).toList(), false, false),
        null);
  }

  synchronized @Nullable Diagnostic refusal() {
    analysis();
    return refusal;
  }

  /** The analysis for running, in which nothing may be left to other files. */
  public Analysis completeAnalysis() throws FileProblem {
    checkAnalysed();
    return language.analyse(
        new Program(program.sources(), program.includes(), program.expand(), true), analysis());
  }

  void checkAnalysed() throws FileProblem {
    Diagnostic refused = refusal();
    if (refused != null) {
      throw new FileProblem(refused.span().file() + ": " + refused.message());
    }
  }

  public List<Diagnostic> diagnostics(String file) {
    Diagnostic refused = refusal();
    if (refused != null) {
      return refused.span().file().equals(file) ? List.of(refused) : List.of();
    }
    try {
      return withRunFindings(
          file,
          DialectAdvice.amend(
              Findings.in(file, analysis(), linter, grades), analysis(), file, grades));
    } catch (OutOfMemoryError exhausted) {
      refuseForMemory();
      return diagnostics(file);
    }
  }

  /** Adds those that no lint has foretold. */
  private List<Diagnostic> withRunFindings(String file, List<Diagnostic> known) {
    List<Diagnostic> findings = new ArrayList<>(runFindings);
    findings.addAll(testFailures.getOrDefault(file, List.of()));
    List<Diagnostic> added =
        Lists.filter(
            findings,
            finding ->
                finding.span().file().equals(file)
                    && !Lists.anyMatch(known, lint -> saysTheSame(lint, finding)));
    return added.isEmpty()
        ? known
        : Stream.concat(known.stream(), added.stream())
            .sorted(Diagnostic.inOrderOf(List.of(file)))
            .toList();
  }

  private static boolean saysTheSame(Diagnostic lint, Diagnostic finding) {
    return lint.code() == finding.code() && lint.span().line() == finding.span().line();
  }

  public List<Fix> fixesFor(Diagnostic diagnostic) {
    return diagnostic.code() == Code.OTHER_DIALECT && language == Mmixal.LANGUAGE
        ? List.of(DialectAdvice.switchOf(diagnostic, analysis().textOf(diagnostic.span().file())))
        : QuickFixes.mending(diagnostic, analysis(), linter);
  }
}
