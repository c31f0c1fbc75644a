package dev.mmixls.core.debug;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.display.FormatSuffix;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.Expression;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One stack frame of a paused program: its name, place, variables and expressions. */
public final class FrameView {
  private static final Pattern ADDRESS_ANNOTATION =
      Pattern.compile("(?:" + Pointers.ARROW + "|" + Pattern.quote(Pointers.LINE) + ").*");

  private final ProgramInfo program;
  private final Inspector inspector;
  private final Inspector.Frame frame;
  private final VariableRows variables;
  private final RunWords words;
  private final int level;
  private final String name;
  private final @Nullable Span span;

  FrameView(RunContext run, int level, String name, @Nullable Span span) {
    this.level = level;
    this.name = name;
    this.span = span;
    this.program = run.program;
    this.inspector = run.inspector;
    this.words = run.words;
    this.frame = inspector.frame(level);
    this.variables = new VariableRows(context(), FormatSuffix.NONE);
  }

  FrameExpressionContext context() {
    return new FrameExpressionContext(program, inspector, frame, words);
  }

  public String name() {
    return name;
  }

  /** Null where there is no source. */
  public @Nullable Span span() {
    return span;
  }

  public long address() {
    return frame.address();
  }

  /** The groups of variables, by name. */
  public Map<String, Variable.Children> scopes() {
    Map<String, Variable.Children> scopes = new LinkedHashMap<>();
    boolean hasGeneralRegisters = inspector.registerCount() > 0;
    boolean isTest = program.isTestStep(frame.address());
    if (isTest) {
      scopes.put("Test", Variable.Children.of(this::testVariables));
    }
    if (hasGeneralRegisters) {
      if (!isTest) {
        scopes.put("Locals", Variable.Children.of(this::locals));
      }
      scopes.put("Globals", Variable.Children.of(this::globals));
    } else {
      scopes.put("Registers", Variable.Children.of(this::specials));
    }
    if (program.conventions().hasStack() && !isTest) {
      scopes.put(
          "Stack",
          variables.ofStack(
              inspector.stackOf(level), program.conventions().stackedParameter(frame.entry())));
    }
    if (!program.data().isEmpty()) {
      scopes.put(
          "Data",
          Variable.Children.of(
              () ->
                  program.data().stream()
                      .map(area -> variables.of(area, spelling(area.name())))
                      .toList()));
    }
    if (hasGeneralRegisters) {
      scopes.put("Special registers", Variable.Children.of(this::specials));
    }
    if (!inspector.devices().isEmpty()) {
      scopes.put("Devices", VariableRows.texts(inspector::devices));
    }
    scopes.put("Statistics", VariableRows.texts(inspector::counters));
    return scopes;
  }

  List<Variable> allRegisters() {
    return inspector.registerCount() == 0
        ? specials()
        : Stream.of(locals(), globals(), specials()).flatMap(List::stream).toList();
  }

  private List<Variable> testVariables() {
    WatchRows rows = new WatchRows(context());
    return words.testVariables().entrySet().stream()
        .map(each -> rows.of(each.getKey(), each.getValue(), FormatSuffix.NONE))
        .toList();
  }

  private List<Variable> specials() {
    return inspector.specialRegisters().stream()
        .map(
            register ->
                variables.of(
                    register,
                    requireNonNull(program.topLevel(register)).name(),
                    new Place.Special(register),
                    ""))
        .toList();
  }

  /** In the innermost frame a named register is shown before its first use, too. */
  private List<Variable> locals() {
    Map<Long, List<String>> names = localNames();
    int end = frame.depth() == inspector.depth() ? inspector.firstGlobal() : frame.locals();
    return registers(
        IntStream.range(0, end)
            .filter(number -> number < frame.locals() || names.containsKey((long) number)),
        names);
  }

