package dev.mmixls.core.mmix.mmixal.assemble;

import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.mmixal.assemble.StatementPlan.ResolvedName;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.ParsedStatement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Assembles the statements below an edit from their plans. {@link StatementEvaluator} is the
 * definition: this takes the common cases and returns, having changed nothing, for any other.
 */
final class StatementReplayer implements Encoder.Listener {
  private final EvaluationBuilder result;
  private final SymbolTable symbols;
  private final StatementPlanner planner;
  private final Encoder encoder;
  private final List<AssembledStatement> earlier;

  /** For each source, how many lines it has gained. */
  private final int[] growth;

  /** The first of the earlier statements that has not been passed. */
  private int cursor;

  private boolean fits;

  StatementReplayer(EvaluationBuilder result, List<AssembledStatement> earlier, int[] growth) {
    this.result = result;
    this.earlier = earlier;
    this.growth = growth;
    symbols = result.symbols;
    planner = new StatementPlanner(symbols, result.globals);
    encoder = new Encoder(result.globals, false, this);
    cursor = result.statements.size();
  }

  /** Null if the statement has to be evaluated in full. */
  @Nullable AssembledStatement replay(
      ParsedStatement syntax, int source, int line, AssemblerMode mode, long location) {
    AssembledStatement old = counterpart(syntax, source, line - growth[source]);
    if (old == null || mode.special() || !mode.located()) {
      return null;
    }
    StatementPlan plan = old.plan;
    if (plan == null || !plan.holds(mode.prefix(), symbols)) {
      plan = planner.plan(syntax, mode.prefix());
    }
    if (plan == null || !isFree(plan.label())) {
      return null;
    }
    long address = plan.words().length == 0 ? location : (location + 3) & -4;
    Value[] operands = plan.operands();
    int[] words = plan.words();
    int flags = plan.codeFlags();
    ResolvedName reference = plan.reference();
    if (reference != null) {
      Value value = valueOf(reference);
      if (value == null) {
        if (!await(plan, reference, address)) {
          return null;
        }
        flags |= MmixCode.INCOMPLETE;
      } else {
        if (!(plan.operation() instanceof Mnemonic mnemonic) || !StatementPlanner.isPlain(value)) {
          return null;
        }
        operands = withLast(operands, value);
        fits = true;
        words = encoder.encode(mnemonic, plan.slots(), operands, Value.address(address));
        if (!fits) {
          return null;
        }
        flags |= mnemonic.form().takesAddress() && value.isPure() ? MmixCode.BASED : 0;
      }
    }
    recordSymbols(plan, address);
    AssemblerMode modeAfter = plan.modeAfter() == null ? mode : plan.modeAfter();
    return new AssembledStatement(
        source,
        line,
        syntax,
        mode,
        address,
        operands,
        words,
        modeAfter,
        address + 4L * words.length,
        flags,
        plan);
  }

  /** The same statement in the earlier version, where it stood on {@code line}. */
  @SuppressWarnings("ReferenceEquality") // A line that an edit does not touch is not parsed again.
  private @Nullable AssembledStatement counterpart(ParsedStatement syntax, int source, int line) {
    for (; cursor < earlier.size(); cursor++) {
      AssembledStatement old = earlier.get(cursor);
      if (old.source > source || (old.source == source && old.line > line)) {
        break;
      }
      if (old.syntax == syntax) {
        cursor++;
        return old;
      }
    }
    return null;
  }

  private boolean isFree(@Nullable ResolvedName label) {
    SymbolBinding binding = label == null || label.isLocal() ? null : symbols.get(label.name());
    return binding == null || binding.state() == SymbolBinding.State.MENTIONED;
  }

  /** Null if it has no value yet; unknown where the evaluator has more to do than to look it up. */
  private @Nullable Value valueOf(ResolvedName reference) {
    if (reference.looksForward()) {
      return null;
    }
    if (reference.isLocal()) {
      SymbolBinding label = symbols.localBefore(reference.digit(), result.statements.size());
      return label == null ? Value.UNKNOWN : label.value();
    }
    SymbolBinding binding = symbols.get(reference.name());
    if (binding == null) {
      return reference.name().predefined == null ? null : Value.UNKNOWN;
    }
    return binding.state() == SymbolBinding.State.MENTIONED ? null : binding.value();
  }

  /** Returns false if the reference may not look ahead. */
  private boolean await(StatementPlan plan, ResolvedName reference, long address) {
    if (plan.operation() == Directive.PREFIX) {
      return true;
    }
    Slot slot = plan.slots().get(plan.operands().length - 1);
    if (slot.takes() != Slot.Takes.TARGET) {
      return false;
    }
    return result.forwardUses.add(
        new ForwardUse(
            result.statements.size(),
            reference.syntax(),
            reference.isLocal() ? null : reference.name(),
            ForwardUse.Place.RELATIVE_ADDRESS,
            slot,
            address));
  }

  private static Value[] withLast(Value[] operands, Value last) {
    Value[] copy = new Value[operands.length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = i == copy.length - 1 ? last : operands[i];
    }
    return copy;
  }

  private void recordSymbols(StatementPlan plan, long address) {
    int index = result.statements.size();
    for (QualifiedName input : plan.inputs()) {
      symbols.noteUse(input, index);
    }
    ResolvedName reference = plan.reference();
    if (reference != null && !reference.isLocal()) {
      symbols.mention(reference.name(), index);
    }
    ResolvedName label = plan.label();
    if (label != null) {
      Value value = plan.operation() == Directive.IS ? plan.operands()[0] : Value.address(address);
      if (label.isLocal()) {
        symbols.defineLocal(label.digit(), label.name(), value, index);
      } else {
        symbols.define(label.name(), value, index);
      }
    }
  }

  @Override
  public void misfit(Encoder.Misfit misfit, int operand, Slot slot) {
    fits = false;
  }
}
