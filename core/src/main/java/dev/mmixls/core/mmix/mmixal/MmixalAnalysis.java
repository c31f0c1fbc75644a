package dev.mmixls.core.mmix.mmixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.flow.LaidOutAnalysis;
import dev.mmixls.core.mmix.flow.MemoryLayout;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.diagnose.CheckedEvaluation;
import dev.mmixls.core.mmix.mmixal.diagnose.QuickFixes;
import dev.mmixls.core.mmix.mmixal.output.ListingWriter;
import dev.mmixls.core.mmix.mmixal.output.ObjectFileBuilder;
import dev.mmixls.core.mmix.mmixal.parse.ParsedLine;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmixal.view.DataAreaFinder;
import dev.mmixls.core.mmix.mmixal.view.LineKeyBuilder;
import dev.mmixls.core.mmix.mmixal.view.MemoryLayoutBuilder;
import dev.mmixls.core.mmix.mmixal.view.OccurrenceIndex;
import dev.mmixls.core.mmix.mmixal.view.StatementView;
import dev.mmixls.core.mmix.mmo.ObjectFile;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fields;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.shortcuts.LineKeys;
import dev.mmixls.core.text.Span;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Presents an evaluation as the model. Statements and symbols are made when they are asked for. */
final class MmixalAnalysis implements LaidOutAnalysis, LineKeys {

  private final Program program;
  private final List<ParsedSource> sources;
  private final Evaluation evaluation;
  private final CheckedEvaluation checked;
  private @Nullable OccurrenceIndex occurrences;

  MmixalAnalysis(Program program, List<ParsedSource> sources, CheckedEvaluation checked) {
    this.program = program;
    this.sources = sources;
    this.evaluation = checked.evaluation;
    this.checked = checked;
  }

  CheckedEvaluation checked() {
    return checked;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  @Nullable ParsedSource parsed(String file) {
    int index = evaluation.files().indexOf(file);
    return index < 0 ? null : sources.get(index);
  }

  @Override
  public Language language() {
    return Mmixal.LANGUAGE;
  }

  @Override
  public Program program() {
    return program;
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return checked.diagnostics;
  }

  @Override
  public List<Diagnostic> lints() {
    return checked.lints();
  }

  @Override
  public MemoryLayout layout() {
    return MemoryLayoutBuilder.build(evaluation);
  }

  @Override
  public MmixCode code() {
    return checked.code();
  }

  @Override
  public List<Fix> fixesFor(Diagnostic diagnostic) {
    return QuickFixes.of(checked, sources, diagnostic);
  }

  @Override
  public Span commentOn(String file, int line) {
    ParsedLine parsed = requireNonNull(parsed(file)).line(line);
    return new Span(file, line, parsed.commentStart(), parsed.text().length());
  }

  @Override
  public @Nullable Fields fieldsOn(String file, int line) {
    return requireNonNull(parsed(file)).line(line).fields(file, line);
  }

  @Override
  public List<Statement> statements() {
    return new AbstractList<>() {
      @Override
      public Statement get(int index) {
        return new StatementView(checked.symbols(), sources, index);
      }

      @Override
      public int size() {
        return evaluation.statements().size();
      }
    };
  }

  @Override
  public List<Statement> statementsOn(String file, int line) {
    int source = evaluation.files().indexOf(file);
    return statements()
        .subList(evaluation.countBefore(source, line), evaluation.countBefore(source, line + 1));
  }

  @Override
  public List<Statement> statementsIn(String file) {
    int source = evaluation.files().indexOf(file);
    return statements()
        .subList(evaluation.countBefore(source, 0), evaluation.countBefore(source + 1, 0));
  }

  @Override
  public List<Symbol> symbols() {
    List<Symbol> symbols = new ArrayList<>();
    for (int index = 0; index < evaluation.statements().size(); index++) {
      if (!evaluation.statements().mayHaveLabel(index)) {
        continue;
      }
      Occurrence label = new StatementView(checked.symbols(), sources, index).label();
      if (label != null && label.span().equals(label.symbol().definition())) {
        symbols.add(label.symbol());
      }
    }
    return symbols;
  }

  @Override
  public List<DataArea> dataAreas() {
    return DataAreaFinder.of(evaluation);
  }

  @Override
  public synchronized List<Occurrence> occurrencesOf(Symbol symbol) {
    if (occurrences == null) {
      occurrences = new OccurrenceIndex(evaluation, statements());
    }
    return occurrences.of(symbol);
  }

  @Override
  public long[] keysOfLines(String file) {
    int source = evaluation.files().indexOf(file);
    return LineKeyBuilder.build(evaluation, source, sources.get(source).lineCount());
  }

  @Override
  public Span original(Span span) {
    int source = evaluation.files().indexOf(span.file());
    int index = evaluation.countBefore(source, span.line());
    boolean hasStatement = index < evaluation.countBefore(source, span.line() + 1);
    Evaluation.LineDirective directive = hasStatement ? evaluation.lineDirectiveAt(index) : null;
    if (directive == null) {
      return span;
    }
    String file = ObjectFile.decoded(directive.next().file());
    return new Span(
        file, Math.max(0, directive.numberOf(span.line()) - 1), span.start(), span.end());
  }

  @Override
  public @Nullable Symbol entryPoint() {
    SymbolBinding main = evaluation.symbols().definitionOf(":Main");
    return main == null ? null : statements().get(main.statement()).resolve(":Main");
  }

  @Override
  public byte[] objectFile(long timestamp) {
    return new ObjectFileBuilder(evaluation, sources, timestamp).build();
  }

  @Override
  public byte[] listing(long timestamp) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      writeListing(timestamp, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toByteArray();
  }

  @Override
  public void writeListing(long timestamp, OutputStream out) throws IOException {
    new ListingWriter(evaluation, sources, diagnostics()).write(out);
  }
}
