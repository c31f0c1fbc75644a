package dev.mmixls.core.mmix.mmixal.view;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.mmixal.assemble.QualifiedName;
import dev.mmixls.core.mmix.mmixal.assemble.StatementTable;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolTable;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;

/** Says what names mean at one statement of a finished evaluation. */
final class SymbolResolver implements ExpressionEvaluator.Environment {
  private final Evaluation evaluation;
  private final SymbolTable symbols;
  private final int index;
  private final DefinedSymbols defined;

  SymbolResolver(DefinedSymbols defined, int index) {
    this.defined = defined;
    this.evaluation = defined.evaluation;
    this.symbols = evaluation.symbols();
    this.index = index;
  }

  Symbol defined(Expr.Name label) {
    int id = evaluation.statements().labelOf(index);
    if (id != StatementTable.NO_LABEL) {
      return defined.of(requireNonNull(symbols.definitionFor(id, index + 1)));
    }
    SymbolBinding binding =
        label.isLocal()
            ? symbols.localBefore(label.digit(), index + 1)
            : symbols.definitionOf(qualify(label));
    return binding == null ? used(label) : defined.of(binding);
  }

  /** As {@link #used(Expr.Name)}, for a name whose number is known. */
  Symbol used(Expr.Name name, int id) {
    SymbolBinding binding = symbols.definitionFor(id, index);
    if (binding != null) {
      return defined.of(binding);
    }
    Predefined predefined = symbols.predefinedAs(id);
    return predefined == null ? used(name) : predefined.symbol();
  }

  Symbol used(Expr.Name name) {
    if (name.isLocal()) {
      return usedLocal(name);
    }
    String text = qualify(name);
    SymbolBinding binding = symbols.definitionOf(text);
    QualifiedName known = symbols.find(text);
    Predefined predefined = known == null ? null : known.predefined;
    if (predefined != null && (binding == null || binding.statement() >= index)) {
      return predefined.symbol();
    }
    return binding == null
        ? withoutDefinition(text, Symbol.Kind.UNDEFINED, Value.UNKNOWN, "")
        : defined.of(binding);
  }

  private Symbol usedLocal(Expr.Name name) {
    SymbolBinding label =
        name.looksForward()
            ? symbols.localAfter(name.digit(), index)
            : symbols.localBefore(name.digit(), index);
    if (label != null) {
      return defined.of(label);
    }
    if (name.looksForward()) {
      return withoutDefinition(name.spelling(), Symbol.Kind.UNDEFINED, Value.UNKNOWN, "");
    }
    return withoutDefinition(
        name.spelling(),
        Symbol.Kind.UNDEFINED,
        Value.number(0),
        "No `" + name.digit() + "H` comes before this line, so it stands for 0.");
  }

  Symbol scope(Expr.Name name) {
    return withoutDefinition(qualify(name), Symbol.Kind.SCOPE, Value.UNKNOWN, "");
  }

  private String qualify(Expr.Name name) {
    return evaluation.statements().get(index).mode.prefix().qualify(name.spelling());
  }

  private static Symbol withoutDefinition(
      String name, Symbol.Kind kind, Value value, String documentation) {
    return new Symbol(name, kind, value, null, null, documentation);
  }

  @Override
  public Value valueOf(Expr.Name name) {
    return used(name).value();
  }

  @Override
  public int serialOf(Expr.Name name) {
    QualifiedName known = name.isLocal() ? null : symbols.find(qualify(name));
    SymbolBinding binding = symbols.get(known);
    return binding == null || (binding.name().predefined != null && binding.statement() >= index)
        ? 0
        : binding.serial();
  }

  @Override
  public Value location() {
    return evaluation.statements().get(index).location();
  }

  @Override
  public void report(Problem problem) {
    // The pass over the program has reported it.
  }
}
