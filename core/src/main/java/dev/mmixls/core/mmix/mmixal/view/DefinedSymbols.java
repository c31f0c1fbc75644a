package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import org.jspecify.annotations.Nullable;

/** Makes the model's symbol for each definition of an evaluation, once. */
public final class DefinedSymbols {
  final Evaluation evaluation;

  /** By the statement that defines them. Threads that race on it store equal, immutable values. */
  private final @Nullable Symbol[] made;

  public DefinedSymbols(Evaluation evaluation) {
    this.evaluation = evaluation;
    made = new Symbol[evaluation.statements().size()];
  }

  Symbol of(SymbolBinding definition) {
    Symbol symbol = made[definition.statement()];
    if (symbol == null) {
      symbol = make(definition);
      made[definition.statement()] = symbol;
    }
    return symbol;
  }

  private Symbol make(SymbolBinding definition) {
    int index = definition.statement();
    Operation definer = evaluation.statements().syntaxOf(index).operation();
    return new Symbol(
        definition.name().text,
        kindOf(definer, definition.value()),
        definition.value(),
        evaluation.spanOf(definition),
        definer == Directive.GREG ? evaluation.statements().get(index).operands[0] : null,
        "");
  }

  static Symbol.Kind kindOf(@Nullable Operation definer, Value value) {
    if (value.isRegister()) {
      return Symbol.Kind.REGISTER;
    }
    if (definer != Directive.IS) {
      return definer instanceof Directive ? Symbol.Kind.DATA_LABEL : Symbol.Kind.CODE_LABEL;
    }
    if (!value.isAddress()) {
      return Symbol.Kind.CONSTANT;
    }
    return Mmix.isInTextSegment(value.bits()) ? Symbol.Kind.CODE_LABEL : Symbol.Kind.DATA_LABEL;
  }
}
