package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import org.jspecify.annotations.Nullable;

/** Says what names mean at one statement of a finished evaluation. */
final class Resolver implements Calculator.Environment {
  private final Evaluation evaluation;
  private final SymbolTable symbols;
  private final int index;
  private final Assembled statement;

  Resolver(Evaluation evaluation, int index) {
    this.evaluation = evaluation;
    this.symbols = evaluation.symbols;
    this.index = index;
    this.statement = evaluation.statements.get(index);
  }

  Symbol defined(Expr.Name label) {
    Binding binding =
        label.isLocal()
            ? symbols.localBefore(label.digit(), index + 1)
            : symbols.definitionOf(qualify(label));
    return binding == null ? used(label) : symbol(binding);
  }

  Symbol used(Expr.Name name) {
    if (name.isLocal()) {
      Binding label =
          name.looksForward()
              ? symbols.localAfter(name.digit(), index)
              : symbols.localBefore(name.digit(), index);
      return label != null
          ? symbol(label)
          : withoutDefinition(
              name.spelling(),
              Symbol.Kind.UNDEFINED,
              name.looksForward() ? Value.UNKNOWN : Value.number(0),
              name.looksForward()
                  ? ""
                  : "No `" + name.digit() + "H` comes before this line, so it stands for 0.");
    }
    String text = qualify(name);
    Binding binding = symbols.definitionOf(text);
    FullName known = symbols.names.find(text);
    Predefined predefined = known == null ? null : known.predefined;
    if (predefined != null && (binding == null || binding.statement() >= index)) {
      return predefined.symbol();
    }
    return binding == null
        ? withoutDefinition(text, Symbol.Kind.UNDEFINED, Value.UNKNOWN, "")
        : symbol(binding);
  }

  Symbol scope(Expr.Name name) {
    return withoutDefinition(qualify(name), Symbol.Kind.SCOPE, Value.UNKNOWN, "");
  }

  private String qualify(Expr.Name name) {
    return statement.mode.prefix().qualify(name.spelling());
  }

  private static Symbol withoutDefinition(
      String name, Symbol.Kind kind, Value value, String documentation) {
    return new Symbol(name, kind, value, null, null, documentation);
  }

  private Symbol symbol(Binding binding) {
    Assembled definer = evaluation.statements.get(binding.statement());
    Value initial = definer.syntax.operation() == Directive.GREG ? definer.operands[0] : null;
    return new Symbol(
        binding.name().text,
        kindOf(definer.syntax.operation(), binding.value()),
        binding.value(),
        evaluation.spanOf(binding),
        initial,
        "");
  }

  private static Symbol.Kind kindOf(@Nullable Operation definer, Value value) {
    if (value.isRegister()) {
      return Symbol.Kind.REGISTER;
    }
    if (definer != Directive.IS) {
      return definer instanceof Directive ? Symbol.Kind.DATA_LABEL : Symbol.Kind.CODE_LABEL;
    }
    return !value.isAddress()
        ? Symbol.Kind.CONSTANT
        : Mmix.isInTextSegment(value.bits()) ? Symbol.Kind.CODE_LABEL : Symbol.Kind.DATA_LABEL;
  }

  @Override
  public Value valueOf(Expr.Name name) {
    return used(name).value();
  }

  @Override
  public int serialOf(Expr.Name name) {
    FullName known = name.isLocal() ? null : symbols.names.find(qualify(name));
    Binding binding = symbols.get(known);
    return binding == null || (binding.name().predefined != null && binding.statement() >= index)
        ? 0
        : binding.serial();
  }

  @Override
  public Value location() {
    return statement.location();
  }

  @Override
  public void report(Problem problem) {
    // The pass over the program has reported it.
  }
}
