package dev.mmixls.core.syntax;

import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names that occur in one statement, with the symbols that they mean. */
final class OccurrenceIndex {
  /** Stands in for the index of a statement that has none; nothing is put in it. */
  static final OccurrenceIndex EMPTY = new OccurrenceIndex();

  private List<Occurrence> parameters = List.of();

  /**
   * Names written here that get their meaning only in an expansion, such as a macro's arguments.
   */
  private Map<Span, Occurrence> inherited = Map.of();

  void mention(Span span, Symbol parameter) {
    parameters = parameters.isEmpty() ? new ArrayList<>() : parameters;
    parameters.add(new Occurrence(span, parameter, span.equals(parameter.definition())));
  }

  List<Symbol> declaredParameters() {
    return parameters.stream().filter(Occurrence::defines).map(Occurrence::symbol).toList();
  }

  void inherit(Occurrence occurrence) {
    inherited = inherited.isEmpty() ? new HashMap<>() : inherited;
    inherited.putIfAbsent(occurrence.span(), occurrence);
  }

  /**
   * Leaves out inherited names. In a statement that is not assembled, only names that are defined
   * and not local count.
   */
  List<Occurrence> own(SplicedStatement statement) {
    List<Expr.Name> names = new ArrayList<>();
    if (statement.syntax.label() != null) {
      names.add(statement.syntax.label());
    }
    statement.syntax.operands().forEach(operand -> names.addAll(operand.names()));
    List<Occurrence> own = new ArrayList<>(names.size());
    for (Expr.Name name : names) {
      Symbol symbol = statement.symbolOf(name);
      if (!statement.isDormant()
          || (symbol.kind() != Symbol.Kind.UNDEFINED
              && !statement.namesLocalLabel(name)
              && !inherited.containsKey(statement.spanOf(name)))) {
        own.add(new Occurrence(statement.spanOf(name), symbol, statement.defines(name)));
      }
    }
    if (statement.syntax.operation() instanceof Macro macro) {
      own.add(
          new Occurrence(
              statement.spanOf(statement.syntax.opcodeStart(), statement.opcode()),
              macro.symbol(),
              false));
    }
    if (own.addAll(parameters)) {
      own.sort(Comparator.comparingInt(each -> each.span().start()));
    }
    return own;
  }

  List<Occurrence> all(SplicedStatement statement) {
    List<Occurrence> all = own(statement);
    if (!inherited.isEmpty()) {
      inherited.values().stream()
          .filter(each -> all.stream().noneMatch(own -> own.span().equals(each.span())))
          .toList()
          .forEach(all::add);
      all.sort(Comparator.comparingInt(each -> each.span().start()));
    }
    return all;
  }
}
