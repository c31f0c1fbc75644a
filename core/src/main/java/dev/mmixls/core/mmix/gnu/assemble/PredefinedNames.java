package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.model.AssemblerOptions;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Expr;
import org.jspecify.annotations.Nullable;

/** Which names are predefined in a statement, given the options of its unit. */
public final class PredefinedNames {
  private PredefinedNames() {}

  /** What a name means unless the program defines it; null if nothing. */
  public static @Nullable Predefined find(GnuStatement at, Expr.Name name) {
    if (name.equals(fixedOperand(at))) {
      return specialRegister(name);
    }
    return at.unit.options.noPredefinedSyms() ? null : SymbolTable.predefined(at.qualify(name));
  }

  /** The operand of GET or PUT that an option allows only a special register's own name in. */
  public static @Nullable Expr fixedOperand(GnuStatement at) {
    AssemblerOptions options = at.unit.options;
    if (!(options.fixedSpecialRegisterNames() || options.noPredefinedSyms())
        || at.operandCount() != 2) {
      return null;
    }
    if (at.operation() == Mnemonic.GET) {
      return at.operand(1);
    }
    return at.operation() == Mnemonic.PUT ? at.operand(0) : null;
  }

  /** The special register that an operand spells, whatever the PREFIX; else null. */
  public static @Nullable Predefined specialRegister(Expr operand) {
    if (!(operand instanceof Expr.Name name)) {
      return null;
    }
    Predefined found =
        SymbolTable.predefined((name.spelling().startsWith(":") ? "" : ":") + name.spelling());
    return found != null && found.symbol().kind() == Symbol.Kind.SPECIAL_REGISTER ? found : null;
  }
}
