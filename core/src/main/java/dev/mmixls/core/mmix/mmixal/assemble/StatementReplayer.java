package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.BaseAddresses;
import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.model.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves statements from the earlier version of a program into the new one, without reading them.
 * {@link StatementEvaluator} is the definition, and records all that a statement's result depends
 * on: its mode, the names that it looks up, and its {@link Traits}. While those are the same, so is
 * the result; and an instruction whose target has moved needs only a new field.
 */
final class StatementReplayer {
  private static final int BACKWARD = 1 << 24;
  private static final int JMP = Mnemonic.JMP.opcode();
  private static final long OUT_OF_REACH = -1;

  /** A statement without these traits only takes up room, if the names that it uses are settled. */
  private static final int NEEDS_CARE =
      Traits.PINNED
          | Traits.LABELLED
          | Traits.EQUATES
          | Traits.RELOCATABLE
          | Traits.BASED
          | Traits.USES_LOCATION
          | Traits.HAS_FORWARD_USES
          | Traits.HAS_FINDINGS;

  private final EvaluationBuilder result;
  private final StatementTable statements;
  private final SymbolTable symbols;
  private final Evaluation earlier;
  private final StatementTable earlierStatements;
  private final SymbolTable earlierSymbols;

  // The first of the earlier facts that have not been passed.
  private int nextFinding;
  private int nextForwardUse;

  /**
   * The symbols that have been used, and are defined alike in both versions. Neither can change
   * further down, so later uses need no look.
   */
  private final boolean[] isSettled;

  private int lineShift;
  private int indexShift;
  private boolean hasSameGlobals;

  StatementReplayer(EvaluationBuilder result, Evaluation earlier) {
    this.result = result;
    this.earlier = earlier;
    statements = result.statements;
    symbols = result.symbols;
    earlierStatements = earlier.statements();
    earlierSymbols = earlier.symbols();
    isSettled = new boolean[earlierSymbols.capacity()];
    nextFinding = result.findings.size();
    nextForwardUse = result.forwardUses.size();
  }

  /**
   * Appends the earlier statements from {@code first} up to {@code end}, {@code shift} lines
   * further down. Returns the index of the first that has to be evaluated instead, or else {@code
   * end}.
   */
  int replay(int first, int end, int shift, AssemblerMode mode, long address) {
    // Each statement that is replayed leaves the mode as it did before, and allocates no register.
    if (earlierStatements.has(first, Traits.PINNED)
        || !mode.isSameAs(earlierStatements.modeOf(first))) {
      return first;
    }
    hasSameGlobals = result.globals.areThoseBefore(first, earlier.globals());
    lineShift = shift;
    indexShift = statements.size() - first;
    statements.reserve(end - first);
    int stop = replayAll(first, end, address);
    statements.appendMoved(earlierStatements, first, stop, shift);
    return stop;
  }

  private int replayAll(int first, int end, long start) {
    StatementTable from = earlierStatements;
    long location = start;
    int use = from.useStart(first);
    for (int index = first; index < end; index++) {
      int traits = from.traitsOf(index);
      long address = Traits.align(location, traits);
      int useEnd = from.useEnd(index);
      while (use < useEnd && isSettled[from.useAt(use)]) {
        use++;
      }
      if (use == useEnd && (traits & NEEDS_CARE) == 0) {
        statements.place(index + indexShift, address, from.wordOf(index));
      } else if (!replayWithCare(index, address, use, useEnd)) {
        return index;
      }
      use = useEnd;
      location = address + from.sizeOf(index);
    }
    return end;
  }

