package dev.mmixls.core.mmix.mmixal.diagnose;

import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.mmix.isa.OpcodeGuess;
import dev.mmixls.core.mmix.isa.WideConstant;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.QualifiedName;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.mmix.mmixal.parse.OpcodeTable;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.mmix.mmixal.parse.SplitOperands;
import dev.mmixls.core.mmix.mmixal.view.DefinedSymbols;
import dev.mmixls.core.mmix.mmixal.view.StatementView;
import dev.mmixls.core.mmix.quickfix.ConstantFixes;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Pasting;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The quick fixes for a diagnostic, worked out from its code and the statement it marks. */
public final class QuickFixes {
  private final Evaluation evaluation;
  private final DefinedSymbols symbols;
  private final List<ParsedSource> sources;
  private final Span span;
  private final int index;
  private final AssembledStatement statement;
  private final ParsedStatement syntax;
  private final String text;
  private final String marked;

  private QuickFixes(CheckedEvaluation checked, List<ParsedSource> sources, Span span, int index) {
    evaluation = checked.evaluation;
    symbols = checked.symbols();
    this.sources = sources;
    this.span = span;
    this.index = index;
    statement = evaluation.statements().get(index);
    syntax = statement.syntax;
    text = sources.get(statement.source).line(statement.line).text();
    marked = text.substring(span.start(), span.end());
  }

  public static List<Fix> of(
      CheckedEvaluation checked, List<ParsedSource> sources, Diagnostic diagnostic) {
    Evaluation evaluation = checked.evaluation;
    Span span = diagnostic.span();
    int source = evaluation.files().indexOf(span.file());
    int first = evaluation.countBefore(source, span.line());
    for (int index = evaluation.countBefore(source, span.line() + 1) - 1; index >= first; index--) {
      if (index == first || evaluation.statements().get(index).syntax.start() <= span.start()) {
        return new QuickFixes(checked, sources, span, index).of(diagnostic.code());
      }
    }
    return List.of();
  }

  private List<Fix> of(Code code) {
    return switch (code) {
      case UNKNOWN_OPCODE ->
          Fix.choices(span, OpcodeGuess.replacements(marked, OpcodeTable.BY_NAME));
      case UNDEFINED_SYMBOL, EXTERNAL_SYMBOL -> nearestSymbol(code == Code.EXTERNAL_SYMBOL);
      case MISSING_MAIN -> entryPoint();
      case MISSING_BACKWARD_LABEL ->
          evaluation.symbols().localAfter(marked.charAt(0) - '0', index) == null
              ? List.of()
              : Fix.guessed(span, marked.charAt(0) + "F");
      case BAD_CONSTANT ->
          marked.matches("\\d[bf]")
              ? Fix.guessed(span, marked.toUpperCase(Locale.ROOT))
              : ConstantFixes.respelt(new StatementView(symbols, sources, index), span, text);
      case BLANK_IN_OPERANDS, SYNTAX, OPERAND_COUNT -> withoutBlanks();
      case OUT_OF_RANGE -> outOfRange();
      case NO_BASE_ADDRESS -> baseAddress();
      case UNINDENTED_OPCODE -> List.of(Fix.indent(span, marked, span.start() == 0 ? "\t" : " "));
      case INDENTED_LABEL ->
          List.of(
              Fix.unindent(
                  span, marked, Characters.trimEnd(text.substring(0, span.start())).length()));
      case MISSING_OPCODE -> labelAlone();
      case SEMICOLON_COMMENT ->
          List.of(
              new Fix(
                  "Start the comment with `%`",
                  new Edit(
                      span.withColumns(span.start(), span.start() + 1),
                      Characters.isBlank(text.charAt(span.start() - 1)) ? "%" : " %")));
      case PASTED_CHARACTER -> List.of(Pasting.fix(span, text));
      default -> List.of();
    };
  }

  private List<Fix> labelAlone() {
    if (text.substring(span.end()).strip().startsWith("=")) {
      Span sign = span.withColumns(span.end(), text.indexOf('=', span.end()) + 1);
      return List.of(new Fix("Change `=` to `IS`", new Edit(sign, " IS ")));
    }
    boolean strayColon =
        marked.matches(".+:")
            && evaluation
                    .symbols()
                    .get(evaluation.symbols().find(statement.mode.prefix().qualify(marked)))
                == null;
    Span end = span.withColumns(span.end() - (strayColon ? 1 : 0), span.end());
    return List.of(new Fix("Add `IS @`", new Edit(end, "\tIS\t@")));
  }

  private List<Fix> entryPoint() {
    MisnamedMain misnamed = MisnamedMain.in(evaluation);
    if (misnamed == null) {
      return List.of();
    }
    if (misnamed.standsAlone()) {
      return misnamed.name().startsWith(":Main")
          ? labelAlone()
          : List.of(new Fix("Change to `Main IS @`", new Edit(span, "Main\tIS\t@")));
    }
    return List.of(
        misnamed.name().equals(":Main:")
            ? withoutColon(misnamed.name())
            : new Fix(
                "Change to `Main`",
                respelling(misnamed.name(), misnamed.name().substring(1), "Main")));
  }

