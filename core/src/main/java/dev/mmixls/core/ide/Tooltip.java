package dev.mmixls.core.ide;

import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.testing.SymbolUse;
import dev.mmixls.core.testing.TestWords;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What hovering shows, and the text it is about. */
public record Tooltip(Span span, RichText text) {
  public static @Nullable Tooltip at(Cursor cursor) {
    Position position = cursor.position();
    Tooltip under = withRemark(cursor, span -> span.contains(position));
    return under != null ? under : withRemark(cursor, span -> span.endsAt(position));
  }

  /** Adds some lines in a fixed-width block. */
  public Tooltip withBlock(String lines) {
    return new Tooltip(span, text.code(lines));
  }

  /** A statement's remark replaces the tooltip of a constant, and is added to that of a symbol. */
  private static @Nullable Tooltip withRemark(Cursor cursor, Predicate<Span> hit) {
    Tooltip plain = on(cursor, hit);
    Statement.Remark remark =
        cursor.statements().stream()
            .flatMap(statement -> statement.remarks().stream())
            .filter(each -> hit.test(each.span()))
            .findFirst()
            .orElse(null);
    if (remark == null) {
      return plain;
    }
    Occurrence symbol = cursor.occurrence();
    return plain != null && symbol != null && hit.test(symbol.span())
        ? new Tooltip(plain.span(), plain.text().prose(remark.sentences()))
        : new Tooltip(remark.span(), new RichText().prose(remark.sentences()));
  }

  private static @Nullable Tooltip on(Cursor cursor, Predicate<Span> hit) {
    SymbolDescriber describer = new SymbolDescriber(cursor.analysis(), cursor.file());
    for (Statement statement : cursor.statements()) {
      Operation operation = statement.operation();
      if (operation != null && hit.test(statement.mnemonic())) {
        return new Tooltip(
            statement.mnemonic(),
            CallDescriber.addTo(
                describer
                    .of(operation, statement.output())
                    .source(String.join("\n", statement.expandsTo())),
                statement,
                cursor.analysis()));
      }
      for (Occurrence occurrence : statement.occurrences()) {
        if (hit.test(occurrence.span())) {
          Symbol symbol = occurrence.symbol();
          RichText text = DataLabelPreview.addTo(describer.of(symbol), symbol, cursor.analysis());
          return new Tooltip(
              occurrence.span(),
              occurrence.defines()
                  ? text
                  : CallDescriber.addTo(text, statement, cursor.analysis()));
        }
      }
      for (Statement.Computation computation : statement.computations()) {
        if (hit.test(computation.token()) && computation.value().isKnown()) {
          return new Tooltip(computation.token(), describer.of(computation, statement));
        }
      }
    }
    return inTest(cursor, hit, describer);
  }

  private static @Nullable Tooltip inTest(
      Cursor cursor, Predicate<Span> hit, SymbolDescriber describer) {
    Analysis analysis = cursor.analysis();
    int line = cursor.position().line();
    TestLines tests = TestLines.of(analysis);
    for (SymbolUse use : tests.usesOn(cursor.file(), line)) {
      if (hit.test(use.span())) {
        RichText text = describe(use, analysis, describer);
        return text.plain().isEmpty() ? null : new Tooltip(use.span(), text);
      }
    }
    TestLineStart start =
        tests.testOn(cursor.file(), line) == null
            ? null
            : TestLineStart.on(analysis, cursor.file(), line);
    if (start == null) {
      return null;
    }
    Span word = start.word();
    String help = TestWords.STEPS.get(start.spelling());
    return help != null && hit.test(word) ? new Tooltip(word, new RichText().prose(help)) : null;
  }

  private static RichText describe(SymbolUse use, Analysis analysis, SymbolDescriber describer) {
    Symbol symbol = use.symbol();
    if (symbol != null) {
      return DataLabelPreview.addTo(describer.of(symbol), symbol, analysis);
    }
    Span definition = use.definition();
    if (definition != null) {
      return new RichText()
          .code(use.spelling())
          .prose("A variable of this test, first set on line " + (definition.line() + 1) + ".");
    }
    return new RichText()
        .prose(
            TestWords.values(analysis.language())
                .getOrDefault(
                    use.spelling(),
                    use.kind() == SymbolUse.Kind.WORD
                        ? TestWords.FUNCTIONS.getOrDefault(use.spelling(), "")
                        : ""));
  }
}
