package dev.mmixls.core.mix.mixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The A-parts of instructions. A literal or a symbol from further down has to wait for the end of
 * the program.
 */
final class Addresses {
  private final Assembly assembly;
  private final List<Entry> awaiting = new ArrayList<>();
  private final Map<Entry, Value> literals = new LinkedHashMap<>();
  private final Map<String, Entry> lastAwaiting = new HashMap<>();

  Addresses(Assembly assembly) {
    this.assembly = assembly;
  }

  void set(Entry entry, Instruction instruction) {
    Expr address = entry.operand(0);
    Expr.Name ahead = aheadIn(entry);
    if (address instanceof Expr.Unary literal && literal.operator() == Operator.LITERAL) {
      literals.put(entry, new Calculator(entry, true).evaluate(literal.operand()));
    } else if (ahead != null) {
      Entry earlier = lastAwaiting.put(ahead.spelling(), entry);
      awaiting.add(entry);
      if (assembly.dialect.isStrict()
          && earlier != null
          && earlier.location >= entry.location
          && !isSettledLocal(earlier, entry, ahead)) {
        entry.report(
            Mistake.CHAIN.at(
                ahead,
                "UT-MIX needs the references ahead to a symbol to go up in address, but an `ORIG`"
                    + " has put this one below the last. Define the symbol first."));
      }
    } else {
      Encoder.setAddress(entry, instruction, new Calculator(entry, true).evaluate(address));
    }
  }

  private boolean isSettledLocal(Entry earlier, Entry entry, Expr.Name name) {
    return assembly.symbols.find(earlier, name) != null
        && assembly.symbols.above(entry, name) == null;
  }

  /**
   * The symbol that is all of an instruction's address and has no value yet. GNU MDK also allows it
   * a sign.
   */
  private Expr.@Nullable Name aheadIn(Entry entry) {
    Expr address = entry.operand(0);
    Expr bare =
        address instanceof Expr.Unary signed
                && signed.operator() != Operator.LITERAL
                && !assembly.dialect.isStrict()
            ? signed.operand()
            : address;
    return bare instanceof Expr.Name name
            && !Words.isLocal(name.spelling(), "B")
            && assembly.symbols.above(entry, name) == null
        ? name
        : null;
  }

  /**
   * Gives words to the literals, and to the symbols that neither the program nor its END defines.
   */
  void allocate(String labelOfEnd) {
    literals.forEach(
        (user, value) ->
            Encoder.setAddress(
                user,
                (Instruction) requireNonNull(user.operation()),
                Value.address(assembly.extra(user, Word.of(value.bits()), ""))));
    for (Entry user : awaiting) {
      Expr.Name name = user.operand(0).names().get(0);
      if (assembly.symbols.find(user, name) == null
          && !name.spelling().equals(labelOfEnd)
          && !Words.isLocal(name.spelling(), "F")) {
        assembly.symbols.allocate(user, name, assembly.extra(user, 0, name.spelling()));
      }
    }
  }

  void resolve() {
    for (Entry user : awaiting) {
      Value address = new Calculator(user, false).evaluate(user.operand(0));
      if (assembly.symbols.find(user, user.operand(0).names().get(0)) == null) {
        assembly.symbols.explainEarlyUse(user, user.operand(0).names().get(0));
      }
      Encoder.setAddress(user, (Instruction) requireNonNull(user.operation()), address);
    }
  }
}
