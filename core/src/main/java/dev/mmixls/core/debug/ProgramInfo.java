package dev.mmixls.core.debug;

import dev.mmixls.core.debug.testing.StepAddresses;
import dev.mmixls.core.display.AddressNames;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Language;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.SourceMap;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
  private final Conventions conventions;
  private final NavigableMap<Long, String> labels = new TreeMap<>();
  private final Map<Long, Statement> statements = new HashMap<>();
  private @Nullable AddressNames addressNames;
  private boolean showsSymbolicValues;
  private String testName = "";
  private Map<Long, Span> testSteps = Map.of();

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
      List<DataArea> data,
      Conventions conventions) {
    this.conventions = conventions;
    this.language = language;
    this.analysis = analysis;
    this.shown = shown;
    this.assembled = assembled;
    this.data = data;
    Architecture architecture = language.architecture();
    Comparator<Symbol> bestFirst =
        Comparator.<Symbol, Boolean>comparing(symbol -> !architecture.isEntryLabel(symbol))
            .thenComparing(this::isAnonymous)
            .thenComparing(
                symbol -> symbol.kind() == Symbol.Kind.CODE_LABEL ? symbol.name().length() : 0);
    symbols.stream()
        .filter(symbol -> !language.isLocalLabel(symbol.name()))
        .forEach(symbol -> this.symbols.put(symbol.name(), symbol));
    symbols.stream()
        .filter(
            symbol ->
                !language.isLocalLabel(symbol.name())
                    && (symbol.kind() == Symbol.Kind.CODE_LABEL
                        || symbol.kind() == Symbol.Kind.DATA_LABEL))
        .sorted(bestFirst)
        .forEachOrdered(
            symbol ->
                labels.putIfAbsent(symbol.value().bits(), Symbol.spelling(symbol.name(), ":")));
  }

  /** From now on an address is shown as its place and what is there. */
  public void showSymbolicValues() {
    showsSymbolicValues = true;
  }

  AddressNames namesOfAddresses() {
    if (addressNames == null) {
      addressNames =
          new AddressNames(
              language.architecture(),
              symbols().stream().filter(symbol -> !isAnonymous(symbol)).toList(),
              data,
              label -> Symbol.spelling(label.name(), ":").equals(labelAt(label.value().bits())));
    }
    return addressNames;
  }

  boolean isAnonymous(Symbol symbol) {
    return analysis == null
        ? language.architecture().isAnonymousInObjectFile(symbol)
        : language.isAnonymous(symbol);
  }

  /** Gives the steps of a test addresses, so that they have frames and take breakpoints. */
  void addTest(String name, Map<Long, Span> steps) {
    testName = name;
    testSteps = steps;
  }

  boolean isTestStep(long address) {
    return testStepAt(address) != null;
  }

  private @Nullable Span testStepAt(long address) {
    return testSteps.isEmpty() ? null : testSteps.get(StepAddresses.startOfStep(address));
  }

  /** Null while values are shown as plain numbers. */
  @Nullable AddressNames addressNames() {
    return showsSymbolicValues ? namesOfAddresses() : null;
  }

  Conventions conventions() {
    return conventions;
  }

  List<Expansion> expansionsAt(long address) {
    return assembled.expansionsAt(address);
  }

  /**
   * How many of the macro calls at an address, counted from the outermost, have begun before it.
   */
  int expansionsBegunBefore(long address) {
    return (int)
        expansionsAt(address).stream()
            .takeWhile(call -> !Objects.equals(assembled.calls().get(call), address))
            .count();
  }

  /** The user's own code at which a program starts that has built-in start-up code; else null. */
  @Nullable Long entryAfterStartUp(long first) {
    Symbol entry = analysis == null ? null : analysis.entryPoint();
    return entry != null && conventions.isBuiltIn(first) ? entry.value().bits() : null;
  }

  Language language() {
    return language;
  }

  /** What starts a comment in the program's language. */
  public String commentMark() {
    return language.commentMark();
  }

  List<DataArea> data() {
    return data;
  }

  /** A special register holds what the innermost frame has put there. */
  boolean holdsFloat(Place place, Inspector inspector) {
    long next = place instanceof Place.Special ? inspector.frame(0).address() : 0;
    return analysis != null && analysis.holdsFloat(place, next);
  }

  Collection<Symbol> symbols() {
    return symbols.values();
  }

  public @Nullable Span spanAt(long address) {
    return isTestStep(address) ? testStepAt(address) : shown.spanAt(address);
  }

  /** Whether stepping by statement stops here. */
  boolean startsStatement(long address, int instructionSize) {
    if (isTestStep(address)) {
      return testSteps.containsKey(address);
    }
    return assembled.startsStatement(address, instructionSize) && !conventions.isBuiltIn(address);
  }

  /**
   * Every address with the place that it stands for; a macro call has that of its first
   * instruction.
   */
  private Stream<Map.Entry<Long, Span>> places() {
    return Stream.of(
            testSteps.entrySet().stream(),
            shown.entries().entrySet().stream(),
            assembled.entries().entrySet().stream(),
            assembled.calls().entrySet().stream()
                .map(call -> Map.entry(call.getValue(), call.getKey().call())))
        .flatMap(entries -> entries);
  }

  /** The start of each copy of a statement. */
  Set<Long> addressesOf(Span span, int instructionSize) {
    return places()
        .filter(
            entry ->
                entry.getValue().equals(span)
                    && (isTestStep(entry.getKey())
                        || assembled.startsStatement(entry.getKey(), instructionSize)))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The first statement that ends after a position, as its address and its place. */
  public Map.@Nullable Entry<Long, Span> codeAt(String file, Position position) {
    return places()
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
    return Stream.concat(
            Stream.concat(testSteps.values().stream(), shown.entries().values().stream()),
            assembled.calls().keySet().stream().map(Expansion::call))
        .filter(
            span -> span.file().equals(file) && span.line() >= firstLine && span.line() <= lastLine)
        .distinct()
        .sorted(Comparator.comparingInt(Span::line).thenComparingInt(Span::start))
        .toList();
  }

  public @Nullable String labelAt(long address) {
    return labels.get(address);
  }

  /** The first and last address of some memory. */
  public String addressOf(Place.Cell cell) {
    Architecture architecture = language.architecture();
    return architecture.address(cell.address())
        + (cell.size() == 1 ? "" : " to " + architecture.address(cell.address() + cell.size() - 1));
  }

  public String nameOf(long address) {
    if (isTestStep(address)) {
      return "test " + testName;
    }
    return labels.getOrDefault(address, language.architecture().address(address));
  }

  @Nullable Statement statementAt(long address) {
    return statements().get(address);
  }

  private Map<Long, Statement> statements() {
    if (statements.isEmpty() && analysis != null) {
      analysis
          .statements()
          .forEach(
              statement ->
                  Arrays.stream(statement.instructionAddresses())
                      .forEach(address -> statements.put(address, statement)));
    }
    return statements;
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