  Map<Long, List<String>> localNames() {
    String scope = program.scopeOf(frame);
    return registerNames(
        symbol ->
            symbol.name().startsWith(scope)
                && symbol.name().indexOf(':', scope.length()) < 0
                && !isDefinedLater(symbol));
  }

  Map<Long, List<String>> globalNames() {
    return registerNames(symbol -> true);
  }

  private boolean isDefinedLater(Symbol symbol) {
    Statement here = program.statementAt(frame.address());
    Span definition = symbol.definition();
    return here != null
        && definition != null
        && definition.file().equals(here.span().file())
        && definition.line() > here.span().line();
  }

  private List<Variable> globals() {
    return registers(
        IntStream.range(inspector.firstGlobal(), inspector.registerCount()), globalNames());
  }

  private Map<Long, List<String>> registerNames(Predicate<Symbol> wanted) {
    String scope = program.scopeOf(frame);
    return program.symbols().stream()
        .filter(symbol -> symbol.value().isRegister() && wanted.test(symbol))
        .collect(
            Collectors.groupingBy(
                symbol -> symbol.value().bits(),
                Collectors.mapping(
                    symbol -> Symbol.spelling(symbol.name(), scope), Collectors.toList())));
  }

  private List<Variable> registers(IntStream numbers, Map<Long, List<String>> names) {
    List<Variable> rows = new ArrayList<>();
    numbers.forEach(
        number -> {
          String register = program.language().architecture().registerName(number);
          Conventions.Role role = program.conventions().roleOf(number, frame.address());
          List<String> own = names.getOrDefault((long) number, List.of());
          String roleName = role == null ? "" : role.name();
          for (String title : own.isEmpty() ? List.of(roleName) : own) {
            rows.add(
                variables.of(
                    title.isEmpty() ? register : title + " (" + register + ")",
                    own.isEmpty() ? register : title,
                    new Place.Register(number, frame.depth()),
                    ""));
          }
        });
    return rows;
  }

  private String spelling(String name) {
    return Symbol.spelling(name, program.scopeOf(frame));
  }

  public Expression.Result compute(String expression) {
    return program
        .language()
        .expression(FormatSuffix.split(expression).expression())
        .evaluate(context());
  }

  /**
   * An editor offers the shown text for editing, so what follows a changed number or place is
   * dropped.
   */
  public long valueOf(String edited) {
    String value = ADDRESS_ANNOTATION.matcher(edited).replaceFirst("");
    boolean isName = program.lookUp(value, frame) != null;
    return compute(isName ? value : program.language().architecture().withoutAnnotation(value))
        .value();
  }

  /** A data label is shown with what is there. A suffix such as {@code ,x} chooses a format. */
  public Variable evaluate(String expression) {
    return new WatchRows(context()).of(expression, FormatSuffix.NONE);
  }

  /** The same, in hexadecimal unless a suffix says otherwise. */
  public Variable evaluateInHex(String expression) {
    return new WatchRows(context()).of(expression, FormatSuffix.HEX);
  }

  /** A row of any frame, with its value in hexadecimal. */
  public Variable inHex(Variable row) {
    return new VariableRows(context(), FormatSuffix.HEX).reformatted(row);
  }

  /** How many bytes of raw memory show a cell. */
  public int bytesIn(Place.Cell cell) {
    int bytes = 0;
    while (inspector.cellOfByte(cell.address(), bytes).address() - cell.address() < cell.size()) {
      bytes++;
    }
    return bytes;
  }

  /** The names that can be used here, in their shortest spelling, with their kinds. */
  public Map<String, Symbol.Kind> names() {
    String scope = program.scopeOf(frame);
    Map<String, Symbol.Kind> names = new LinkedHashMap<>();
    program
        .symbols()
        .forEach(symbol -> names.put(Symbol.spelling(symbol.name(), scope), symbol.kind()));
    words.testVariables().keySet().forEach(each -> names.putIfAbsent(each, Symbol.Kind.CONSTANT));
    return names;
  }
}