  private List<Fix> nearestSymbol(boolean fragment) {
    if (Characters.isDigit(marked.charAt(0))) {
      return evaluation.symbols().localBefore(marked.charAt(0) - '0', index) == null
          ? List.of()
          : Fix.guessed(span, marked.charAt(0) + "B");
    }
    UndefinedSymbolChecks.Hint hint =
        new UndefinedSymbolChecks(evaluation, fragment).hint(statement, marked);
    List<String> names = hint == null ? List.of() : hint.names();
    QualifiedName prefix = statement.mode.prefix();
    return names.contains(prefix.qualify(marked) + ":")
        ? List.of(withoutColon(names.get(0)))
        : Fix.choices(
            span, names.stream().map(name -> Symbol.spelling(name, prefix.text)).toList());
  }

  private Fix withoutColon(String name) {
    return new Fix("Remove the colon from `" + name.substring(1) + "`", respelling(name, ":", ""));
  }

  /** Changes the ending of a name, where it is defined and wherever it is used. */
  private List<Edit> respelling(String name, String ending, String newEnding) {
    return IntStream.range(0, evaluation.statements().size())
        .filter(each -> evaluation.statements().get(each).syntax.operation() != Directive.PREFIX)
        .mapToObj(each -> new StatementView(symbols, sources, each))
        .flatMap(each -> each.occurrences().stream())
        .filter(each -> each.symbol().name().equals(name))
        .map(Occurrence::span)
        .map(
            place ->
                place.withColumns(
                    Math.max(place.start(), place.end() - ending.length()), place.end()))
        .map(place -> new Edit(place, newEnding))
        .toList();
  }

  private List<Fix> outOfRange() {
    StatementView view = new StatementView(symbols, sources, index);
    if (statement.dataUnit() > 0) {
      return ConstantFixes.masked(view, statement.dataUnit(), span, text);
    }
    List<Fix> fixes = WideConstant.fixes(view, text);
    if (fixes.isEmpty()) {
      return ConstantFixes.negated(view, text);
    }
    Value value = statement.operands[1];
    if (!value.isAddress()) {
      return fixes;
    }
    Fix load = Fix.changeTo(view.mnemonic(), "LDA");
    Stream<Fix> loads =
        hasBase(value.bits())
            ? Stream.of(load)
            : Stream.concat(
                baseAddress().stream().limit(1).map(base -> withBase(load, base)), Stream.of(load));
    return Stream.concat(fixes.stream().filter(fix -> !fix.equals(load)), loads).toList();
  }

  private static Fix withBase(Fix load, Fix base) {
    return new Fix(
        load.title() + ", and add a base address",
        Stream.concat(base.edits().stream(), load.edits().stream()).toList());
  }

  private boolean hasBase(long address) {
    return evaluation.globals().all().stream()
        .anyMatch(
            global ->
                global.statement() < index
                    && global.value().bits() != 0
                    && BaseAddresses.reaches(global.value().bits(), address));
  }

  private List<Fix> withoutBlanks() {
    int start = Characters.skipBlanks(text, syntax.opcodeEnd());
    Encoding encoding = sources.get(statement.source).source().text().encoding();
    SplitOperands split = SplitOperands.from(text, start, encoding);
    boolean helps =
        split.joined().length() < split.end() - start
            && syntax.operation() != null
            && split.suit(syntax.operation(), encoding);
    return helps
        ? List.of(
            new Fix(
                "Remove the blanks in the operands",
                new Edit(span.withColumns(start, split.end()), split.joined())))
        : List.of();
  }

  /**
   * Best is GREG @ just before the data; failing that, a GREG of the address just before its use.
   */
  private List<Fix> baseAddress() {
    long address = statement.operands[1].bits();
    List<Fix> fixes = new ArrayList<>();
    long lowest =
        evaluation.unreached().stream()
            .mapToLong(Evaluation.UnreachedAddress::address)
            .filter(other -> BaseAddresses.reaches(other, address))
            .min()
            .orElse(address);
    for (int earlier = index - 1; earlier >= 0; earlier--) {
      AssembledStatement data = evaluation.statements().get(earlier);
      long before = earlier == 0 ? 0 : evaluation.statements().get(earlier - 1).addressAfter;
      boolean startsLine =
          earlier == 0 || evaluation.countBefore(data.source, data.line) == earlier;
      boolean holdsIt =
          data.address <= lowest
              && lowest < data.addressAfter
              && (data.syntax.operation() != Directive.LOC || data.syntax.label() != null);
      if (holdsIt && startsLine && before != 0 && BaseAddresses.reaches(before, address)) {
        fixes.add(new Fix("Add `GREG @` before the data", lineAbove(data, "@")));
        break;
      }
    }
    if (address != 0
        && evaluation.countBefore(statement.source, statement.line) == index
        && !marked.contains("@")) {
      fixes.add(
          new Fix("Add `GREG " + marked + "` before this line", lineAbove(statement, marked)));
    }
    return fixes;
  }

  /** Inserts a GREG above a statement, in the same columns. */
  private Edit lineAbove(AssembledStatement below, String operand) {
    String line = sources.get(below.source).line(below.line).text();
    String indent = line.substring(0, below.syntax.opcodeStart());
    boolean tabs = indent.contains("\t");
    int operandColumn = Characters.skipBlanks(line, below.syntax.opcodeEnd());
    String gap =
        tabs ? "\t" : " ".repeat(Math.max(1, operandColumn - indent.length() - "GREG".length()));
    return Edit.insert(
        evaluation.files().get(below.source),
        below.line,
        0,
        (tabs ? indent.replaceAll("[^\t]", "") : " ".repeat(indent.length()))
            + "GREG"
            + gap
            + operand
            + "\n");
  }
}
