package dev.mmixls.core.ide;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.ide.query.LatestResult;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.shortcuts.Headings;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who calls whom. A routine runs from a label that is called, or that nothing uses, to the next
 * such label.
 */
public final class CallGraph {
  /** A call, and the routine that it stands in. */
  record Call(Symbol caller, Symbol callee, Span site) {}

  private static final LatestResult<CallGraph> LATEST = new LatestResult<>();

  private final List<Call> calls = new ArrayList<>();
  private final Map<Symbol, Span> ends = new LinkedHashMap<>();

  public CallGraph(Analysis analysis) {
    List<Statement> statements = analysis.statements();
    @Nullable Occurrence[] callsIn = new Occurrence[statements.size()];
    Set<Symbol> entered = new HashSet<>();
    Stream.ofNullable(analysis.entryPoint()).forEach(entered::add);
    for (int i = 0; i < callsIn.length; i++) {
      Occurrence call = callIn(statements.get(i));
      if (call != null) {
        callsIn[i] = call;
        entered.add(call.symbol());
      }
    }
    Symbol routine = null;
    Span end = null;
    for (int i = 0; i < callsIn.length; i++) {
      Statement statement = statements.get(i);
      for (Occurrence label : Headings.of(statement)) {
        if (isCodeLabelOf(statement, label) && startsRoutine(label.symbol(), entered, analysis)) {
          noteEnd(routine, end);
          routine = label.symbol();
          end = label.span();
        }
      }
      Occurrence call = callsIn[i];
      if (routine != null && call != null) {
        calls.add(new Call(routine, call.symbol(), call.span()));
      }
      if (end != null && statement.instructionAddresses().length > 0) {
        Span place = statement.writtenSpan();
        end = isAfter(place, end) ? place : end;
      }
    }
    noteEnd(routine, end);
  }

  private void noteEnd(@Nullable Symbol routine, @Nullable Span end) {
    if (routine != null && end != null) {
      ends.put(routine, end);
    }
  }

  /** Lenses and folds share one. */
  static CallGraph of(Analysis analysis) {
    return LATEST.of(analysis, () -> new CallGraph(analysis));
  }

  private static boolean isCodeLabelOf(Statement statement, Occurrence label) {
    return label.defines()
        && label.symbol().kind() == Symbol.Kind.CODE_LABEL
        && label.span().file().equals(statement.span().file())
        && label.span().equals(label.symbol().definition());
  }

  private static boolean startsRoutine(Symbol label, Set<Symbol> entered, Analysis analysis) {
    return entered.contains(label)
        || (!analysis.language().isAnonymous(label)
            && (analysis.conventions().startsRoutine(label.value().bits())
                || analysis.occurrencesOf(label).size() == 1));
  }

  private static boolean isAfter(Span later, Span earlier) {
    return later.file().equals(earlier.file())
        && (later.line() > earlier.line()
            || (later.line() == earlier.line() && later.end() > earlier.end()));
  }

  private static @Nullable Occurrence callIn(Statement statement) {
    if (statement.calls()) {
      for (Occurrence each : statement.occurrences()) {
        if (!each.defines() && isDefinedCode(each.symbol())) {
          return each;
        }
      }
    }
    return null;
  }

  private static boolean isDefinedCode(Symbol symbol) {
    return symbol.kind() == Symbol.Kind.CODE_LABEL && symbol.definition() != null;
  }

  /** The label under the cursor, or else the routine that the cursor is in. */
  public @Nullable Symbol routineAt(Cursor cursor) {
    Occurrence occurrence = cursor.occurrence();
    if (occurrence != null && isDefinedCode(occurrence.symbol())) {
      return occurrence.symbol();
    }
    int line = cursor.position().line();
    return ends.keySet().stream()
        .filter(
            routine ->
                endOf(routine).file().equals(cursor.file())
                    && requireNonNull(routine.definition()).line() <= line
                    && line <= endOf(routine).line())
        .findFirst()
        .orElse(null);
  }

  Set<Symbol> routines() {
    return ends.keySet();
  }

  /** The last statement of a routine. */
  public Span endOf(Symbol routine) {
    return ends.getOrDefault(routine, requireNonNull(routine.definition()));
  }

  public Map<Symbol, List<Span>> callersOf(Symbol routine) {
    return grouped(call -> call.callee().equals(routine), Call::caller);
  }

  public Map<Symbol, List<Span>> calleesOf(Symbol routine) {
    return grouped(call -> call.caller().equals(routine), Call::callee);
  }

  private Map<Symbol, List<Span>> grouped(Predicate<Call> wanted, Function<Call, Symbol> key) {
    return calls.stream()
        .filter(wanted)
        .collect(
            Collectors.groupingBy(
                key, LinkedHashMap::new, Collectors.mapping(Call::site, Collectors.toList())));
  }
}
