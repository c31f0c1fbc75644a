package dev.mmixls.core.debug;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a debugger knows of a program besides its state: lines, names and data. */
public final class ProgramInfo {
  private final Language language;
  private final @Nullable Analysis analysis;
  private final SourceMap shown;
  private final SourceMap assembled;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final List<DataArea> data;
  private final NavigableMap<Long, String> labels = new TreeMap<>();

  /**
   * @param shown the places that the user sees, in files named by their canonical paths
   * @param assembled the places in the analysis, which differ where it has line directives
   * @param symbols predefined ones included; a later one replaces an earlier one of the same name
   */
  public ProgramInfo(
      Language language,
      @Nullable Analysis analysis,
      SourceMap shown,
      SourceMap assembled,
      List<Symbol> symbols,
      List<DataArea> data) {
    this.language = language;
    this.analysis = analysis;
    this.shown = shown;
    this.assembled = assembled;
    this.data = data;
    for (Symbol symbol : symbols) {
      if (!symbol.isLocalLabel()) {
        this.symbols.put(symbol.name(), symbol);
        if (symbol.kind() == Symbol.Kind.CODE_LABEL || symbol.kind() == Symbol.Kind.DATA_LABEL) {
          labels.merge(
              symbol.value().bits(),
              Symbol.spelling(symbol.name(), ":"),
              (first, second) ->
                  second.equals("Main")
                          || (symbol.kind() == Symbol.Kind.CODE_LABEL
                              && second.length() < first.length())
                      ? second
                      : first);
        }
      }
    }
  }

  Language language() {
    return language;
  }

  List<DataArea> data() {
    return data;
  }

  Collection<Symbol> symbols() {
    return symbols.values();
  }

  public @Nullable Span spanAt(long address) {
    return shown.spanAt(address);
  }

  /** Whether stepping by statement stops here; without source, every instruction is a statement. */
  boolean startsStatement(long address, int instructionSize) {
    Span span = assembled.spanAt(address);
    return span == null || !span.equals(assembled.spanAt(address - instructionSize));
  }

  /** The first statement that ends after a position, as its address and its place. */
  public Map.@Nullable Entry<Long, Span> codeAt(String file, Position position) {
    return Stream.of(shown, assembled)
        .flatMap(map -> map.entries().entrySet().stream())
        .filter(
            entry -> entry.getValue().file().equals(file) && !isBefore(entry.getValue(), position))
        .min(
            Comparator.<Map.Entry<Long, Span>>comparingInt(entry -> entry.getValue().line())
                .thenComparingInt(entry -> entry.getValue().start()))
        .orElse(null);
  }

  private boolean isBefore(Span span, Position position) {
    if (span.line() != position.line()) {
      return span.line() < position.line();
    }
    // A column past the last statement of a line still means that line.
    return span.end() <= position.column()
        && statementsOn(span.file(), span.line(), span.line()).stream()
            .anyMatch(other -> other.start() > span.start());
  }

  /** The statements with code on some lines, in order. */
  public List<Span> statementsOn(String file, int firstLine, int lastLine) {
    return shown.entries().values().stream()
        .filter(
            span -> span.file().equals(file) && span.line() >= firstLine && span.line() <= lastLine)
        .distinct()
        .sorted(Comparator.comparingInt(Span::line).thenComparingInt(Span::start))
        .toList();
  }

  public @Nullable String labelAt(long address) {
    return labels.get(address);
  }

  public String nameOf(long address) {
    return labels.getOrDefault(address, language.architecture().machineForm(address));
  }

  @Nullable Statement statementAt(long address) {
    Span span = assembled.spanAt(address);
    return span == null || analysis == null
        ? null
        : analysis.statementsOn(span.file(), span.line()).stream()
            .filter(statement -> statement.span().equals(span))
            .findFirst()
            .orElse(null);
  }

  /** Without source, the scope is guessed from the name of the frame's entry. */
  String scopeOf(Inspector.Frame frame) {
    Statement statement = statementAt(frame.address());
    if (statement != null) {
      return statement.scope();
    }
    String entry = ":" + labels.getOrDefault(frame.entry(), "");
    return symbols.keySet().stream().anyMatch(name -> name.startsWith(entry + ":"))
        ? entry + ":"
        : entry.substring(0, entry.lastIndexOf(':') + 1);
  }

  /** As the assembler would resolve it there; failing that, as a name at the top level. */
  @Nullable Symbol lookUp(String spelling, Inspector.Frame frame) {
    Statement statement = statementAt(frame.address());
    Symbol symbol =
        statement != null ? statement.resolve(spelling) : symbols.get(scopeOf(frame) + spelling);
    return symbol != null && symbol.kind() != Symbol.Kind.UNDEFINED ? symbol : topLevel(spelling);
  }

  @Nullable Symbol topLevel(String spelling) {
    return symbols.getOrDefault(spelling, symbols.get(":" + spelling));
  }
}