  /**
   * The uses before {@code use} are settled. Returns false, having changed nothing, if the
   * statement's result may differ.
   */
  private boolean replayWithCare(int index, long address, int use, int useEnd) {
    int traits = earlierStatements.traitsOf(index);
    int label = earlierStatements.labelOf(index);
    boolean isRelocatable = (traits & Traits.RELOCATABLE) != 0;
    if ((traits & Traits.PINNED) != 0
        || (label != StatementTable.NO_LABEL && !symbols.isFree(label))
        || !haveSameValues(use, isRelocatable ? useEnd - 1 : useEnd, index)) {
      return false;
    }
    int word = earlierStatements.wordOf(index);
    if (isRelocatable) {
      long relocated = relocate(word, traits, earlierStatements.useAt(useEnd - 1), address);
      if (relocated == OUT_OF_REACH) {
        return false;
      }
      word = (int) relocated;
    } else if (((traits & Traits.BASED) != 0 && !hasSameGlobals)
        || ((traits & Traits.USES_LOCATION) != 0
            && address != earlierStatements.addressOf(index))) {
      return false;
    }
    for (int place = use; place < useEnd; place++) {
      symbols.mention(earlierStatements.useAt(place), index + indexShift);
    }
    if (label != StatementTable.NO_LABEL) {
      symbols.define(label, valueOfLabel(label, index, address), index + indexShift);
    }
    if ((traits & Traits.HAS_FORWARD_USES) != 0) {
      moveForwardUses(index, address - earlierStatements.addressOf(index));
    }
    if ((traits & Traits.HAS_FINDINGS) != 0) {
      moveFindings(index);
    }
    statements.place(index + indexShift, address, word);
    return true;
  }

  private boolean haveSameValues(int firstUse, int useEnd, int index) {
    for (int place = firstUse; place < useEnd; place++) {
      int name = earlierStatements.useAt(place);
      Value value = symbols.latestValue(name);
      if (!areSame(value, earlierSymbols.valueBefore(name, index))) {
        return false;
      }
      isSettled[name] = value != null && symbols.isUsed(name);
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // Most values are shared, and need not be fetched.
  private static boolean areSame(@Nullable Value one, @Nullable Value other) {
    return one == other
        || (one != null
            && other != null
            && one.bits() == other.bits()
            && one.kind() == other.kind());
  }

  /** The word, unsigned, with the field for where a label is now. */
  private long relocate(int word, int traits, int name, long address) {
    Value value = symbols.latestValue(name);
    if (value == null || !value.isAddress()) {
      return OUT_OF_REACH;
    }
    long target = value.bits();
    if ((traits & Traits.BASED) != 0) {
      BaseAddresses.Base base = result.globals.below(target);
      if (base == null
          || !BaseAddresses.reaches(base.address(), target)
          || Mmix.isInTextSegment(target) != ((traits & Traits.TAKES_ADDRESS) != 0)) {
        return OUT_OF_REACH;
      }
      int field = base.register() << 8 | (int) (target - base.address());
      return Integer.toUnsignedLong((word & ~0xffff) | field);
    }
    int forward = word & ~BACKWARD;
    Slot slot = forward >>> 24 == JMP ? Slot.XYZ_TARGET : Slot.YZ_TARGET;
    if (target % 4 != 0 || !Encoder.reaches(slot, target, address)) {
      return OUT_OF_REACH;
    }
    return Integer.toUnsignedLong(
        (forward & ~slot.max()) + Encoder.relativeField(slot, target, address));
  }

  private Value valueOfLabel(int label, int index, long address) {
    return earlierStatements.has(index, Traits.EQUATES)
            || address == earlierStatements.addressOf(index)
        ? requireNonNull(earlierSymbols.valueBefore(label, index + 1))
        : Value.address(address);
  }

  private void moveForwardUses(int index, long distance) {
    List<ForwardUse> uses = earlier.forwardUses();
    for (; nextForwardUse < uses.size(); nextForwardUse++) {
      ForwardUse use = uses.get(nextForwardUse);
      if (use.statement() > index) {
        return;
      }
      if (use.statement() == index) {
        result.forwardUses.add(use.movedTo(index + indexShift, use.address() + distance));
      }
    }
  }

  private void moveFindings(int index) {
    List<StatementDiagnostic> findings = earlier.findings();
    for (; nextFinding < findings.size(); nextFinding++) {
      StatementDiagnostic finding = findings.get(nextFinding);
      if (finding.statement() > index) {
        return;
      }
      if (finding.statement() == index) {
        result.findings.add(finding.movedTo(index + indexShift, lineShift));
      }
    }
  }
}
