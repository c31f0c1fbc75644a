package dev.mmixls.core.workspace.grading;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.testing.TestFile;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import dev.mmixls.core.workspace.Dialects;
import dev.mmixls.core.workspace.Disk;
import dev.mmixls.core.workspace.FileProblem;
import dev.mmixls.core.workspace.ProgramLoader;
import dev.mmixls.core.workspace.dialect.Linters;
import dev.mmixls.core.workspace.files.IncludeResolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A teacher's source, taken before each submission, and its tests. Nothing that a student supplies
 * has a say in how they are run: no project file, and no comment.
 */
public final class Suite implements ProgramSource {
  private static final String SILENCER = "mmixls:ignore";

  private final String file;
  private final Analysis alone;
  private final List<TestCase> tests;

  /** The teacher's files, by their canonical names. */
  private final Map<String, Source> files = new HashMap<>();

  private final boolean hasCode;
  private final boolean fixesDialect;
  private final AssemblerOptions assemblerOptions;

  /** A suite whose name shows no dialect takes that of {@code firstProgram}. */
  public Suite(Path path, ProgramLoader options, Path firstProgram) throws FileProblem {
    Map<String, Source> sources = new LinkedHashMap<>();
    for (Path each : Stream.concat(options.with().stream(), Stream.of(path)).toList()) {
      if (!sources.containsKey(Disk.canonical(each))) {
        sources.put(Disk.canonical(each), Disk.readSource(each));
      }
    }
    assemblerOptions = options.options();
    Source own = requireNonNull(sources.get(Disk.canonical(path)));
    Language usual = byName(firstProgram, requireNonNull(Dialects.named("mmixal")));
    Language language = options.dialect() != null ? options.dialect() : Dialects.of(own, usual);
    Program program =
        new IncludeResolver(SubmissionReader::textOf)
            .program(
                language.withOptions(assemblerOptions),
                List.copyOf(sources.values()),
                options.expand(),
                false);
    program.everySource().forEach(each -> files.put(Disk.canonical(Path.of(each.file())), each));
    file = own.file();
    alone = language.withOptions(assemblerOptions).analyse(program, null);
    tests = TestFile.of(alone, file).tests();
    hasCode = !alone.statements().isEmpty();
    fixesDialect = hasCode || options.dialect() != null || !language.equals(byName(path, usual));
  }

  @Override
  public List<TestCase> commonTests() {
    return tests;
  }

  @Override
  public Map<String, Long> noCost() {
    return GradedTest.noCost(alone.language());
  }

  @Override
  public Prepared prepare(Path submission, boolean isAlone) throws FileProblem {
    SubmissionReader reader = new SubmissionReader(submission, isAlone);
    List<Source> sources = new ArrayList<>(alone.program().sources());
    Source known = files.get(Disk.canonical(submission));
    if (known == null || !sources.contains(known)) {
      sources.add(reader.source());
    }
    Language language = languageOf(submission);
    Program program =
        new IncludeResolver(
                path ->
                    Optional.ofNullable(files.get(Disk.canonical(path)))
                        .or(() -> reader.included(path)))
            .program(language, sources, alone.program().expand(), true);
    Analysis analysis = withoutSilencers(language.analyse(program, null));
    // After an error, addresses mean little, and the error is the better message.
    if (hasCode
        && analysis.diagnostics().stream()
            .noneMatch(each -> each.isError() && each.code() != Code.MISSING_MAIN)) {
      SuiteOverlap.check(
          analysis, files.values().stream().map(Source::file).collect(Collectors.toSet()));
    }
    return new Prepared(
        analysis, language.equals(alone.language()) ? tests : TestFile.of(analysis, file).tests());
  }

  /** A suite that is all comments serves every dialect of its machine. */
  private Language languageOf(Path submission) {
    Language own = alone.language();
    Language named = byName(submission, own);
    boolean isAlike = named.commentMark().equals(own.commentMark());
    return isAlike && !fixesDialect ? named.withOptions(assemblerOptions) : own;
  }

  private static Language byName(Path path, Language otherwise) {
    return Dialects.of(new Source(path.toString(), Text.of("")), otherwise);
  }

  /** A student must not be able to switch the checker off. */
  private Analysis withoutSilencers(Analysis analysis) {
    Program program = analysis.program();
    Map<Program.Include, Source> includes = new LinkedHashMap<>(program.includes());
    includes.replaceAll((name, source) -> withoutSilencers(source, analysis));
    Program plain =
        new Program(
            program.sources().stream().map(source -> withoutSilencers(source, analysis)).toList(),
            includes,
            program.expand(),
            program.complete());
    return plain.equals(program) ? analysis : analysis.language().analyse(plain, analysis);
  }

  private Source withoutSilencers(Source source, Analysis analysis) {
    if (files.containsValue(source)) {
      return source;
    }
    List<Edit> edits = new ArrayList<>();
    for (int line = 0; line < source.text().lineCount(); line++) {
      String text = source.text().line(line);
      int mark =
          text.contains(SILENCER)
              ? text.indexOf(SILENCER, analysis.commentOn(source.file(), line).start())
              : -1;
      for (; mark >= 0; mark = text.indexOf(SILENCER, mark + 1)) {
        Span span = new Span(source.file(), line, mark, mark + SILENCER.length());
        edits.add(new Edit(span, SILENCER.replace(':', '_')));
      }
    }
    return edits.isEmpty() ? source : new Source(source.file(), source.text().apply(edits));
  }

  /** Code that a submission puts on top of its own makes tests fail for no visible reason. */
  @Override
  public String adviceOn(Analysis program) {
    if (!hasCode) {
      return "";
    }
    // Lints wait for all errors to be gone, and the lack of Main is one in a complete program.
    Program whole = program.program();
    Analysis part =
        program
            .language()
            .analyse(new Program(whole.sources(), whole.includes(), whole.expand(), false), null);
    return Stream.of(part.diagnostics(), part.lints(), Linters.create().check(part))
        .flatMap(List::stream)
        .filter(each -> each.code() == Code.OVERLAPPING_LOCATIONS)
        .findFirst()
        .map(
            each ->
                "\n" + each.span().file() + ":" + (each.span().line() + 1) + ": " + each.message())
        .orElse("");
  }
}
